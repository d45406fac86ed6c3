import { writeFileSync } from 'node:fs';
import { example, expect, test } from './support/index.ts';
import {
  button,
  choose,
  entry,
  expectReported,
  modelText,
  notices,
  openTab,
  parameter,
  pick,
  rename,
  reported,
  type,
} from './support/workbench.ts';

test('zones are copied, linked, renamed, muted and removed', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await pick(page, 'Actions for nebula', 'Copy');
  await expect.poll(async () => (await reported(page, 'L_Sync', 2)) / 2.1126e38).toBeCloseTo(2, 1);
  expect(await page.evaluate(() => document.body.scrollTop)).toBe(0); // only the grid scrolls to the copy

  await pick(page, 'Add to the model', 'Variable');
  await type(page, { x: '3', 'nebula2.B': '= x * nebula.B' });
  await expect(entry(page, 'nebula2.B')).toHaveValue('3e-4 G');
  for (const [link, cause] of [
    ['=nebula2.B', 'cycle'],
    ['=nebla.R', 'did you mean "nebula.R"'],
    ['=alert(1)', 'unknown function'],
  ]) {
    await type(page, { 'nebula.B': link });
    await expect(parameter(page, 'nebula.B').getByRole('alert')).toContainText(cause);
  }

  await pick(page, 'Actions for nebula', 'Rename…');
  await rename(page, 'two words');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cannot be a name');
  await rename(page, 'wind');
  await expect(parameter(page, 'nebula2.B')).toContainText('x * wind.B');

  await button(page, 'Mute wind').click();
  await expectReported(page, { U_B: 9 * 3.9789e-10 });
  await pick(page, 'Actions for wind', 'Remove');
  await expect(notices(page)).toContainText('nebula2.B was linked to wind.B');
  await expect(entry(page, 'nebula2.B')).toHaveValue('3e-4 G');
  await app.menu('undo');
  await expect(parameter(page, 'nebula2.B')).toContainText('x * wind.B');
  await pick(page, 'Add to the model', 'Zone');
  await expect.poll(() => reported(page, 'L_Sync', 1)).toBeGreaterThan(0);
});

test('one action adds a counter-jet, which follows its jet', async ({ app }) => {
  const page = await app.launch({ args: [example('hadronic-beamed')] });
  await pick(page, 'Actions for blob', 'Add its counter-jet');
  await type(page, { 'blob.theta': '20', 'blob.B': '2 mG' });
  await expect(entry(page, 'counter_blob.theta')).toHaveValue('160 deg');
  await expect.poll(async () => (await reported(page, 'U_B', 1)) / 3.9789e-8).toBeCloseTo(4, 2);
});

test('fields, absorption, a shell, protons and cooling', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const add = (item) => pick(page, 'Add particles or a field to nebula', item);
  await add('Galactic infrared (dust)');
  await expectReported(page, { U_FIR: 0.5 * 1.602177e-12 });
  await add('Companion star');
  await expectReported(page, { U_Star: 1e38 / (4 * Math.PI * 1.495979e13 ** 2 * 2.997925e10) });
  await pick(page, 'Actions for nebula.Star', 'Remove');
  await add('Dusty torus');
  await expect.poll(() => reported(page, 'U_DT')).toBeGreaterThan(0);
  await pick(page, 'Actions for nebula.Disk', 'Remove');

  await expect(page.getByRole('tab', { name: 'Absorption' })).toHaveCount(0);
  await page.getByRole('checkbox', { name: 'nebula.CMB absorbs' }).check();
  for (const tab of ['Absorption', 'Particles', 'Seed photons', 'Time scales']) {
    await openTab(page, tab);
    await expect(page.getByRole('tabpanel', { name: tab }).locator('canvas').first()).toBeVisible();
  }

  await choose(page, 'nebula geometry', 'shell');
  await expectReported(page, { L_Sync: (2.1126e38 * 7) / 8 }, 0.01);
  await add('Protons');
  await choose(page, 'nebula.protons pp_model', 'kafexhiu14-geant4');
  await expect.poll(() => reported(page, 'L_pp_gamma')).toBeGreaterThan(0);
  await type(page, { 'nebula.protons.gamma_cut': '10 PeV' });
  await openTab(page, 'Warnings');
  await expect(page.getByRole('region', { name: 'Report', exact: true })).toContainText(/nebula.*extrapolat/);
  await choose(page, 'nebula.electrons normalisation', 'L_inj');
  await expect(entry(page, 'nebula.electrons.age')).toHaveValue('1 kyr');
  await expect(notices(page)).toContainText('The spectrum changes');
});

