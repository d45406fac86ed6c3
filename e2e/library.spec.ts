import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newDataSet } from '#core/tables/data-set.ts';
import { example, expect, ROOT, test } from './support/index.ts';
import {
  button,
  entry,
  expectReported,
  exported,
  multiplyRuns,
  notices,
  openTab,
  pick,
  rename,
  type,
} from './support/workbench.ts';

const items = (page, list) => page.getByRole('list', { name: list, exact: true }).getByRole('listitem');

async function saveRun(page, count) {
  await button(page, 'Save run').click();
  await expect(items(page, 'Runs')).toHaveCount(count);
}

test('models are renamed, duplicated, searched and deleted, with undo', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const models = items(page, 'Models');
  await pick(page, 'Actions for the model pwn', 'Duplicate');
  await expect(models).toHaveCount(2);
  await app.menu('rename-model');
  await rename(page, 'Vela X');
  await expect(page).toHaveTitle('Vela X – GalSED');
  await type(page, { 'nebula.B': '5 µG' });
  await page.getByRole('searchbox', { name: 'Search models' }).fill('vela');
  await expect(models).toHaveText([/Vela X/]);
  await page.getByRole('searchbox', { name: 'Search models' }).clear();

  await pick(page, 'Actions for the model Vela X', 'Delete');
  await expect(models).toHaveText([/pwn/]);
  await expect(entry(page, 'nebula.B')).toHaveValue('1e-4 G');
  await app.menu('undo');
  await expect(entry(page, 'nebula.B')).toHaveValue('5 µG');
  for (let step = 0; step < 3; step++) await app.menu('undo'); // the field, the name, the duplicate
  await expect(models).toHaveText([/pwn/]);
  for (let step = 0; step < 3; step++) await app.menu('redo');
  await expect(entry(page, 'nebula.B')).toHaveValue('5 µG');
  await expect(page).toHaveTitle('Vela X – GalSED');

  await app.menu('delete-model');
  await expect(models).toHaveCount(1);
  await app.menu('delete-model');
  await expect(page.getByRole('heading', { name: 'Welcome to GalSED' })).toBeVisible();
  await notices(page).getByRole('button', { name: 'Undo' }).first().click();
  await expect(models).toHaveText([/Vela X/]);
});

test('a command that comes hard on another acts on the model that the first leaves open', async ({ app }) => {
  const page = await app.launch({ args: [example('hadronic-beamed'), example('pwn')] });
  await expect(page).toHaveTitle('pwn – GalSED');
  const names = async () => (await app.call('models.list', {})).map(({ name }) => name);
  await app.menu('duplicate-model', 'delete-model', 'delete-model', 'save-run');
  await expect.poll(async () => (await app.call('runs.list', {})).total).toBe(1);
  expect(await names()).toEqual(['gal_hadronic_beamed']);
  expect((await app.call('runs.get', { id: 1 })).model.name).toBe('gal_hadronic_beamed');

  await app.menu('undo', 'delete-model', 'delete-model');
  await expect(page.getByRole('heading', { name: 'Welcome to GalSED' })).toBeVisible();
  expect(await names()).toEqual([]);
});

test('edits, runs and panes are back after a restart, and a run is restored', async ({ app }) => {
  let page = await app.launch({ args: [example('hadronic-beamed'), example('pwn')] });
  await saveRun(page, 1);
  await button(page, 'Add a note').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Before');
  await page.getByRole('dialog').getByLabel('Note').fill('as in the guide');
  await page.keyboard.press('Escape');
  await page.getByRole('separator', { name: 'Width of the parameters' }).press('ArrowLeft');
  await entry(page, 'nebula.B').fill('30 µG'); // and no Enter

  page = await app.restart();
  await expect(entry(page, 'nebula.B')).toHaveValue('30 µG');
  await expect(page.getByRole('separator', { name: 'Width of the parameters' })).toHaveAttribute(
    'aria-valuenow',
    '396',
  );
  await page.getByRole('button', { name: /^gal_hadronic_beamed/ }).click();
  await openTab(page, 'History');
  await expect(items(page, 'Runs')).toHaveText([/Before.*as in the guide/s]);
  await pick(page, 'Actions for the run Before', 'Restore into the editor');
  await expectReported(page, { U_B: 3.9789e-10 });
  await app.menu('undo');
  await expect(entry(page, 'nebula.B')).toHaveValue('30 µG');
  await pick(page, 'Actions for the run Before', 'Delete');
  await expect(items(page, 'Runs')).toHaveCount(0);
  await app.menu('undo');
  await expect(items(page, 'Runs')).toHaveCount(1);
});

