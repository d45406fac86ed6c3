import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['{src-main,src-renderer,scripts}/**/*.test.ts'], testTimeout: 180_000 },
});
