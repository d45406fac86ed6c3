import { expectTruth, fit } from './support/fits.ts';
import { expect, test } from './support/index.ts';
import { lookAt, plotOf } from './support/plots.ts';
import { button, choose, openTab, pick, type } from './support/workbench.ts';

test('the tutorial of a nebula finds its past', async ({ app }) => {
  const page = await app.launch();
  await openTab(page, 'Data');
  await pick(page, 'More ways to get data', 'Simulated data of a pulsar’s nebula');
  await button(page, 'Best fit').click();
  await fit(app);
  await expect(page.getByRole('table', { name: 'Best fit' })).toContainText('degenerate with nebula.eta_B');
  await openTab(page, 'Free parameters');
  await choose(page, 'Add a measured value', 'nebula.R');
  await type(page, { 'Measured nebula.R': '1.6', 'Error of the measured nebula.R': '0.1' });
  await lookAt(app, 'nebula-free');
  const result = await fit(app);
  await expect(page.getByLabel('Outputs of the fitted model')).toContainText(/nebula\.B\s*3\d(\.\d)? µG/);
  await lookAt(app, 'nebula-fit');
  expectTruth(result, { 'nebula.M_ej': 10 * 1.98841e33, 'nebula.eta_B': 0.02, 'nebula.electrons.p_1': 2.5 });
  await expect(page.getByRole('table', { name: 'Shares of χ²' })).toContainText(
    /Measured nebula\.R.*against 1\.6 pc ± 0\.1 pc/s,
  );
});

test('the tutorial of a binary fits its spectra and light curves at once', async ({ app }) => {
  const page = await app.launch();
  await openTab(page, 'Data');
  await pick(page, 'More ways to get data', 'Simulated data of a binary');
  await expect(page.getByLabel('Present χ²')).toContainText('on 74 points');
  await lookAt(app, 'binary-data');
  const result = await fit(app);
  expectTruth(result, {
    'orbit.incl': 50,
    'shock.B': 0.3,
    'shock.electrons.L_inj': 1e35,
    'shock.electrons.p': 2,
  });
  await choose(page, 'What to plot', 'Spectra, phase 0.9 to 0.45');
  await expect(page.getByRole('switch', { name: 'Mean over 0.9 to 0.45' })).toBeVisible();
  await expect(page.getByRole('switch', { name: 'Simulated high state' })).toBeHidden();
  await lookAt(app, 'binary-low-state');
  await choose(page, 'What to plot', 'Light curves');
  await expect(plotOf(app).locator('canvas')).toHaveCount(3);
  await expect(page.getByRole('switch', { name: 'Model' })).toBeVisible();
  await lookAt(app, 'binary-light-curves');
});
