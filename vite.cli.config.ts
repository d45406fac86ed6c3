import { execFileSync } from 'node:child_process';
import { defineConfig, mergeConfig } from 'vite';
import { forNode } from './vite.lib.config.ts';

const codeCache = {
  name: 'code-cache',
  writeBundle(): void {
    execFileSync(process.execPath, ['scripts/fill-code-cache.mjs'], { stdio: 'pipe' });
  },
};

/** The command line and the worker threads, as CommonJS, since only that can be loaded with its bytecode. */
export default defineConfig(
  mergeConfig(forNode, {
    plugins: [codeCache],
    build: {
      outDir: 'dist/cli',
      rolldownOptions: {
        input: { main: 'src-main/cli/main.ts', thread: 'src-main/jobs/thread.ts' },
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          // Calls within a file are quicker than those between files.
          codeSplitting: { groups: [{ name: 'engine', test: /core.(base|model|engine|inference)./ }] },
        },
      },
    },
  }),
);
