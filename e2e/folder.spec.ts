import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, ROOT, test } from './support/index.ts';
import { button, entry, exported, notices, openTab, pick, type } from './support/workbench.ts';

const remnant = (type: string) => join(ROOT, `resources/data/simulated-remnant.${type}`);

test('a source leaves as a folder whose script gives its numbers, and comes whole into another library', async ({
  app,
}) => {
  let page = await app.launch({ args: [remnant('galsed'), remnant('ecsv')] });
  await expect(notices(page)).toContainText('Read');
  const { model } = await app.call('models.get', { id: 1 });
  const data = { ...(await app.call('datasets.list'))[0].data, systematic: 0.05, maskedPoints: [3] };
  await app.call('datasets.save', { id: 1, data });
  await app.call('jobs.start', {
    request: { kind: 'fit', model, data: [data] },
    modelId: 1,
    name: 'Best fit',
  });
  await expect.poll(async () => (await app.call('runs.list', {})).total).toBe(1);

  await openTab(page, 'Models');
  await pick(page, `Actions for the model ${model.name}`, 'File under a source…');
  await entry(page, 'Source').fill('RX J1713.7-3946');
  await button(page, 'File').click();
  const folder = await app.willSave('RX J1713.7-3946');
  await pick(page, 'Actions for the source RX J1713.7-3946', 'Export as a folder…');
  await expect(notices(page)).toContainText('Saved the folder');
  const run = await app.call('runs.get', { id: 1 });
  expect(readdirSync(join(folder, 'runs/1_Best_fit'))).toEqual(
    expect.arrayContaining(['fit.pdf', 'fit.svg', 'table.tex', 'residuals.ecsv']),
  );
  await app.willSave('RX J1713.7-3946');
  await pick(page, 'Actions for the source RX J1713.7-3946', 'Export as a folder…');
  await expect(notices(page)).toContainText('is already there, and is left as it is');
  await app.quit();

  if (process.platform !== 'win32') {
    mkdirSync(app.path('bin'));
    symlinkSync(join(ROOT, 'dist/galsed.js'), app.path('bin/galsed'));
    execFileSync(join(folder, 'reproduce.sh'), ['1_Best_fit'], {
      env: { ...process.env, PATH: app.path('bin') + delimiter + process.env.PATH },
      stdio: 'pipe',
    });
    const chi2 = /"chi2": ([\d.]+)/.exec(
      readFileSync(join(folder, 'reproduced/1_Best_fit.ecsv'), 'utf8'),
    )![1];
    expect(Number(chi2)).toBeCloseTo(run.analysis!.result.chi2, 6);
  }

  app.userData = app.path('co-author');
  page = await app.launch();
  await app.willOpen(folder);
  await app.menu('import-folder');
  await expect(notices(page)).toContainText('with 1 model, 1 data set and 1 run');
  await expect(entry(page, 'shell.B')).toBeVisible();
  expect(await app.call('runs.get', { id: 1 })).toEqual(run);
  await page.getByRole('tablist', { name: 'Library' }).getByRole('tab', { name: 'Data' }).click();
  await expect(page.getByRole('list', { name: 'Data sets' })).toContainText('RX J1713.7-3946');
  await expect(page.getByRole('checkbox', { name: `Use ${data.name}` })).toBeChecked();
});

test('a posterior’s folder compiles to a page with its figure, its table and its references', async ({
  app,
}) => {
  test.skip(spawnSync('pdflatex', ['--version']).status !== 0, 'needs pdflatex');
  const page = await app.launch({ args: [remnant('galsed'), remnant('ecsv')] });
  await type(page, { Reference: 'Doe et al. 2030, A&A 700, L1' });
  await button(page, 'Posterior').click();
  await type(page, { Steps: '60' });
  await button(page, 'Sample').click();
  await expect(page.getByRole('table', { name: 'Posterior' })).toBeVisible({ timeout: 90_000 });
  const name = '50% of R_in & \\input{x}';
  await app.call('runs.annotate', { id: 1, name });
  await app.menu('show-history');
  const folder = await app.willSave('run');
  await pick(page, `Actions for the run ${name}`, 'Export as a folder…');
  await expect(notices(page)).toContainText('Saved the folder', { timeout: 60_000 });

  const cwd = join(folder, 'runs', readdirSync(join(folder, 'runs'))[0]);
  expect(readFileSync(join(cwd, 'credible_bands.svg'), 'utf8')).toMatch(/68% credible.*Synchrotron/s);
  const latex = () =>
    execFileSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', 'page'], { cwd }).toString();
  latex();
  execFileSync('bibtex', ['page'], { cwd });
  const log = latex().replaceAll('\n', '');
  for (const file of ['credible_bands.pdf', 'table.tex', 'page.bbl']) expect(log).toContain(file);
  expect(log).not.toContain('Overfull');
  expect(readFileSync(join(cwd, 'page.bbl'), 'utf8')).toMatch(/\{Doe\} et~al.*700:L1, 2030/s);
});

test('runs that were not fitted stand side by side with symbols and units, also as Markdown', async ({
  app,
}) => {
  const page = await app.launch({ args: [remnant('galsed')] });
  for (const [i, cut] of ['8.2 TeV', '30 TeV'].entries()) {
    await type(page, { 'shell.electrons.gamma_cut': cut });
    await button(page, 'Save run').click();
    await expect.poll(async () => (await app.call('runs.list', {})).total).toBe(i + 1);
  }
  await openTab(page, 'Compare');
  await button(page, 'Take the latest two').click();
  await expect(page.getByRole('table', { name: 'Parameters that differ' })).toContainText('Cut-off');
  expect(await exported(app, 'Markdown', () => button(page, 'Export table…').click())).toMatch(
    /\*E\*<sub>cut<\/sub> \| TeV \| (8\.2 \| 30|30 \| 8\.2) \|/,
  );
});
