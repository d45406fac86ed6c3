import { type App, example, expect, test } from './support/index.ts';
import { lookAt, plotOf } from './support/plots.ts';

const button = ({ page }: App, name: string) => page.getByRole('button', { name, exact: true });
const tab = ({ page }: App, name: string | RegExp) => page.getByRole('main').getByRole('tab', { name });
const table = ({ page }: App, name: string) => page.getByRole('table', { name, exact: true });
const LONG = { timeout: 120_000 };

async function type({ page }: App, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function openPosterior(app: App) {
  const page = await app.launch({ args: [example('pwn')] });
  await tab(app, 'Fit').click();
  await button(app, 'Try simulated data').click();
  await expect(page.getByRole('switch', { name: 'Radio (simulated)' })).toBeVisible();
  await button(app, 'Posterior').click();
  return page;
}

async function exportedText(app: App) {
  await button(app, 'Export figure').click();
  await button(app, 'SVG').click();
  return (await app.saved('figure.svg', () => button(app, 'Save…').click()))
    .toString()
    .replace(/<[^>]*>|\n/g, '');
}

test('a chain runs until it converges, gives new quantities, and goes out of date', async ({ app }) => {
  const page = await openPosterior(app);
  await lookAt(app, 'sampler-form');
  await button(app, 'Sample').click();
  await expect(page.getByLabel('Chain', { exact: true })).toContainText(/Converged\s*yes/, LONG);
  const before = await table(app, 'Posterior').innerText();

  await type(app, 'Threshold', '10 TeV');
  await expect(table(app, 'Derived quantities')).toContainText('shell.electrons above 10 TeV', LONG);
  await page.getByLabel('Quantity to derive').selectOption('expression');
  await type(app, 'Expression', 'shell.b');
  await expect(page.getByRole('alert')).toContainText('shell.B');
  await type(app, 'Expression', 'shell.B * 1e6');
  await expect(table(app, 'Derived quantities')).toContainText(/shell.B \* 1e6\s*15\.\d/, LONG);
  expect(await table(app, 'Posterior').innerText()).toBe(before);
  await lookAt(app, 'chain-summary');
  await app.menu('copy-command');
  await expect.poll(() => app.clipboard()).toContain("--energy-above '10 TeV' --derive 'shell.B * 1e6'");

  await tab(app, 'Credible bands').click();
  await lookAt(app, 'chain-bands');
  expect(await exportedText(app)).toMatch(/68% credible.*CMB|CMB.*68% credible/);
  await tab(app, 'Corner plot').click();
  await lookAt(app, 'chain-corner');
  expect(await exportedText(app)).toContain('Ecut (TeV)');

  await expect(page.getByRole('status', { name: 'Out of date' })).toHaveCount(0);
  await button(app, 'Sliders').click();
  await page.getByRole('slider', { name: /shell\.B/ }).press('PageUp');
  await expect(page.getByRole('status', { name: 'Out of date' })).toContainText('shell.B went from');

  await tab(app, 'Priors').click();
  await type(app, 'Steps', '200000');
  await button(app, 'Sample').click();
  await expect(page.getByText(/Sampling: step \d+ of 200000 · about .* left/)).toBeVisible(LONG);
  await expect(plotOf(app)).toBeVisible();
  await lookAt(app, 'chain-live');
  await button(app, 'Stop').click();
  await expect(button(app, 'Resume')).toBeVisible(LONG);
});

test('nested sampling is stopped and resumed, and two evidences give a Bayes factor', async ({ app }) => {
  const page = await openPosterior(app);
  await button(app, 'Nested').click();
  await type(app, 'Live points', '150');
  await button(app, 'Sample').click();
  const [{ id }] = await app.call('jobs.list');
  await app.call('jobs.stop', { id });
  await button(app, 'Resume').click();
  await expect(page.getByLabel('Evidence', { exact: true })).toContainText(/ln Z\s*−3\d\.\d+ ± 0\.0/, LONG);
  await expect(tab(app, 'Traces')).toHaveCount(0);
  await lookAt(app, 'nested-summary');

  const request = await app.call('jobs.request', { id });
  if (request.kind !== 'posterior') throw new Error(request.kind);
  const free = ['B', 'electrons.W', 'electrons.p'].map((name) => `shell.${name}`);
  await app.call('jobs.start', { request: { ...request, free }, modelId: null, name: 'Fixed cut-off' });
  await expect.poll(async () => (await app.call('runs.list', {})).total, LONG).toBe(2);
  await tab(app, 'Compare').click();
  await button(app, 'Take the latest two').click();
  await expect(
    page.getByText(/The Bayes factor of "Simulated.* over "Fixed cut-off".*depends on the priors/),
  ).toBeVisible();
  await lookAt(app, 'bayes-factor');
});
