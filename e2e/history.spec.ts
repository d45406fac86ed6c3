import { join } from 'node:path';
import { example, expect, ROOT, test } from './support/index.ts';
import { lookAt, picture, plotOf } from './support/plots.ts';
import { button, entry, openTab, pick, type } from './support/workbench.ts';

const NEBULA = join(ROOT, 'src-main/core/engine/testing/fixtures/evolve-young-nebula.galsed');

test('a nebula is followed through its life, and several of its ages are overlaid and exported', async ({
  app,
}) => {
  const page = await app.launch({ args: [NEBULA] });
  const views = page.getByRole('tablist', { name: 'Views' });
  await views.getByRole('tab', { name: 'History' }).click();
  await expect(plotOf(app)).toContainText('Radiated');
  await type(page, { 'Age shown': '300 yr' });
  await expect(plotOf(app)).toContainText('300 yr');
  await lookAt(app, 'history-curves');
  const table = await app.saved('history.csv', () => pick(page, 'Export table', 'Export history as CSV…'));
  const today = table
    .toString()
    .split('\n')
    .find((line) => line.startsWith('960,'))!
    .split(',');
  expect(Number(today[1])).toBeCloseTo(2.112, 2);

  await button(page, 'Spectrum').click();
  await expect(plotOf(app)).toHaveAccessibleName(/at 300 yr$/);
  await lookAt(app, 'history-one-age');
  const young = await picture(app);
  await button(page, 'Keep').click();
  await button(page, 'Today').click();
  await button(page, 'Keep').click();
  await page.getByRole('slider', { name: 'Time slider' }).press('End');
  await expect(entry(page, 'Age shown')).toHaveValue('4800 yr');
  await expect(plotOf(app)).toContainText(/300 yr\s*960 yr\s*4800 yr/);
  expect(await picture(app)).not.toBe(young);
  await lookAt(app, 'history-ages');
  const spectra = await app.saved('ages.csv', () => pick(page, 'Export table', 'Export spectra as CSV…'));
  expect(spectra.toString()).toMatch(/^nu \[Hz\],nuFnu at 300 yr .*,nuFnu at 960 yr .*,nuFnu at 4800 yr /);

  await type(page, { 'Age shown': '-1 yr' });
  await expect(page.getByRole('group', { name: 'Time' }).getByRole('alert')).toContainText('above 0');
  await entry(page, 'Age shown').press('Escape');

  await openTab(page, 'Time scales');
  await expect(plotOf(app)).toContainText('Diffusion of electrons');
  await app.drop(example('pwn'));
  await expect(views.getByRole('tab', { name: 'History' })).toBeHidden();
});
