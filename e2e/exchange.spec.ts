import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { example, expect, ROOT, test } from './support/index.ts';
import {
  button,
  entry,
  expectReported,
  exported,
  modelText,
  notices,
  pick,
  rename,
  reported,
  type,
} from './support/workbench.ts';

const models = (page) => page.getByRole('list', { name: 'Models' }).getByRole('listitem');
const cells = (text) => Papa.parse<string[]>(text, { comments: '#', skipEmptyLines: true }).data;

test('a model comes by argument, menu and drop; a round trip changes nothing and overwrites nothing', async ({
  app,
}) => {
  const page = await app.launch({ args: [example('pwn')] });
  await type(page, { 'nebula.B': '70 µG' });
  const text = await modelText(app);
  await type(page, { 'nebula.B': '80 µG' });

  await app.willOpen(app.path('current.galsed'));
  await app.menu('open');
  await expect(notices(page)).toContainText('Both are kept');
  await expect(entry(page, 'nebula.B')).toHaveValue('70 µG');
  expect(await modelText(app)).toBe(text);
  await models(page).last().getByRole('button').first().click();
  await expect(entry(page, 'nebula.B')).toHaveValue('80 µG');

  writeFileSync(app.path('broken.galsed'), text.replace('70 µG', '70 pc'));
  await app.drop(app.path('broken.galsed'), example('hadronic-beamed'));
  await expect(notices(page)).toContainText('broken.galsed: nebula.B: the unit "pc" does not fit');
  await expectReported(page, { BulkLorentzFactor: 10 });
  await expect(models(page)).toHaveCount(3);
});

test('a JetSeT model opens with its notes, and one with a redshift is refused', async ({ app }) => {
  const pickle = (name) => join(ROOT, 'src-main/core/jetset/fixtures', name);
  const page = await app.launch({ args: [pickle('v1.3.0_guide_pwn.pkl')] });
  await expect(models(page)).toHaveCount(1);
  await expect.poll(() => reported(page, 'L_Sync')).toBeGreaterThan(0);
  await expect(notices(page)).toContainText('with these notes');
  await app.drop(pickle('v1.3.0_blazar.pkl'));
  await expect(notices(page)).toContainText('redshift');
  await expect(models(page)).toHaveCount(1);
});

test('spectra, parameters and reports are exported in each format', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const save = (item, format) => exported(app, format, () => pick(page, 'Export', item));
  const [head, ...rows] = cells(await save('Spectrum…', 'CSV'));
  const json = JSON.parse(await save('Spectrum…', 'JSON'));
  expect(head.slice(0, 2)).toEqual([expect.stringMatching(/^nu/), expect.stringMatching(/^sum/)]);
  expect(rows).toHaveLength(500);
  expect(Number(rows[200][1]) / json.sum[200]).toBeCloseTo(1, 5);
  expect(await save('Spectrum…', 'ECSV')).toMatch(/^# %ECSV.*erg cm-2 s-1/s);
  await button(page, 'src').click();
  const source = JSON.parse(await save('Spectrum…', 'JSON'));
  expect(source.sum[200] / json.sum[200] / (4 * Math.PI * (2e3 * 3.0856776e18) ** 2)).toBeCloseTo(1, 5);

  const parameters = cells(await save('Parameters…', 'CSV'));
  expect(Number(parameters.find(([name]) => name === 'nebula.B')![2])).toBe(1e-4);
  expect(await save('Parameters…', 'LaTeX')).toContain('\\mathrm{br}');
  const report = cells(await save('Report…', 'CSV'));
  expect(Number(report.find(([, name]) => name === 'U_B')![3]) / 3.978874e-10).toBeCloseTo(1, 5);
  expect(await save('Report…', 'LaTeX')).toMatch(/\\begin\{tabular\}.*L_\{\\mathrm\{Sync\}\}/s);
});

test('a hostile name stays text on the screen, in every export and in the copied command', async ({
  app,
}) => {
  const name = `=1+1 <img src=x onerror="alert(1)"> \\input{x} 50% $(touch pwned) '; touch pwned #`;
  const page = await app.launch({ args: [example('pwn')] });
  await expect(entry(page, 'nebula.B')).toBeVisible();
  await app.menu('rename-model');
  await rename(page, name);
  await expect(models(page)).toContainText(name);
  await button(page, 'Save run').click();
  await type(page, { 'nebula.B': '30 µG' });
  await button(page, 'Save run').click();
  await expect(page.getByRole('list', { name: 'Runs' }).getByRole('listitem')).toHaveCount(2);
  expect(JSON.parse(await modelText(app)).name).toBe(name);
  expect(await exported(app, 'LaTeX', () => app.menu('export-report'))).not.toMatch(/\\input\{|50%/);

  await button(page, 'Copy as command').click();
  await expect.poll(() => app.clipboard()).toMatch(/^galsed eval /);
  const script = `galsed() { printf %s "$2" > model.json; }\n${await app.clipboard()}`;
  execFileSync('sh', ['-c', script], { cwd: app.folder });
  const carried = JSON.parse(readFileSync(app.path('model.json'), 'utf8'));
  expect([carried.name, carried.zones[0].parameters.B]).toEqual([name, '30 µG']);
  expect(existsSync(app.path('pwned'))).toBe(false);

  await app.menu('show-compare');
  await button(page, 'Take the latest two').click();
  await expect(page.getByRole('table', { name: 'Parameters that differ' })).toContainText(name);
  await expect(page.locator('img')).toHaveCount(0);
  const [head] = cells(await exported(app, 'CSV', () => button(page, 'Export table…').click()));
  expect(head.slice(3)).toEqual([`'${name}, run 1`, `'${name}, run 2`]);
  expect(await exported(app, 'LaTeX', () => button(page, 'Export table…').click())).not.toMatch(
    /\\input\{|50%/,
  );
});

test('a file is taken when it is let go just as the pointer reaches another element', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await expect(models(page)).toHaveCount(1);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [example('hadronic-beamed')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 100, y: 400, data });
  await session.send('Input.dispatchDragEvent', { type: 'drop', x: 640, y: 360, data });
  await expect(models(page)).toHaveCount(2);
});
