import { expect, test } from 'vitest';
import { ELECTRON_REST_ERG, H_ERG_S, PC_CM } from '#core/base/constants.ts';
import { editModel, withValues } from '#core/model/edit.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { bandFlux, createFluxModel, energyAbove, evaluate } from '../index.ts';
import { referenceModel, referenceResult, REFERENCES, worstError } from '../testing/compare.ts';
import { electrons, integrateOverLog, logGrid, oneZone, relativeError } from '../testing/models.ts';

const nu = logGrid(1e8, 1e26, 1);
const blob = (parameters) =>
  oneZone({ kind: parameters ? 'beamed' : 'unbeamed', parameters, emitters: [electrons({})] });
const expectScaled = (actual, expected, factor) =>
  expected.forEach((value, i) =>
    expect(Math.abs(actual[i] - factor * value)).toBeLessThanOrEqual(1e-6 * factor * value),
  );

test.each([0.3, 10])('a Doppler factor of %d moves the spectrum by δ and raises it by δ⁴', (delta) => {
  const seen = evaluate(blob({ beam_obj: delta }), { nu: nu.map((each) => delta * each) });
  expectScaled(seen.sum, evaluate(blob(), { nu }).sum, delta ** 4);
});

test('both forms of beaming agree where they mean the same', () => {
  const [byAngle, byDelta] = [{ BulkFactor: 2, theta: 30 }, { beam_obj: 2 }].map(
    (each) => evaluate(blob(each), { nu }).zones[0],
  );
  expectScaled(byAngle.sum, byDelta.sum, 1);
  expectScaled(Object.values(byAngle.energetics), Object.values(byDelta.energetics), 1);
});

test('flux falls as 1/d²', () => {
  expectScaled(
    evaluate(withValues(blob(), { DL_cm: '9 kpc' }), { nu }).sum,
    evaluate(blob(), { nu }).sum,
    1 / 9,
  );
});

test('src is 4πd² times obs, and blob is the zone at rest', () => {
  const [obs, src, own] = ['obs', 'src', 'blob'].map((frame) =>
    evaluate(blob({ beam_obj: 10 }), { nu, frame }),
  );
  expectScaled(src.sum, obs.sum, 4 * Math.PI * (3000 * PC_CM) ** 2);
  expectScaled(own.nu, nu, 0.1);
  expectScaled(own.sum, evaluate(blob(), { nu: own.nu, frame: 'src' }).sum, 1);
});

test('zones add up, and a muted part is left out', () => {
  const model = referenceModel('source-cooled-two-zone');
  const both = evaluate(model);
  expectScaled(
    both.sum,
    both.zones[0].sum.map((value, i) => value + both.zones[1].sum[i]),
    1,
  );
  expect(evaluate(editModel(model, ({ zones }) => (zones[0].muted = true))).sum).toEqual(both.zones[1].sum);
  const dark = evaluate(editModel(model, ({ zones }) => (zones[1].fields[0].muted = true))).zones[1];
  expect(Object.keys(dark.components)).toEqual(['Sync', 'SSC']);
  expect(dark.energetics.U_CMB).toBe(0);
});

test("a star's own light is drawn unboosted, and is summed only when switched on", () => {
  const grid = logGrid(1e11, 1e17, 20);
  const lit = (Star) =>
    evaluate(oneZone({ kind: 'beamed', fields: [{ name: 'Star', type: 'star' }], components: { Star } }), {
      nu: grid,
      frame: 'src',
    });
  expect(Math.max(...lit('off').sum)).toBe(0);
  expect(lit('on').sum).toEqual(lit('off').zones[0].thermal.Star);
  expect(relativeError(integrateOverLog(grid, lit('on').sum), 1e38)).toBeLessThan(1e-3);
});

test('a flux and the report do not depend on which other frequencies are asked for, or on their order', () => {
  const model = referenceModel('source-remnant');
  const [all, few] = [nu, [nu[12], nu[3]]].map((each) => evaluate(model, { nu: each }));
  expect([...few.sum]).toEqual([all.sum[12], all.sum[3]]);
  expect(few.zones[0].energetics).toEqual(all.zones[0].energetics);
  expect(() => evaluate(model, { nu: [1e9, 0] })).toThrow('nu[1]: 0 is not a finite frequency above 0');
});

test.each(REFERENCES)(
  'the luminosities of %s are the integrals of its spectra, and a fit sees its flux',
  (name) => {
    const model = editModel(referenceModel(name), ({ zones }) =>
      zones.forEach(({ fields }) => fields.forEach((field) => (field.absorbs = false))),
    );
    const grid = logGrid(1e-2, 1e32, 40);
    for (const { components, energetics, delta } of evaluate(model, { nu: grid, frame: 'src' }).zones)
      for (const [component, values] of Object.entries(components)) {
        const row = `L_${component.replace('PP', 'pp')}`;
        if (/neutrino|Bremss/.test(component)) continue;
        expect(
          relativeError(
            energetics[row] ?? energetics[`${row}_rf`],
            integrateOverLog(grid, values) / delta ** 4,
          ),
          row,
        ).toBeLessThan(2e-3);
      }
    const expected = referenceResult(name);
    if (!expected.sum) return; // evolved protons have a reference for their gamma rays and neutrinos alone
    const half = (values) => values.filter((_, i) => i % 2 === 0);
    const flux = createFluxModel(half(expected.nu))(resolveModel(referenceModel(name)));
    expect(worstError(half(expected.nu), flux, half(expected.sum)).used).toBeLessThan(1);
  },
);

test('the flux in a band and the energy above a threshold are those of a power law', () => {
  const model = oneZone({
    emitters: [electrons({ gmin: 10, gmax: 1e8, p: 3, W: 1e45 })],
    components: { SSC: 'off' },
  });
  const [flat] = evaluate(model, { nu: [1e15] }).sum;
  const band = bandFlux(resolveModel(model), 1e14, 1e16);
  expect(relativeError(band.energyFluxErgPerCm2S, flat * Math.log(100))).toBeLessThan(2e-3);
  expect(relativeError(band.photonFluxPerCm2S, (flat * (1e-14 - 1e-16)) / H_ERG_S)).toBeLessThan(2e-3);
  const above = (gamma) => energyAbove(resolveModel(model), gamma * ELECTRON_REST_ERG)[0].energyErg;
  expect(relativeError(above(1e3), (1e45 * (1e-3 - 1e-8)) / (0.1 - 1e-8))).toBeLessThan(1e-6);
  expect([above(0) / 1e45, above(1e9)]).toEqual([expect.closeTo(1, 10), 0]);
});

test('a grid meets whole decades exactly, and an unknown frame is refused', () => {
  const model = oneZone({}, { settings: { points: 25 } });
  expect([...evaluate(model).nu]).toEqual(Array.from({ length: 25 }, (_, i) => Number(`1e${i + 6}`)));
  expect(() => evaluate(model, { frame: 'blobb' })).toThrow(
    'frame: "blobb" is not a choice here; did you mean "blob"?',
  );
});
