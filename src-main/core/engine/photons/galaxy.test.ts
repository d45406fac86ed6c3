import { expect, test } from 'vitest';
import { ELECTRON_REST_ERG, EV_ERG, PC_CM, TEV_ERG } from '#core/base/constants.ts';
import { galacticOf } from '#core/base/sky.ts';
import { RESOLUTIONS } from '../numerics/resolution.ts';
import { tabulate } from '../particles/population.ts';
import { compton } from '../radiation/compton.ts';
import { fieldDepth } from '../radiation/field-depth.ts';
import { fieldSeed } from '../radiation/seed-table.ts';
import { relativeError } from '../testing/models.ts';
import { photonField } from './field.ts';

const { standard } = RESOLUTIONS;
const part = { type: 'galaxy' };
const lightOf = (values, kpc) =>
  photonField(part, values, { beaming: { bulk: 1, beta: 0 }, distanceCm: 1e3 * kpc * PC_CM }, standard);
const densitiesAt = (values, kpc) => lightOf(values, kpc).glows.map(({ amount }) => amount / EV_ERG);
const depthOf = (values, kpc, teV) =>
  fieldDepth(
    { part, values, light: lightOf(values, kpc) },
    1e3 * kpc * PC_CM,
    standard,
  )(Math.log((teV * TEV_ERG) / ELECTRON_REST_ERG));

test.each([
  [0, 0, 8, [0.0985, 0.2704, 0.2492, 0.1405]],
  [79.845, 0.7, 9, [0.016, 0.0679, 0.0726, 0.0437]],
  [6.77, -4.79, 6.2, [0.035, 0.1152, 0.1137, 0.0661]],
])('toward l = %f°, b = %f° and %f kpc, the depths are those of a dense quadrature', (l, b, kpc, depths) => {
  [30, 100, 300, 1000].forEach((teV, i) =>
    expect(Math.abs(depthOf({ l, b }, kpc, teV) - depths[i])).toBeLessThan(1e-3 * depths[i] + 5e-5),
  );
});

test('the densities are the table’s at its nodes, linear between them, and zero outside', () => {
  const near = (values) => values.map((value) => expect.closeTo(value, 9));
  expect(densitiesAt({ l: 0, b: 0 }, 8)).toEqual(near([0, 4.62, 0.51, 294, 0]));
  expect(densitiesAt({ l: 180, b: 0 }, 1)).toEqual(near([0.138, 0.0455, 0.06825, 0.2505, 0.09335]));
  expect(densitiesAt({ l: 33, b: -90 }, 1.5)).toEqual(near([0.07935, 0.0516, 0.04535, 0.231, 0.0416]));
  expect(densitiesAt({ l: 280, b: -33 }, 50)).toEqual([0, 0, 0, 0, 0]);
});

test('a source outside the Galaxy is dimmed by what lies inside', () => {
  expect(depthOf({ l: 280, b: -33 }, 50, 100)).toBeGreaterThan(0.01);
  expect(
    relativeError(depthOf({ l: 280, b: -33 }, 1e5, 100), depthOf({ l: 280, b: -33 }, 25, 100)),
  ).toBeLessThan(1e-9);
});

// The Galactic coordinates are Astropy's.
test.each([
  [83.633, 22.0145, 184.5574, -5.7844],
  [308.1074, 40.9578, 79.8455, 0.7001],
  [266.4168, -29.0078, 359.9442, -0.0461],
  [80.894, -69.756, 280.4651, -32.8885],
])('RA %f°, Dec %f° is l = %f°, b = %f°', (RA, Dec, l, b) => {
  expect(galacticOf(RA, Dec)).toEqual({ l: expect.closeTo(l, 3), b: expect.closeTo(b, 3) });
  expect(relativeError(depthOf({ RA, Dec }, 5, 100), depthOf({ l, b }, 5, 100))).toBeLessThan(1e-4);
});

test('electrons scatter it as they do its five grey bodies', () => {
  const light = lightOf({ l: 30, b: 1 }, 3);
  const electrons = tabulate({ lnDensity: (x) => -1.3 * x, from: 3, to: 20, kinks: [] }, standard);
  const [mixed, ...each] = [light, ...light.glows.map((glow) => ({ ...light, glows: [glow] }))].map((field) =>
    compton(electrons, fieldSeed(field, standard), standard),
  );
  for (let x = -16; x < 19.8; x += 0.7)
    expect(
      relativeError(
        mixed.at(x),
        each.reduce((sum, { at }) => sum + at(x), 0),
      ),
      `${x}`,
    ).toBeLessThan(2e-3);
});
