/** Runs a fit as its user does. */
import { expect } from '@playwright/test';
import type { App } from './app.ts';
import { button } from './workbench.ts';

const statistics = ({ page }: App) => page.getByLabel('Fit statistics');

/** Presses Fit, and gives the result once it is on the screen. */
export async function fit(app: App) {
  const count = async () => (await app.call('runs.list', { kind: 'fit' })).total;
  const before = await count();
  await button(app.page, 'Fit').click();
  await expect.poll(count, { timeout: 90_000 }).toBe(before + 1);
  const { runs } = await app.call('runs.list', { kind: 'fit' });
  const { result } = (await app.call('runs.get', { id: runs[0].id })).analysis;
  await expect(statistics(app)).toContainText(result.chi2.toFixed(2));
  return result;
}

/** Each true value lies within three errors of the fitted one. */
export function expectTruth({ parameters }, truth: Record<string, number>) {
  for (const [address, value] of Object.entries(truth)) {
    const found = parameters.find((each) => each.address === address);
    expect(Math.abs(found.value - value), address).toBeLessThan(3 * found.error);
  }
}