test('a model that the engine refuses keeps the last plot, and says why', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await pick(page, 'Actions for nebula.CMB', 'Remove');
  await choose(page, 'nebula.electrons normalisation', 'L_inj');
  await type(page, { 'nebula.electrons.age': 'inf' });
  await expectReported(page, { U_B: 3.9789e-10 });
  await type(page, { 'nebula.B': '0' });
  await expect(page.getByRole('main').getByRole('alert')).toContainText('steady state');
  await expectReported(page, { U_B: 3.9789e-10 });
  await button(page, 'Undo the edit').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('tables of particles and photons travel with the model', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const give = async (name, text) => {
    writeFileSync(app.path(name), text);
    await app.willOpen(app.path(name));
  };
  await give('bad.txt', 'no numbers here\n');
  await choose(page, 'nebula.electrons distribution', 'table');
  await expect(notices(page)).toContainText('bad.txt');
  await expect(page.getByRole('combobox', { name: 'nebula.electrons distribution' })).toHaveValue('bkn');

  await give('electrons.txt', '1e3 1e-6\n1e5 1e-10\n1e7 1e-14\n');
  await choose(page, 'nebula.electrons distribution', 'table');
  await expectReported(page, { U_e: 8.187106e-7 * Math.log(1e4) }); // m c² ∫ γ · γ⁻² dγ
  await give('photons.txt', '1e12 1e-24\n2e12 1e-24\n');
  await pick(page, 'Add particles or a field to nebula', 'Photon field from a table…');
  await expectReported(page, { U_Table: 1e-12 });
  const [{ emitters, fields }] = JSON.parse(await modelText(app)).zones;
  expect([emitters[0].table.length, fields[1].table.length]).toEqual([3, 2]);
});

test('by keyboard, a part is added and renamed, and each time comes into view', async ({ app }) => {
  const page = await app.launch({ args: [example('hadronic-beamed')] });
  const heading = (name) => page.getByRole('button', { name: `${name} zone`, exact: true });
  await button(page, 'Add to the model').press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Zone' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(heading('zone2')).toBeFocused();
  await expect(entry(page, 'zone2.B')).toBeInViewport();

  await button(page, 'Actions for zone2').press('Enter');
  await page.keyboard.press('Enter');
  await rename(page, 'lobe');
  await expect(heading('lobe')).toBeFocused();
  await entry(page, 'blob.protons.p').evaluate((field) => field.scrollIntoView());
  await expect(heading('blob')).toBeInViewport();
});

test('a link is ended by its own value, and a forgotten "=" is pointed out', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const radius = parameter(page, 'nebula.R');
  await type(page, { 'nebula.R': '0.001 * DL_cm' });
  await expect(radius.getByRole('alert')).toContainText('start with "="');
  await type(page, { 'nebula.R': '= 0.001 * DL_cm' });
  await expect(radius.getByRole('slider')).toBeHidden();
  await entry(page, 'nebula.R').press('Enter');
  await expect(radius).toContainText('0.001 * DL_cm');
  await type(page, { 'nebula.R': await entry(page, 'nebula.R').inputValue() });
  await expect(radius.getByRole('slider')).toBeVisible();
});

test('a model that gives no light says why', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await button(page, 'Mute nebula.electrons').click();
  await expect(page.getByRole('main')).toContainText('Nothing shines');
  await button(page, 'Mute nebula').click();
  await expect(page.getByRole('main')).toContainText('Every zone is muted');
  for (let step = 0; step < 2; step++) await app.menu('undo');
  await expect(page.getByRole('switch', { name: 'Synchrotron' })).toBeVisible();
});