test('two to eight runs compare, whatever their models and grids', async ({ app }) => {
  const page = await app.launch({ args: [example('hadronic-beamed'), example('pwn')] });
  await saveRun(page, 1);
  await type(page, { 'nebula.B': '200 µG', 'Number of frequencies': '77' });
  await saveRun(page, 2);
  await openTab(page, 'Compare');
  await button(page, 'Take the latest two').click();
  const rowsOf = (name) => page.getByRole('table', { name }).locator('tbody tr');
  await expect(rowsOf('Parameters that differ')).toHaveText([/nebula\.B\s*G\s*1e-4\s*2e-4/]);
  await button(page, 'Ratio').click();
  await page.getByRole('combobox', { name: 'Reference run' }).selectOption({ index: 1 });
  await expect(rowsOf('Parameters that differ')).toHaveText([/nebula\.B\s*µG\s*100\s*200/]);
  await expect(rowsOf('Report rows that differ').filter({ hasText: 'U_B' })).toContainText(
    /3\.979e-10\s*1\.592e-9/,
  );
  expect(await exported(app, 'CSV', () => button(page, 'Export table…').click())).toMatch(
    /nebula\.B,G,(0\.0001|1e-4),/,
  );
  expect(await exported(app, 'LaTeX', () => button(page, 'Export table…').click())).toMatch(
    /^\$U_\{\\mathrm\{B\}\}\$ & erg cm\$\^\{-3\}\$ & \$3\.979.*-10.* & \$1\.592.*-9/m,
  );

  await openTab(page, 'Models');
  await page.getByRole('button', { name: /^gal_hadronic_beamed/ }).click();
  await expect(entry(page, 'blob.B')).toBeVisible();
  for (let count = 3; count <= 9; count++) await saveRun(page, count);
  const boxes = page.getByRole('list', { name: 'Runs', exact: true }).getByRole('checkbox');
  for (let index = 1; index < 7; index++) await boxes.nth(index).check();
  await expect(boxes.first()).toBeDisabled();
  await button(page, 'Compare 8').click();
  await expect(items(page, 'Compared runs')).toHaveCount(8);
  for (const [mode, panels] of [
    ['Panels', 8],
    ['Overlaid', 1],
  ] as const) {
    await button(page, mode).click();
    await expect(page.getByRole('main').locator('canvas')).toHaveCount(panels);
  }
  await button(page, 'Ratio').click();
  await expect(page.getByRole('combobox', { name: 'Reference run' })).toBeVisible();
});

test('a history of 10,000 runs scrolls to its end and is searched', async ({ app }) => {
  let page = await app.launch({ args: [example('pwn')] });
  await type(page, { 'Number of frequencies': '20' });
  await saveRun(page, 1);
  await app.quit();
  multiplyRuns(app.database, 10_000);

  page = await app.launch();
  await openTab(page, 'History');
  const runs = items(page, 'Runs');
  await expect(runs.first()).toContainText('Run 10000');
  await runs.first().hover();
  await page.mouse.wheel(0, 1e6);
  await expect(runs.filter({ hasText: 'pwn, run 1' })).toBeInViewport();
  expect(await runs.count()).toBeLessThan(100);
  await page.getByRole('searchbox', { name: 'Search runs' }).fill('milestone');
  await expect(runs).toHaveCount(10);
  await expect(runs.first()).toBeInViewport();
});

test('two fits to the same data compare by AIC and BIC', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const path = (name) => join(ROOT, 'resources/data', name);
  const file = { name: 'points.ecsv', bytes: new Uint8Array(readFileSync(path('simulated-remnant.ecsv'))) };
  const data = [newDataSet('Simulated', (await app.call('data.read', { file })).points)];
  await openTab(page, 'History');
  for (const name of ['simulated-remnant', 'simulated-remnant-hadronic']) {
    const model = JSON.parse(readFileSync(path(`${name}.galsed`), 'utf8'));
    await app.call('jobs.start', { modelId: null, name, request: { kind: 'fit', model, data } });
  }
  await expect(items(page, 'Runs')).toHaveCount(2);
  await openTab(page, 'Compare');
  await button(page, 'Take the latest two').click();
  const [first, second] = await Promise.all([1, 2].map((id) => app.call('runs.get', { id })));
  const gap = (second.analysis.result.bic - first.analysis.result.bic).toFixed(1);
  await expect(page.getByRole('table', { name: 'Fits' }).getByRole('row').last()).toContainText(gap);
  await expect(page.getByRole('region', { name: 'Differences' })).toContainText(`ΔBIC = ${gap}`);
  await expect(page.getByRole('switch', { name: 'X-ray (simulated)' })).toHaveCount(1);
  await app.screenshot('compare-fits');
});
