import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { PC_CM } from '#core/base/constants.ts';
import { withValues } from '#core/model/edit.ts';
import { listParameters } from '#core/model/parameters.ts';
import { parseModel } from '#core/model/read.ts';
import { serializeModel } from '#core/model/write.ts';
import { parseModelFile, readModelFile } from '../../files/model-file.ts';
import { translate } from './expressions.ts';
import { unpickle } from './pickle.ts';

const folder = join(import.meta.dirname, 'fixtures');
const load = (name) => readModelFile(join(folder, `${name}.pkl`));
const rowsOf = (model) => Object.fromEntries(listParameters(model).map((row) => [row.address, row]));
const ratio = (a, b) => (a === b ? 0 : Math.abs(a / b - 1));
/** A saved model with one piece of text swapped for another of the same length. */
const altered = (name, from, to) =>
  parseModelFile(
    Buffer.from(readFileSync(join(folder, `${name}.pkl`), 'latin1').replaceAll(from, to), 'latin1'),
  );

const described = readdirSync(folder)
  .filter((name) => name.endsWith('.expected.json') && !name.includes('blazar'))
  .map((name) => name.replace('.expected.json', ''));
const RENAMED = { T_Star_max: 'T_Star', R_H_Star: 'd_Star' };

test.for(described)('%s keeps its values, flags, ranges and components', (name) => {
  const expected = JSON.parse(readFileSync(join(folder, `${name}.expected.json`), 'utf8'));
  const { model } = load(name);
  expect(parseModel(serializeModel(model))).toEqual(model);
  const regions = expected.models ?? [expected];
  expect(model.zones.map((zone) => zone.name)).toEqual(regions.map((region) => region.name));
  regions.forEach((region, i) => {
    const zone = model.zones[i];
    const beamed = region.class === 'GalacticBeamed';
    expect(zone.kind).toBe(beamed ? 'beamed' : 'unbeamed');
    expect(zone.emitters).toMatchObject([
      { type: region.emitters_type, distribution: region.distribution.replace('_', '') },
    ]);
    const on = region.components.filter(({ name, state }) => name !== 'Sum' && state !== 'off');
    expect(
      Object.fromEntries(Object.entries(zone.components).filter(([, state]) => state !== 'off')),
    ).toEqual(Object.fromEntries(on.map(({ name, state }) => [name, state])));
    const rows = listParameters(model).filter(
      ({ owner }) => owner === '' || owner.split('.')[0] === zone.name,
    );
    for (const [key, saved] of Object.entries(region.parameters)) {
      if (['z_cosm', 'theta_Star', ...(beamed ? [] : ['beam_obj', 'R_H'])].includes(key)) continue;
      const row = rows.find((each) => each.name === (RENAMED[key] ?? key));
      const value = key === 'DL_cm' ? region.distance_cm_used || saved.val : saved.val_linear;
      expect(ratio(row.value, value), key).toBeLessThan(1e-12);
      expect(row.parameter.frozen, key).toBe(saved.frozen);
      expect(row.parameter.link !== undefined, key).toBe(saved.dependent);
      if (saved.log) expect(row.parameter.log, key).toBe(true);
      const [min, max] = saved.fit_range.map((end) => (saved.log ? 10 ** end : end));
      if (min !== null) expect(ratio(row.fitMin ?? row.spec.min, min), key).toBeLessThan(1e-6);
      if (max !== null) expect(ratio(row.fitMax ?? row.spec.max, max), key).toBeLessThan(1e-6);
    }
  });
});

test.for(['v1.2.2_blazar', 'v1.3.0_blazar'])('%s is refused for its redshift', (name) => {
  expect(() => load(name)).toThrow(/blazar\.pkl: .*redshift \(z_cosm = 0\.0308\)/);
});

test('a distance that JetSeT ignored is told, and the one in use is kept', () => {
  const { model, notes } = load('v1.3.0_distance_changed');
  expect(rowsOf(model).DL_cm.value / PC_CM).toBeCloseTo(2000);
  expect(notes[0]).toMatch(/4\.5 kpc.*2 kpc.*5\.1 times fainter/);
  expect(load('v1.2.2_distance_changed').notes.join()).not.toMatch(/DL_cm/);
});

test("JetSeT's theta_Star is not taken for the scattering angle", () => {
  const { model, notes } = load('v1.3.0_ec_star');
  expect(rowsOf(model)['binary.Star.theta_Star'].value).toBe(90);
  expect(notes.join()).toMatch(
    /theta_Star of 60°.*not carried over.*4 times fainter than at 90° in the Thomson/,
  );
});

