import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, ROOT, test } from './support/index.ts';
import { button, entry, notices, openTab, pick } from './support/workbench.ts';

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
