import { writeFileSync } from 'node:fs';
import { example, expect, test } from './support/index.ts';
import {
  button,
  choose,
  entry,
  expectReported,
  modelText,
  notices,
  parameter,
  pick,
  type,
} from './support/workbench.ts';

const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const output = (page, address) => page.getByRole('status', { name: address, exact: true });
const ADD = 'Add to the model';

async function startWizard(app, kind) {
  const page = await app.launch();
  await button(page, 'Build a model').click();
  await radio(page, kind).check();
  await button(page, 'Next').click();
  return page;
}
async function finishWizard(page) {
  await button(page, 'Summary').click();
  await button(page, 'Create model').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('a nebula from its pulsar, with choices in place of links and a measured radius', async ({ app }) => {
  const page = await startWizard(app, 'Pulsar wind nebula');
  await type(page, {
    'nebula.P_spin': '151.6',
    'nebula.P_dot': '1.53e-12',
    DL_cm: '5.2',
    'nebula.age': '1700',
  });
  await expect(parameter(page, 'nebula.age').getByRole('alert')).toContainText('greatest age');
  await page.keyboard.press('Escape');
  await choose(page, 'nebula age', 'birth');
  await type(page, { P_birth: '50' });
  await expect(output(page, 'nebula.P_0')).toHaveText('50 ms');
  await app.screenshot('wizard-pulsar');
  await button(page, 'Distribution').click();
  await choose(page, 'nebula.electrons highest', 'burnoff');
  await expect(entry(page, 'eta_acc')).toBeVisible();
  await app.screenshot('wizard-choices');
  await finishWizard(page);

  await expectReported(page, { L_sd: (4 * Math.PI ** 2 * 1e45 * 1.53e-12) / 0.1516 ** 3, P_0: 50 });
  await choose(page, 'nebula.electrons diffusion', 'none');
  await expect(entry(page, 'k_Bohm')).toBeHidden();
  await button(page, 'own light').click();
  await button(page, 'nebula.R output').click();
  await type(page, { 'nebula.R measured mean': '4', 'nebula.R measured sigma': '0.5' });
  await app.screenshot('grid-nebula');
  const { zones, measured, variables } = JSON.parse(await modelText(app));
  expect([zones[0].losses.SSC, measured]).toEqual(['on', { 'nebula.R': { mean: '4 pc', sigma: '0.5 pc' } }]);
  expect(Object.keys(variables).sort()).toEqual(['P_birth', 'eta_acc', 'eta_e']);

  const radius = parseFloat(await output(page, 'nebula.R').innerText());
  await choose(page, 'nebula evolution', 'steady');
  await expect(notices(page)).toContainText('now keeps the value');
  expect(parseFloat(await entry(page, 'nebula.R').inputValue()) / radius).toBeCloseTo(1, 3);
});

test('a binary from its period, its masses and its star', async ({ app }) => {
  const page = await startWizard(app, 'Binary');
  await expect(parameter(page, 'orbit.omega')).toContainText('180° away');
  await type(page, {
    'orbit.P_orb': '3.90603',
    M_star: '22.9',
    M_co: '3.7',
    'orbit.e': '0.35',
    'binary.Star.R_Star': '9.3',
  });
  await app.screenshot('wizard-orbit');
  await finishWizard(page);
  await expect(output(page, 'orbit.separation')).toHaveText('0.09418 au');
  await type(page, { 'orbit.phase': '0.5' });
  await expect(entry(page, 'binary.Star.d_Star')).toHaveValue(/^0\.1956\d* au/);
  await app.screenshot('grid-binary');
  await pick(page, 'Actions for the orbit', 'Remove');
  await expect(entry(page, 'binary.Star.d_Star')).toHaveValue(/^0\.1956\d* au/);
  await expect(entry(page, 'M_star')).toBeHidden();
});

test('a foreground, the Galaxy’s light and other light; the plot keeps its own look', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const curve = (name) => page.getByRole('switch', { name, exact: true });
  await pick(page, 'Add particles or a field to nebula', "The Galaxy's light");
  await choose(page, 'nebula.Galaxy coordinates', 'equatorial');
  await type(page, { 'nebula.Galaxy.RA': '05:34:31.94', 'nebula.Galaxy.Dec': '+22° 00′ 52.2″' });
  await choose(page, 'nebula.Galaxy coordinates', 'galactic');
  await expect(entry(page, 'nebula.Galaxy.l')).toHaveValue(/^184\.557/);
  await pick(page, ADD, 'Other light: power law with a cut-off');
  writeFileSync(app.path('dust.txt'), '1e12 1e-10\n1e13 1e-8\n1e14 1e-10\n');
  await app.willOpen(app.path('dust.txt'));
  await pick(page, ADD, 'Other light: your own table…');
  await pick(page, ADD, 'Foreground: gas and dust');
  await type(page, { 'foreground.N_H': '3e21', 'foreground.E_BV': '0.5' });
  await choose(page, 'foreground photoelectric', 'wabs');
  for (const name of ['PowerLaw', 'Table', 'Without the foreground']) await expect(curve(name)).toBeVisible();

  await button(page, 'Labels, colours and notes').click();
  await type(page, { 'Label of PowerLaw': 'Pulsar' });
  await page.getByLabel('Colour of PowerLaw').fill('#aa0000');
  await choose(page, 'Line of PowerLaw', '0');
  await button(page, 'Add a note').click();
  await type(page, { 'Note 1': 'Crab, *B* = 100 µG' });
  await app.screenshot('plot-look');
  const form = page.getByRole('dialog', { name: 'Labels, colours and notes' });
  expect(await form.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await page.keyboard.press('Escape');
  await expect(curve('Pulsar')).toBeVisible();
  const note = (await page.getByTitle('Drag to move this note').boundingBox())!;
  const written = page.getByRole('main').getByRole('figure').getByText('Crab,');
  const pixels = () => page.screenshot({ clip: note });
  const shown = await pixels();
  await written.evaluate((text) => (text.style.opacity = '0'));
  expect((await pixels()).equals(shown), 'nothing covers the note').toBe(false);
  await page.mouse.move(note.x + 5, note.y + 5);
  await page.mouse.down();
  await page.mouse.move(note.x + 205, note.y + 5, { steps: 3 });
  await page.mouse.up();
  const { figure, light, foreground } = JSON.parse(await modelText(app));
  expect(figure.marks).toEqual({ 'light PowerLaw': { label: 'Pulsar', colour: '#aa0000', dash: 0 } });
  expect(figure.notes.Flux[0].x).toBeGreaterThan(0.3);
  expect([light[1].table[1], foreground.photoelectric]).toEqual([[1e13, 1e-8], 'wabs']);
});
