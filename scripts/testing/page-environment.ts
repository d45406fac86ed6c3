import type { Environment } from 'vitest/runtime';

/** Compiles Svelte's runes as the page does, so that state reacts in a test. There is no DOM. */
export default {
  name: 'page',
  viteEnvironment: 'client',
  setup: () => ({ teardown() {} }),
} satisfies Environment;
