import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, test } from './support/index.ts';
import {
  button,
  choose,
  entry,
  expectReported,
  exported,
  modelText,
  reported,
  type,
} from './support/workbench.ts';

const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const next = (page) => button(page, 'Next').click();
/** The references allow 1%. */
const REFERENCE = 0.01;

/** Every component, on the reference's own frequencies: 1%, plus 0.3% for each unit of slope. */
async function expectSpectrum(app, fixture) {
  const path = join(ROOT, 'src-main/core/engine/testing/fixtures', `${fixture}.expected.json`);
  const { nu, zones } = JSON.parse(readFileSync(path, 'utf8'));
  await type(app.page, {
    'Highest frequency': String(nu.at(-1)),
    'Lowest frequency': String(nu[0]),
    'Number of frequencies': String(nu.length),
  });
  const result = JSON.parse(await exported(app, 'JSON', () => app.menu('export-spectrum')));
  for (const [name, expected] of Object.entries<number[]>(zones[0].components)) {
    const peak = Math.max(...expected);
    const slope = (i, j) =>
      j in nu ? Math.abs(Math.log(expected[j] / expected[i]) / Math.log(nu[j] / nu[i])) : 0;
    const misses = expected.filter((flux, i) => {
      const allowed = REFERENCE + 0.003 * Math.max(slope(i, i - 1), slope(i, i + 1));
      return flux > 1e-3 * peak && !(Math.abs(result.zones[0].components[name][i] / flux - 1) <= allowed);
    });
    expect(misses, name).toEqual([]);
  }
}

test('the guide’s nebula, through the wizard and the grid', async ({ app }) => {
  const page = await app.launch();
  await button(page, 'Build a model').click();
  await next(page);
  await next(page);
  await radio(page, 'Broken power law').check();
  await choose(page, 'Normalisation of the electrons', 'N');
  await type(page, {
    'source.electrons.gmax': '8e9 γ',
    'source.electrons.gmin': '5e5 γ',
    'source.electrons.N': '1e-8',
    'source.electrons.p': '3.2',
  });
  await next(page);
  await type(page, { 'source.R': '2 pc', 'source.B': '100 µG', DL_cm: '2kpc' });
  await next(page);
  await next(page);
  await button(page, 'Create model').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await type(page, { 'source.electrons.gamma_break': '1e8 γ', 'source.electrons.p_1': '3.8' });

  await page.getByRole('checkbox', { name: 'Full report' }).check();
  const densities = {
    U_e: 7.5005e-9,
    U_p_cold: 1.5033e-12,
    U_B: 3.9789e-10,
    U_Synch: 4.417e-11,
    U_CMB: 4.1747e-13,
  };
  await expectReported(
    page,
    { ...densities, L_Sync: 2.1126e38, L_SSC: 2.4577e35, L_EC_CMB: 1.8391e35 },
    REFERENCE,
  );
  await expectSpectrum(app, 'core-pwn');
});

for (const [kind, zone, suffix] of [
  ['Unbeamed', 'source', ''],
  ['Beamed', 'jet', '_rf'],
])
  test(`the guide’s ${kind.toLowerCase()} protons, through the wizard and the grid`, async ({ app }) => {
    const page = await app.launch();
    await button(page, 'Build a model').click();
    await radio(page, kind).check();
    await next(page);
    await radio(page, 'Protons').check();
    await next(page);
    await choose(page, 'Model of the collisions', 'kelner06');
    await choose(page, 'Normalisation of the protons', 'N');
    await type(page, { [`${zone}.protons.gamma_cut`]: '1e4 γ', [`${zone}.protons.gmax`]: '1e6 gamma' });
    await next(page);
    await type(page, {
      [`${zone}.R`]: '1e18 cm',
      [`${zone}.B`]: '1 mG',
      [`${zone}.NH_pp`]: '1',
      DL_cm: '2 kpc',
    });
    if (suffix) await type(page, { 'jet.beam_obj': '10' });
    await next(page);
    await next(page);
    await button(page, 'Create model').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await type(page, { [`${zone}.protons.N`]: '1000', [`${zone}.protons.p`]: '2' });

    const light = {
      [`L_pp_gamma${suffix}`]: 1.2972e40,
      [`L_Sync${suffix}`]: 4.288e37,
      [`L_SSC${suffix}`]: 2.303e34,
    };
    await expectReported(page, { U_p: 23.915, U_p_target: 1.5033e-3, U_e: 3.871e-8, ...light }, REFERENCE);
    if (suffix) await expectReported(page, { BulkLorentzFactor: 10, jet_L_B: 3.728622e41 });
    await expectSpectrum(app, `core-hadronic-${kind.toLowerCase()}`);
  });

test('every step has a spectrum, Back loses nothing, and few parameters start free', async ({ app }) => {
  const page = await app.launch();
  await app.menu('new-model');
  for (let step = 0; step < 5; step++) {
    await expect(page.getByRole('group', { name: 'Live spectrum' }).locator('canvas').first()).toBeVisible();
    if (step === 2) await type(page, { 'source.electrons.gamma_cut': '50 TeV' });
    if (step === 3) await type(page, { 'source.B': '7 µG' });
    await next(page);
  }
  for (let step = 0; step < 3; step++) await button(page, 'Back').click();
  await radio(page, 'Log-parabola').check();
  await button(page, 'Particles').click();
  await radio(page, 'Protons').check();
  await radio(page, 'Electrons').check();
  await next(page);
  await expect(radio(page, 'Log-parabola')).toBeChecked();
  await radio(page, 'Power law with a cut-off').check();
  await expect(entry(page, 'source.electrons.gamma_cut')).toHaveValue('50 TeV');
  await button(page, 'Summary').click();
  await expect(page.getByRole('dialog')).toContainText(
    'Free in a fit: source.B, source.electrons.W, source.electrons.p, source.electrons.gamma_cut.',
  );
  await button(page, 'Create model').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  const model = JSON.parse(await modelText(app));
  expect(model.parameters.DL_cm.frozen).toBe(true);
  expect(model.zones[0].parameters.B.value).toBe('7 µG');
});

test('the first launch offers the examples, and the wizard its templates', async ({ app }) => {
  const page = await app.launch();
  await expect(page.getByRole('region', { name: 'Examples' }).getByRole('button')).toHaveCount(3);
  await button(page, 'pwn').click();
  await expectReported(page, { L_Sync: 2.1126e38 }, REFERENCE);
  for (const name of ['Crab-like nebula', 'Remnant and cloud', 'LS 5039', 'Hard-state microquasar']) {
    await app.menu('new-model');
    await page.getByRole('radiogroup', { name: 'Templates' }).getByRole('radio', { name }).check();
    if (name === 'LS 5039')
      await expect(page.getByRole('group', { name: 'Live spectrum' })).toContainText('IC on Star');
    await button(page, 'Create model').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect.poll(() => reported(page, 'U_e')).toBeGreaterThan(0);
  }
  await expect(page.getByRole('list', { name: 'Models' }).getByRole('listitem')).toHaveCount(5);
});
