import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'vite';

/** The declarations keep their `#core/…` imports, and the package holds no source for those to name. */
const typesOfCore = {
  name: 'types-of-core',
  writeBundle(): void {
    mkdirSync('dist/types', { recursive: true });
    const manifest = { type: 'module', imports: { '#core/*.ts': './core/*.d.ts' } };
    writeFileSync('dist/types/package.json', JSON.stringify(manifest));
  },
};

/** The library and the command line, for plain Node, with every dependency bundled. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  // jsonc-parser's `main` is a UMD file that cannot be bundled
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  plugins: [{ name: 'executable', writeBundle: () => chmodSync('dist/galsed.js', 0o755) }, typesOfCore],
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: {
        library: 'src-main/cli/library.ts',
        galsed: 'src-main/cli/galsed.ts',
        'job-thread': 'src-main/jobs/thread.ts',
      },
      // With `var` in place of `const`, V8 folds no constant, which costs the engine a tenth of its speed.
      output: {
        topLevelVar: false,
        comments: { jsdoc: false, annotation: false },
        entryFileNames: '[name].js',
        chunkFileNames: 'chunks/[name]-[hash].js',
      },
    },
  },
});
