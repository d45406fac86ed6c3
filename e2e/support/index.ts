import { test as base, expect } from '@playwright/test';
import { App } from './app.ts';
import { ownDisplay } from './display.ts';

export { App, example, ROOT } from './app.ts';
export { expect };

/** `app` is not yet started: call `app.launch()`, which gives its page. */
export const test = base.extend<{ app: App }, { display: undefined }>({
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const close = process.env.GALSED_VIRTUAL_DISPLAY ? await ownDisplay() : undefined;
      await use(undefined);
      close?.();
    },
    { scope: 'worker', auto: true },
  ],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async app({}, use, info) {
    const app = new App();
    await use(app);
    if (info.status !== info.expectedStatus)
      await app.page?.screenshot({ path: info.outputPath('failure.png'), timeout: 5000 }).catch(() => {});
    await app.dispose();
    expect(app.pageErrors).toEqual([]);
  },
});
