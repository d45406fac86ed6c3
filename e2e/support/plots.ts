/** Reads the plot in view as its user does. */
import type { App } from './app.ts';

export const plotOf = ({ page }: App) => page.getByRole('main').getByRole('figure');

/** The pixels of the first panel. */
export const picture = (app: App) =>
  plotOf(app)
    .locator('canvas')
    .first()
    .evaluate((canvas) => canvas.toDataURL());

/** Screenshots in both themes. */
export async function lookAt(app: App, name: string) {
  const dark = await app.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const theme of dark ? (['dark', 'light'] as const) : (['light', 'dark'] as const)) {
    await app.theme(theme);
    await app.screenshot(`${name}-${theme}`);
  }
}

/** The first panel's limits, from the form in which they are typed: [x from, x to, y from, y to]. */
export async function limitsOf({ page }: App) {
  await page.getByRole('button', { name: 'Axis limits' }).click();
  const fields = page.getByRole('dialog', { name: 'Axis limits' }).getByRole('textbox');
  await fields.first().waitFor();
  const limits = await fields.evaluateAll((all) => all.slice(0, 4).map((field) => Number(field.value)));
  await page.keyboard.press('Escape');
  return limits;
}

/** Where a pair of values lies in the window, on the first panel's logarithmic axes. */
export async function placeOf(app: App, x: number, y: number): Promise<[number, number]> {
  const [left, right, bottom, top] = await limitsOf(app);
  const box = (await plotOf(app).locator('canvas').first().boundingBox())!;
  const along = (value: number, from: number, to: number) => Math.log(value / from) / Math.log(to / from);
  return [box.x + box.width * along(x, left, right), box.y + box.height * along(y, top, bottom)];
}
