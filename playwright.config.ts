import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  testIgnore: process.env.GALSED_EXECUTABLE === '/opt/GalSED/galsed' ? [] : ['installed.spec.ts'],
  workers: 1, // windows on one display share the focus and the clipboard
  timeout: 120_000,
  expect: { timeout: 20_000 },
  retries: process.env.CI ? 1 : 0, // a test that needs its second try is listed as flaky
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
