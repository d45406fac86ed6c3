import { example, expect, test } from './support/index.ts';
import {
  button,
  choose,
  entry,
  expectReported,
  fieldDensity,
  modelText,
  openTab,
  parameter,
  reported,
  type,
} from './support/workbench.ts';

test('values take units, a bad one is marked in place, and each edit is undone and redone', async ({
  app,
}) => {
  const page = await app.launch({ args: [example('pwn')] });
  await type(page, { 'nebula.B': '50 uG' });
  await expect(entry(page, 'nebula.B')).toHaveValue('50 µG');
  await expectReported(page, fieldDensity(5e-5));
  await type(page, { 'nebula.B': '200' });
  await expectReported(page, fieldDensity(2e-4));
  await app.menu('undo');
  await choose(page, 'nebula.B unit', 'nT');
  await expect(entry(page, 'nebula.B')).toHaveValue('5 nT');

  for (const [address, text, cause] of [
    ['nebula.B', '-1', 'is negative'],
    ['nebula.B', '3 pc', 'does not fit here'],
    ['nebula.B', '', 'is not a number'],
    ['nebula.electrons.gmax', '10', 'must be below nebula.electrons.gmax'],
  ]) {
    await type(page, { [address]: text });
    await expect(parameter(page, address).getByRole('alert')).toContainText(cause);
    await expect(entry(page, address)).toHaveValue(text);
    await expectReported(page, fieldDensity(5e-5));
    await page.keyboard.press('Escape');
    await expect(parameter(page, address).getByRole('alert')).toBeHidden();
  }

  await entry(page, 'nebula.electrons.p').press('ArrowUp');
  await expect(entry(page, 'nebula.electrons.p')).toHaveValue('3.25');
  for (let step = 0; step < 3; step++) await app.menu('undo');
  await expectReported(page, fieldDensity(1e-4));
  await expect(entry(page, 'nebula.electrons.p')).toHaveValue('3.2');
  await expect(button(page, 'Undo')).toBeDisabled();
  await app.menu('redo');
  await expect(entry(page, 'nebula.B')).toHaveValue('50 µG');
  await button(page, 'Reset all').click();
  await expectReported(page, fieldDensity(1e-4));
});

test('N and W, and the two forms of beaming, keep the spectrum', async ({ app }) => {
  const page = await app.launch({ args: [example('hadronic-beamed')] });
  const spectrum = async () =>
    (await app.call('engine.evaluate', { model: JSON.parse(await modelText(app)) })).sum;
  await expect(entry(page, 'blob.B')).toBeVisible();
  const before = await spectrum();
  for (const [choice, value, appears] of [
    ['blob.protons normalisation', 'W', 'blob.protons.W'],
    ['blob beaming', 'angle', 'blob.theta'],
    ['blob.protons normalisation', 'N', 'blob.protons.N'],
    ['blob beaming', 'doppler', 'blob.beam_obj'],
  ]) {
    await choose(page, choice, value);
    await expect(entry(page, appears)).toBeVisible();
    const after = await spectrum();
    expect(
      Math.max(...before.map((flux, i) => (flux > 1e-30 ? Math.abs(after[i] / flux - 1) : 0))),
    ).toBeLessThan(1e-6);
  }
  await expect(entry(page, 'blob.protons.N')).toHaveValue('1000 cm⁻³');
});

test('all columns, filter, groups, flags, ranges, priors, components and settings', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await button(page, 'All columns').click();
  await expect(parameter(page, 'nebula.B')).toContainText(/nebula\s*B\s*magnetic_field.*0 to inf/s);
  await type(page, { 'nebula.B fit min': '1 µG', 'nebula.B fit max': '1 nG' });
  await expect(parameter(page, 'nebula.B').getByRole('alert')).toContainText('must be below max');
  await type(page, { 'nebula.B fit max': '1 mG' });
  await page.getByRole('checkbox', { name: 'nebula.B log' }).uncheck();
  await page.getByRole('checkbox', { name: 'nebula.B frozen' }).check();
  await button(page, 'nebula.B details').click();
  await choose(page, 'nebula.B prior', 'normal');
  await type(page, { 'nebula.B prior sigma': '5 µG' });
  await button(page, 'All columns').click();
  await button(page, 'SSC').click();
  await button(page, 'self-abs').click();
  await choose(page, 'Accuracy', 'high');
  await type(page, { 'Lowest frequency': '1 GHz' });

  const { zones, settings } = JSON.parse(await modelText(app));
  const prior = { type: 'normal', mean: 1e-4, sigma: '5 µG' };
  expect(zones[0].parameters.B).toEqual({
    value: 1e-4,
    frozen: true,
    log: false,
    min: '1 µG',
    max: '1 mG',
    prior,
  });
  expect(zones[0].components).toMatchObject({ Sync: 'on', SSC: 'off' });
  expect(settings).toMatchObject({ accuracy: 'high', nu_min: 1e9 });

  await page.getByRole('searchbox', { name: 'Filter parameters' }).fill('slope');
  await expect(page.getByRole('group', { name: /^Parameter / })).toHaveCount(2);
  await choose(page, 'Group parameters', 'type');
  await expect(page.getByRole('heading', { name: 'HE_spectral_slope' })).toBeVisible();
  await button(page, 'Description').click();
  await expect(page.getByRole('dialog')).toContainText('bkn: broken power law');
});

test('the report defines its rows, and integrates over what the user types', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await expect(page.getByRole('row', { name: /^U_B / })).toHaveAttribute('title', /B²\/8π/);
  let light = 0;
  for (const row of ['L_Sync', 'L_SSC', 'L_EC_CMB']) light += await reported(page, row);
  await openTab(page, 'Band flux');
  await type(page, { 'Band start': '1 MHz', 'Band end': '1e31 Hz', Threshold: '1 MeV' });
  const volume = (4 / 3) * Math.PI * (2 * 3.0857e18) ** 3;
  await expectReported(page, { Luminosity: light, 'nebula.electrons': 7.5005e-9 * volume }, 5e-3);
  await type(page, { 'Band end': '1 kHz' });
  await expect(page.getByRole('alert')).toContainText('must end above');
});