// The figures are JetSeT 1.3.0's own for these files. Its grids hold U to 0.3%.
test.for([
  ['v1.3.0_unnormalised', 'U_e', 1.1465e-9],
  ['v1.3.0_array', 'U_e', 6.2726e-6],
  ['v1.3.0_shell', 'U_p', 2.386],
])('%s has the %s that JetSeT reports', ([name, row, value]) => {
  expect(ratio(evaluate(load(name).model).zones[0].energetics[row], value)).toBeLessThan(5e-3);
});

test.for([
  ['v1.3.0_disk', 8.276e16],
  ['v1.3.0_multi', 2.505e17],
])("the disk of %s peaks where JetSeT's does", ([name, nuHz]) => {
  const { nu, zones } = evaluate(load(name).model);
  const light = zones[0].components.Disk;
  expect(ratio(nu[light.indexOf(Math.max(...light))], nuHz)).toBeLessThan(0.12); // one step of the grid
});

describe('dependent parameters', () => {
  test('follow their variables, in the units in which JetSeT held those', () => {
    const rows = rowsOf(withValues(load('v1.3.0_function').model, { B0: 2, size: 3 }));
    expect([rows['func.B'].value, rows['func.R'].value]).toEqual([6, 9e18]);
  });

  test('follow another region', () => {
    expect(rowsOf(withValues(load('v1.3.0_linked').model, { 'radio.B': 7 }))['wind.B'].value).toBe(7);
  });

  test('give a conical jet, a shell and the radii around a disk', () => {
    const rows = rowsOf(
      withValues(load('v1.3.0_disk').model, { theta_open: 45, 'quasar.Disk.L_Disk': 1e46 }),
    );
    expect(ratio(rows['quasar.R'].value, rows['quasar.R_H'].value)).toBeLessThan(1e-12);
    expect(ratio(rows['quasar.BLR.R_BLR'].value, 3.15e17)).toBeLessThan(1e-12);
    expect(rowsOf(load('v1.3.0_shell').model)).toMatchObject({
      'shell.R': { value: 1.2e19 },
      'shell.protons.T_esc': { value: 1e10 },
    });
  });

  test('keep their value, with a note, when the expression is not arithmetic', () => {
    const { model, notes } = altered('v1.3.0_dependent_par', 'B0/2', 'f(B)');
    expect(rowsOf(model)['pwn_dep.B'].parameter).toEqual({ value: 1e-4, frozen: true, log: true });
    expect(notes[0]).toMatch(/pwn_dep\.B depended on the expression "f\(B\)"/);
  });

  test('take an angle in degrees under a sine', () => {
    const region = { parameters: new Map([['theta', { unit: 'deg' }]]) };
    expect(translate('1/np.sin(theta)**2', region)).toBe('1/sin((theta * pi / 180))^2');
    expect(translate('np.sin(np.deg2rad(theta))', region)).toBe('sin(((theta) * pi / 180))');
  });
});

test('a composite expression that is not a sum is told', () => {
  expect(altered('v1.3.0_fitmodel_two', 'pwn+snr', 'pwn*snr').notes.join()).toMatch(
    /"pwn\*snr" is not a plain sum/,
  );
  expect(altered('v1.3.0_fitmodel_two', 'pwn+snr', '( snr )').model.zones.map(({ muted }) => muted)).toEqual([
    true,
    false,
  ]);
});

test('a distribution that is a Python function is refused, with a way round', () => {
  expect(() => load('v1.3.0_custom')).toThrow(/"kappa".*EmittersArrayDistribution/);
});

describe('a pickle is inert data', () => {
  test('a call is only recorded', () => {
    const marker = join(tmpdir(), `galsed-pickle-${process.pid}`);
    const command = `touch ${marker}`;
    const bytes = Buffer.from(
      `\x80\x04cos\nsystem\n\x8c${String.fromCharCode(command.length)}${command}\x85R.`,
      'latin1',
    );
    expect(unpickle(bytes)).toMatchObject({ name: 'system', args: [command] });
    expect(() => parseModelFile(bytes, 'x.pkl')).toThrow(/x\.pkl: this pickle holds no emitting region/);
    expect(existsSync(marker)).toBe(false);
  });

  test('integers keep their sign and size', () => {
    expect(
      unpickle(Buffer.from('\x80\x04J\xf6\xff\xff\xff\x8a\x05\x00\x1c\xf4\xab\xfd\x86.', 'latin1')),
    ).toEqual([-10, -1e10]);
  });

  test('one that is cut off, or never ends, is refused', () => {
    const bytes = readFileSync(join(folder, 'v1.3.0_pl.pkl'));
    expect(() => parseModelFile(bytes.subarray(0, 2000))).toThrow(/cut off/);
    expect(() => parseModelFile(Buffer.from(`\x80\x04${'N'.repeat(3e6)}`, 'latin1'))).toThrow(
      /more instructions than the limit/,
    );
  });
});
