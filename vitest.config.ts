import { svelte } from '@sveltejs/vite-plugin-svelte';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 180_000,
    maxWorkers: availableParallelism(), // the default leaves one core idle, which is half of a small machine
    projects: [
      { extends: true, test: { name: 'main', include: ['{src-main,scripts}/**/*.test.ts'] } },
      {
        extends: true,
        plugins: [svelte({ configFile: false })],
        resolve: { conditions: ['browser'] },
        test: {
          name: 'page',
          include: ['src-renderer/**/*.test.ts'],
          environment: './scripts/testing/page-environment.ts',
        },
      },
    ],
  },
});
