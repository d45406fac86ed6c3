import { join } from 'node:path';
import { fit } from './support/fits.ts';
import { example, expect, ROOT, test } from './support/index.ts';
import { button, choose, entry, notices, openTab, parameter, type } from './support/workbench.ts';

test('a screen shows what applies, and the guide’s whole table and report are a click away', async ({
  app,
}) => {
  const page = await app.launch({ args: [example('pwn')] });
  const row = (name) =>
    page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  await expect(row('L_Sync')).toContainText('Synchrotron');
  for (const absent of [row('L_EC_BLR'), parameter(page, 'nebula.NH_cold_to_rel_e'), button(page, 'blob')])
    await expect(absent).toHaveCount(0);
  await page.getByRole('checkbox', { name: 'Full report' }).check();
  await expect(row('L_EC_BLR')).toHaveCount(1);
  await expect(row('L_Sync')).toContainText('The guide prints 2.17e38');
  await type(page, { 'nebula.B': '1 mG' });
  await expect(row('L_Sync')).not.toContainText('The guide');
  await button(page, 'All columns').click();
  await expect(parameter(page, 'nebula.NH_cold_to_rel_e')).toHaveCount(1);
  await expect(page.getByRole('tab', { name: 'Warnings' })).toBeInViewport({ ratio: 1 });
  await button(page, 'All columns').click();

  await choose(page, 'nebula.electrons normalisation', 'L_inj');
  await expect(notices(page)).toContainText('The spectrum changes');
  const [main, strip] = [await page.getByRole('main').boundingBox(), await notices(page).boundingBox()];
  expect(strip!.y).toBeGreaterThanOrEqual(main!.y + main!.height - 1);
  await openTab(page, 'Particles');
  await expect(notices(page)).not.toContainText('The spectrum changes');

  // The page's clock stands still, so that the notice cannot go by itself.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1000);
  await button(page, 'Save run').click();
  await expect(notices(page)).toContainText('Saved the run');
  await openTab(page, 'Spectrum');
  await expect(notices(page)).not.toContainText('Saved the run');
  await page.clock.resume();

  await app.menu('show-history');
  await page.getByRole('list', { name: 'Runs' }).getByRole('button', { name: /^pwn/ }).click();
  const saved = page.getByRole('dialog', { name: 'Saved run' });
  await saved.getByRole('tab', { name: 'Parameters' }).click();
  await expect(saved).toContainText(/B\s+Magnetic field\s+nebula\.B/);
  await expect(saved).not.toContainText('NH_cold_to_rel_e');
  await button(page, 'Done').click();

  await app.drop(join(ROOT, 'src-main/core/jetset/fixtures/v1.3.0_ec_star.pkl'));
  await notices(page).getByRole('button', { name: 'Show' }).click();
  await expect(page.getByRole('region', { name: 'Report', exact: true })).toContainText('theta_Star');
});

test('by keyboard: a step takes the focus, a row is one stop, and F6 goes from pane to pane', async ({
  app,
}) => {
  const page = await app.launch();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button(page, 'Build a model').click();
  await page.getByRole('radio', { name: 'Beamed', exact: true }).check();
  await press('Escape');
  for (const name of ['Leptonic source', 'Leptonic source (2)']) {
    await app.menu('new-model');
    await expect(page.getByRole('radio', { name: 'Unbeamed', exact: true })).toBeFocused();
    await press('Control+Enter');
    await expect(page.getByRole('radio', { name: 'Electrons', exact: true })).toBeFocused();
    await press(...Array(4).fill('Control+Enter'));
    await expect(page.getByLabel('Values')).toContainText('Magnetic field B');
    await expect(page.getByLabel('Values')).not.toContainText('NH_cold_to_rel_e');
    await press('Control+Enter');
    await expect(page.getByRole('heading', { level: 1, name, exact: true })).toBeVisible();
    await expect(page.getByRole('dialog')).toBeHidden();
  }

  await press('Tab');
  await expect(page.getByRole('searchbox', { name: 'Filter parameters' })).toBeFocused();
  await press('Tab');
  await app.menu('find');
  await expect(page.getByRole('searchbox', { name: 'Filter parameters' })).toBeFocused();
  await page.keyboard.type('R');
  await press('Enter');
  await expect(entry(page, 'source.R')).toBeFocused();
  await page.getByRole('searchbox', { name: 'Filter parameters' }).fill('');
  await entry(page, 'source.R').press('Tab');
  await expect(entry(page, 'source.B')).toBeFocused();
  await press('Control+ArrowRight', 'Control+ArrowRight', 'Control+ArrowRight', 'Space');
  await expect(page.getByRole('checkbox', { name: 'source.B frozen' })).toBeChecked();
  await press('F6', 'F6');
  await expect(page.getByRole('tab', { name: 'Models' })).toBeFocused();
  await press('Shift+F6', 'Shift+F6');
  await expect(page.getByRole('checkbox', { name: 'source.B frozen' })).toBeFocused();
});

test('six parameters’ correlations and corner plot fit a small window', async ({ app }) => {
  const files = ['simulated-remnant-hadronic.galsed', 'simulated-remnant.ecsv'];
  const page = await app.launch({ args: files.map((name) => join(ROOT, 'resources/data', name)) });
  await expect(page.getByLabel('Present χ²')).toBeVisible();
  await fit(app);
  await openTab(page, 'Correlations');
  await expect(page.getByRole('table', { name: 'Correlations' })).toBeInViewport({ ratio: 1 });
  await button(page, 'Posterior').click();
  await type(page, { Steps: '20' });
  await button(page, 'Sample').click();
  await expect(page.getByRole('table', { name: 'Posterior' })).toBeVisible({ timeout: 90_000 });
  await openTab(page, 'Corner plot');
  await expect(page.getByRole('switch', { name: '68% of the samples' })).toBeInViewport({ ratio: 1 });
});
