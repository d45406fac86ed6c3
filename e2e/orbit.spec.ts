import { join } from 'node:path';
import { example, expect, ROOT, test } from './support/index.ts';
import { button, entry, modelText, openTab, pick, reported, type } from './support/workbench.ts';

const BINARY = join(ROOT, 'src-main/core/engine/testing/fixtures/orbit-behind.galsed');

test('the compact object is dragged along its orbit, and the spectrum follows', async ({ app }) => {
  const page = await app.launch({ args: [BINARY] });
  const nearTheStar = await reported(page, 'U_Star');
  await openTab(page, 'Orbit');
  const orbit = page.getByRole('slider', { name: 'Phase on the orbit' });
  await expect(orbit).toContainText('Superior conjunction, 0.058');
  const figure = page.getByRole('figure', { name: 'behind light curves' });
  for (const label of ['1 to 10 keV', 'above 1 TeV', 'Pair depth']) await expect(figure).toContainText(label);

  // Straight below the star is inferior conjunction.
  const [star, compact] = [
    await orbit.locator('.star').boundingBox(),
    await orbit.locator('.compact').boundingBox(),
  ];
  await page.mouse.move(compact.x + compact.width / 2, compact.y + compact.height / 2);
  await page.mouse.down();
  await page.mouse.move(star.x + star.width / 2, star.y + star.height + 30, { steps: 6 });
  await page.mouse.up();
  await expect.poll(async () => Number(await entry(page, 'orbit.phase').inputValue())).toBeCloseTo(0.717, 2);
  await expect(page.getByText('scattering at 45°')).toBeVisible();

  await type(page, { 'Add a band': '0.1 to 10 GeV' });
  await expect(figure).toContainText('100 MeV to 10 GeV');
  await button(page, '1 to 10 keV').click();
  await expect(figure).not.toContainText('1 to 10 keV');
  const table = await app.saved('curves.csv', () =>
    pick(page, 'Export the light curves', 'Export light curves as CSV…'),
  );
  expect(table.toString().split('\n')[0]).toBe('phase,above 1 TeV [cm-2 s-1],100 MeV to 10 GeV [cm-2 s-1]');
  expect(JSON.parse(await modelText(app)).figure.bands).toHaveLength(2);

  await openTab(page, 'Spectrum');
  expect((await reported(page, 'U_Star')) / nearTheStar).toBeCloseTo(0.34, 1);
});

test('a model without an orbit has no such view', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await expect(page.getByRole('tab', { name: 'Spectrum' })).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Orbit' })).toHaveCount(0);
});
