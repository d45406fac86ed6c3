import { defineConfig } from '@playwright/test';
import { availableParallelism } from 'node:os';

export default defineConfig({
  testDir: 'e2e',
  testIgnore: process.env.GALSED_EXECUTABLE === '/opt/GalSED/galsed' ? [] : ['installed.spec.ts'],
  // Windows on one display share the focus and the clipboard, so only virtual displays allow a second worker.
  workers: process.env.GALSED_VIRTUAL_DISPLAY ? Math.min(availableParallelism(), 4) : 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
