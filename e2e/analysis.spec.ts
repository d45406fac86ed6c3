import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, example, expect, ROOT, test } from './support/index.ts';
import { lookAt, placeOf, plotOf } from './support/plots.ts';
import { modelText } from './support/workbench.ts';

const simulated = (extension: string) => join(ROOT, 'resources/data', `simulated-remnant.${extension}`);
const button = ({ page }: App, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const tab = ({ page }: App, name: string | RegExp) => page.getByRole('main').getByRole('tab', { name });

async function type({ page }: App, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function fromMenu(app: App, menu: string, item: string) {
  await button(app, menu).click();
  await app.page.getByRole('menuitem', { name: item }).click();
}

async function latestRun(app: App, kind: 'fit' | 'profile' | 'posterior' | 'sweep') {
  return app.call('runs.get', { id: (await app.call('runs.list', { kind })).runs[0].id });
}

test('from a dropped file to a fit, a profile, a posterior and a figure', async ({ app }) => {
  const page = await app.launch({ args: [simulated('galsed')] });
  await tab(app, 'Fit').click();
  await lookAt(app, 'data-none');
  await app.drop(simulated('ecsv'));
  await expect(page.getByRole('switch', { name: 'X-ray (simulated)' })).toBeVisible();
  await lookAt(app, 'data');

  await button(app, 'Fit').click();
  await expect(page.getByLabel('Fit statistics')).toContainText(/Converged\s*yes/);
  const fit = (await latestRun(app, 'fit')).analysis.result;
  const truth = { 'shell.B': 15e-6, 'shell.electrons.W': 2e48, 'shell.electrons.p': 2.2 };
  for (const [address, value] of Object.entries(truth)) {
    const found = fit.parameters.find((each) => each.address === address);
    expect(Math.abs(found.value - value)).toBeLessThan(3 * found.error);
  }
  await expect(page.getByLabel('Fit statistics')).toContainText(fit.chi2.toFixed(2));
  await expect(page.getByRole('table', { name: 'Best fit' })).toContainText(
    /shell\.B\s*1\d\.\d+ ± 0\.\d+\s*µG/,
  );
  await lookAt(app, 'fit');
  await tab(app, 'Correlations').click();
  await expect(page.getByRole('table', { name: 'Correlations' }).getByRole('rowheader')).toHaveText([
    /B/,
    /W/,
    /p/,
    /^4 Ecut\s*$/,
  ]);
  await lookAt(app, 'fit-correlations');

  await button(app, 'Apply to model').click();
  await tab(app, 'Free parameters').click();
  const free = page.getByRole('table', { name: 'Free parameters' });
  await expect(free).toContainText(/shell\.B\s*1\d\.\d+ µG/);
  await app.menu('undo');
  await expect(free).toContainText(/shell\.B\s*50 µG/);
  await lookAt(app, 'fit-free');

  await button(app, 'Profile').click();
  await page.getByLabel('Parameter to profile').selectOption('shell.electrons.gamma_cut');
  await button(app, 'Lower limit').click();
  await button(app, 'Run profile').click();
  await expect(page.getByLabel('Profile', { exact: true })).toContainText(
    /95% lower limit\s*2\d(\.\d+)? TeV/,
  );
  await lookAt(app, 'profile');

  await button(app, 'Posterior').click();
  await page.getByLabel('Prior of shell.electrons.p').selectOption('normal');
  await type(app, 'Steps', '300');
  await lookAt(app, 'posterior-priors');
  await button(app, 'Sample').click();
  await expect(page.getByRole('table', { name: 'Posterior' })).toContainText('normal, 2 ± 0.2', {
    timeout: 90_000,
  });
  await expect(page.getByRole('table', { name: 'Posterior' })).toContainText(/Magnetic field\s+shell\.B/);
  await expect(page.getByRole('table', { name: 'Derived quantities' })).toContainText('above 1 TeV');
  await expect(page.getByRole('table', { name: 'Derived quantities' })).not.toContainText('U_p_cold');
  await lookAt(app, 'posterior-summary');
  for (const name of ['Credible bands', 'Traces', 'Corner plot']) {
    await tab(app, name).click();
    await lookAt(app, `posterior-${name.split(' ')[0].toLowerCase()}`);
  }
  await button(app, 'Export figure').click();
  await button(app, 'SVG').click();
  const corner = (await app.saved('corner.svg', () => button(app, 'Save…').click())).toString();
  expect(corner).toContain('<svg');

  const chain = await app.saved('chain.csv', () => fromMenu(app, 'More for the posterior', 'chain as CSV'));
  expect(chain.toString().trim().split('\n')).toHaveLength(1 + 32 * 300);
  await app.menu('copy-command');
  await expect.poll(() => app.clipboard()).toMatch(/^galsed fit .*--mcmc.*--steps 300/s);

  await fromMenu(app, 'More for the posterior', 'Apply the best sample');
  const { addresses, values, chi2 } = (await latestRun(app, 'posterior')).analysis.result.chain;
  const best = chi2.indexOf(Math.min(...chi2)) * addresses.length;
  const index = async () => JSON.parse(await modelText(app)).zones[0].emitters[0].parameters.p.value;
  expect(await index()).toBeCloseTo(values[best + addresses.indexOf('shell.electrons.p')], 9);
});

test('a posterior is stopped, resumed after a restart, and reopened from the history', async ({ app }) => {
  let page = await app.launch({ args: [example('pwn')] });
  await tab(app, 'Fit').click();
  await button(app, 'Try simulated data').click();
  await expect(page.getByRole('switch', { name: 'Radio (simulated)' })).toBeVisible();
  await button(app, 'Posterior').click();
  await type(app, 'Steps', '100000');
  await button(app, 'Sample').click();
  await expect(page.getByText(/Sampling: step \d{2,} of 100000/)).toBeVisible({ timeout: 60_000 });
  await lookAt(app, 'posterior-running');

  await tab(app, 'Spectrum').click();
  const curve = () =>
    plotOf(app)
      .locator('canvas')
      .evaluate((canvas) => canvas.toDataURL());
  const before = await curve();
  await page.getByRole('slider', { name: /shell\.B/ }).press('PageUp');
  await expect.poll(curve).not.toBe(before);
  await lookAt(app, 'spectrum-with-data');

  await tab(app, 'Fit').click();
  await button(app, 'Stop').click();
  await expect(button(app, 'Resume')).toBeVisible();
  const steps = () => page.getByLabel('Chain', { exact: true }).locator('dd').nth(1).innerText().then(Number);
  const first = await steps();

  page = await app.restart();
  await tab(app, 'Fit').click();
  await button(app, 'Posterior').click();
  await button(app, 'Resume').click();
  await expect
    .poll(() => page.getByRole('progressbar').getAttribute('value').then(Number))
    .toBeGreaterThan(first + 100);
  await button(app, 'Stop').click();
  await expect.poll(steps).toBeGreaterThan(first);

  await app.menu('show-history');
  await page
    .getByLabel('Library')
    .getByRole('button', { name: /^Simulated.*, posterior/ })
    .last()
    .click();
  await button(app, 'Open the posterior').click();
  await expect.poll(steps).toBe(first);
});

test('an ambiguous file is asked about, and errors and masks are kept', async ({ app }) => {
  let page = await app.launch({ args: [simulated('galsed')] });
  const file = app.path('<b>bare.txt');
  writeFileSync(file, '0.5 3e-11 4e-12\n1 2.6e-11 3e-12\n2 oops 3e-12\n4 1.5e-11 2e-12\n8 8e-12 2e-12\n');
  await app.drop(file);
  const dialog = page.getByRole('dialog', { name: 'Read <b>bare.txt' });
  await dialog.getByRole('button', { name: /^Use column 1/ }).click();
  await dialog.getByLabel('Unit of frequency').fill('TeV');
  await dialog.getByLabel('Unit of flux').fill('erg cm-2 s-1');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText(/1 row skipped\s*Line 3:/);
  await expect(dialog.getByRole('figure')).toBeVisible();
  await lookAt(app, 'data-question');
  expect(await app.call('datasets.list')).toEqual([]);
  await button(app, 'Add 4 points').click();

  await type(app, 'Scatter of single points (%)', 'lots');
  await expect(page.getByRole('alert').filter({ hasText: 'is not a number' })).toBeVisible();
  await type(app, 'Scatter of single points (%)', '20');
  await type(app, 'Mask a range', '3 TeV to 5 TeV');
  await expect(page.getByLabel('Present χ²')).toContainText('on 3 points');
  await page.mouse.click(...(await placeOf(app, 2.418e26, 2.6e-11)));
  await expect(page.getByLabel('Present χ²')).toContainText('on 2 points');
  await button(app, 'Mask range').click();
  const [from, to] = [await placeOf(app, 1.6e27, 1e-11), await placeOf(app, 2.1e27, 1e-11)];
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByLabel('Present χ²')).toContainText('on 1 point');
  await app.menu('show-data');
  await lookAt(app, 'data-masks');
  await app.menu('undo');
  await expect(page.getByLabel('Present χ²')).toContainText('on 2 points');

  await button(app, 'Paste…').click();
  const [header, ...rows] = ['nu [Hz]\tnuFnu [erg cm-2 s-1]', '1e9\t1e-13', '1e10\t3e-13'];
  await page.getByRole('textbox', { name: 'Table' }).fill([header, ...rows].join('\n'));
  await button(app, 'Read').click();
  await expect(page.getByText('A fit leaves out 2 points with no error')).toBeVisible();
  await type(app, 'Assumed error (%)', '10');
  await expect(page.getByLabel('Present χ²')).toContainText('on 4 points');

  page = await app.restart();
  await tab(app, 'Fit').click();
  await expect(page.getByLabel('Present χ²')).toContainText('on 4 points');
  await page.getByRole('combobox', { name: 'Data set' }).selectOption({ label: '<b>bare' });
  await expect(page.getByRole('main')).toContainText(/1 row skipped\s*Line 3:.*oops/);
  const [{ data }] = await app.call('datasets.list');
  expect(data).toMatchObject({ name: '<b>bare', systematic: 0.2, maskedPoints: [1] });
  expect(data.points[1].nu_hz / 2.417989e26).toBeCloseTo(1, 5);
});

test('a sweep gives curves, a table and a heat map whose cells open their models', async ({ app }) => {
  const page = await app.launch({ args: [simulated('galsed'), simulated('ecsv')] });
  await expect(page.getByLabel('Present χ²')).toBeVisible();
  await tab(app, 'Sweep').click();
  await button(app, 'Add parameter').click();
  await page.getByLabel('Parameter 2').selectOption('shell.electrons.W');
  await type(app, 'shell.B to', '100 µG');
  await lookAt(app, 'sweep-grid');
  await button(app, 'Run sweep').click();
  await expect(plotOf(app)).toContainText(/B \(µG\).*W \(erg\)/s);
  await expect(button(app, 'Run sweep')).toBeEnabled();
  await lookAt(app, 'sweep-map');

  await page.getByLabel('Quantity').selectOption('shell.U_B');
  await page.mouse.move(...(await placeOf(app, 10, 1e46)));
  await expect(page.getByRole('tooltip')).toContainText('shell.U_B = 3.979×10−12'); // B²/8π
  await page.mouse.click(...(await placeOf(app, 10, 1e46)));
  await expect(
    page.getByText('The model now has shell.B = 10 µG and shell.electrons.W = 1e46 erg.'),
  ).toBeVisible();
  const [{ id }] = await app.call('models.list', {});
  await expect
    .poll(async () => (await app.call('models.get', { id })).model.zones[0].parameters.B.value)
    .toBe('10 uG');

  await button(app, 'Curves').click();
  await expect(page.getByRole('switch')).toHaveCount(9);
  await lookAt(app, 'sweep-curves');
  await button(app, 'Table').click();
  await expect(page.getByRole('table', { name: 'Sweep' }).getByRole('row')).toHaveCount(82);
  await lookAt(app, 'sweep-table');
  const idle = page.getByRole('columnheader', { name: /L_EC_BLR|NH_cold_to_rel_e/ });
  await expect(idle).toHaveCount(0);
  await page.getByLabel('Filter columns').fill('shell.');
  await expect(idle).toHaveCount(2);
  await app.saved('sweep.csv', () => fromMenu(app, 'More for the sweep', 'sweep as CSV'));
  expect(readFileSync(app.path('sweep.csv'), 'utf8').trim().split('\n')).toHaveLength(82);
  await fromMenu(app, 'More for the sweep', 'Copy as command');
  await expect.poll(() => app.clipboard()).toMatch(/^galsed sweep .*--vary.*shell\.B=/s);
});

test('a model that is opened during a job is drawn, and Show leads back to the job’s model', async ({
  app,
}) => {
  const page = await app.launch({ args: [simulated('galsed'), simulated('ecsv')] });
  await button(app, 'Posterior').click();
  await type(app, 'Steps', '100000');
  await button(app, 'Sample').click();
  await expect(page.getByText(/Sampling: step \d{2,}/)).toBeVisible({ timeout: 60_000 });
  const title = await page.title();
  await app.drop(example('pwn'));
  await expect(page.getByRole('figure', { name: 'pwn spectrum' })).toBeVisible();
  await tab(app, 'Fit').click();
  await button(app, 'Stop it').click();
  await button(app, 'Show').click();
  await expect(button(app, 'Resume')).toBeVisible();
  await expect(page).toHaveTitle(title);
});

test('a duplicate keeps the data of its model, and a fit with nothing free says so', async ({ app }) => {
  const page = await app.launch({ args: [simulated('galsed'), simulated('ecsv')] });
  await expect(page.getByLabel('Present χ²')).toContainText('on 35 points');
  await app.menu('duplicate-model');
  await expect(page).toHaveTitle(/copy/);
  await expect(page.getByLabel('Present χ²')).toContainText('on 35 points');
  await button(app, 'Best fit').click();
  await button(app, 'Freeze all').click();
  await button(app, 'Fit').click();
  await expect(page.getByRole('main')).toContainText('No parameter was free');
});
