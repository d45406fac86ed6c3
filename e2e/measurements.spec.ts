import { join } from 'node:path';
import { fit } from './support/fits.ts';
import { type App, expect, ROOT, test } from './support/index.ts';
import { lookAt, plotOf } from './support/plots.ts';
import { button, choose, openTab, pick, type } from './support/workbench.ts';

const simulated = (extension: string) => join(ROOT, 'resources/data', `simulated-remnant.${extension}`);
const outOfDate = ({ page }: App) => page.getByRole('status', { name: 'Out of date' });

test('a typed bow-tie and a free scale count in a fit, which says when it is out of date', async ({
  app,
}) => {
  const page = await app.launch({ args: [simulated('galsed'), simulated('ecsv')] });
  await type(page, { 'Energy scale (± %)': '15' });
  await pick(page, 'Add data', 'Type a flux and an index…');
  const dialog = page.getByRole('dialog', { name: 'Type a flux and an index' });
  const fields = {
    Name: 'Paper',
    Band: '2 to 10 keV',
    Flux: '2.4e-10',
    'Error of Flux': '10%',
    'Photon index': '2.4',
    'Error of Photon index': '0.1',
  };
  for (const [name, text] of Object.entries(fields))
    await dialog.getByRole('textbox', { name, exact: true }).fill(text);
  await expect(button(page, 'Add')).toBeDisabled();
  await choose(page, 'Unit of the flux', 'erg cm⁻² s⁻¹');
  await lookAt(app, 'bow-tie-typed');
  await button(page, 'Add').click();
  await expect(page.getByLabel('Present χ²')).toContainText('on 37 points');
  await expect(page.getByRole('table', { name: 'Bow-ties' })).toContainText('2.40 ± 0.10');

  const { residuals } = await fit(app);
  expect(
    residuals
      .filter(({ set }) => set === 1)
      .map(({ quantity }) => quantity)
      .sort(),
  ).toEqual(['flux', 'index']);
  await expect(page.getByRole('table', { name: 'Best fit' })).toContainText(
    /Energy scale of simulated-remnant.*pull [+−]\d\.\dσ/s,
  );
  await expect(page.getByRole('table', { name: 'Shares of χ²' })).toContainText('Paper 2 points');
  expect((await plotOf(app).locator('canvas').first().boundingBox())!.height).toBeGreaterThan(280);
  await lookAt(app, 'fit-with-bow-tie');
  await button(page, 'Apply to model').click();
  await expect(button(page, 'Apply to model')).toBeDisabled();
  await expect(outOfDate(app)).toBeHidden();

  await openTab(page, 'Free parameters');
  await type(page, { 'Fit min of shell.B': '2' });
  await expect(page.getByLabel('Fit min of shell.B')).toHaveValue('2 µG');
  await button(page, 'Sliders').click();
  await type(page, { 'shell.R': '12' });
  await expect(outOfDate(app)).toContainText(
    'shell.R went from 10 pc to 12 pc; the range of shell.B changed.',
  );
  await lookAt(app, 'fit-out-of-date');

  await app.menu('duplicate-model');
  await expect(page).toHaveTitle(/copy/);
  await page.getByRole('group', { name: 'Step' }).getByRole('button', { name: 'Data' }).click();
  await expect(page.getByLabel('Other models that use it')).toContainText('“Simulated remnant, leptonic”');
  await page.getByText('What it sees').click();
  await page.getByText('Own values').first().click();
  await choose(page, 'Add an own value', 'shell.B');
  await lookAt(app, 'data-shared');
  await button(page, 'Use own copy').click();
  await expect(page.getByLabel('Other models that use it')).toBeHidden();
});

test('a model with no orbit shows a light curve, and says why it cannot fit it', async ({ app }) => {
  const curve = join(ROOT, 'resources/data/simulated-binary-tev.ecsv');
  const page = await app.launch({ args: [simulated('galsed'), simulated('ecsv'), curve] });
  await expect(plotOf(app)).toContainText('Date (MJD)');
  await expect(page.getByText(/This set cannot be fitted: .*no orbit/)).toBeVisible();
  await expect(page.getByLabel('Present χ²')).toContainText('on 35 points, without 1 set');
  await type(page, { 'Days in a bin': '20' });
  await lookAt(app, 'light-curve-without-orbit');
});
