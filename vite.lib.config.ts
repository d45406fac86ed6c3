import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { defineConfig, mergeConfig, type UserConfig } from 'vite';

/** The declarations keep their `#core/…` imports, and the package holds no source for those to name. */
const typesOfCore = {
  name: 'types-of-core',
  writeBundle(): void {
    mkdirSync('dist/types', { recursive: true });
    const manifest = { type: 'module', imports: { '#core/*.ts': './core/*.d.ts' } };
    writeFileSync('dist/types/package.json', JSON.stringify(manifest));
  },
};

/** For plain Node, with every dependency bundled. */
export const forNode: UserConfig = {
  publicDir: false,
  logLevel: 'warn',
  // jsonc-parser's `main` is a UMD file that cannot be bundled
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    target: 'node20',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    // With `var` in place of `const`, V8 folds no constant, which costs the engine a tenth of its speed.
    rolldownOptions: { output: { topLevelVar: false, comments: { jsdoc: false, annotation: false } } },
  },
};

/** The library, and the short entries that start what vite.cli.config.ts builds. */
export default defineConfig(
  mergeConfig(forNode, {
    plugins: [{ name: 'executable', writeBundle: () => chmodSync('dist/galsed.js', 0o755) }, typesOfCore],
    build: {
      outDir: 'dist',
      rolldownOptions: {
        input: {
          library: 'src-main/cli/library.ts',
          galsed: 'src-main/cli/galsed.ts',
          'job-thread': 'src-main/cli/job-thread.ts',
          'code-cache': 'src-main/cli/code-cache.ts',
        },
        output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  }),
);
