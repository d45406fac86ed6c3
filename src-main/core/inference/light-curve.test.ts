import { expect, test } from 'vitest';
import { bandFlux, evaluate, pairDepthsOf } from '#core/engine/index.ts';
import { referenceModel } from '#core/engine/testing/compare.ts';
import { hertzOf } from '#core/engine/testing/models.ts';
import { withValues } from '#core/model/edit.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import { lightCurve } from './light-curve.ts';

const bands = [
  { fromHz: hertzOf(1e3), toHz: hertzOf(1e4) },
  { fromHz: hertzOf(1e12), toHz: hertzOf(1e14), of: 'photons' },
];

test.for([{}, { 'orbit.incl': 85 }, { 'orbit.e': 0.9, 'orbit.a': '3 au' }, { 'foreground.N_H': 1e22 }])(
  'a light curve is the flux in the band at each phase, to a hundredth, with %j',
  (values) => {
    const model = withValues(referenceModel('orbit-behind'), values);
    const { phase, fluxes } = lightCurve(model, { bands, phases: 23 });
    bands.forEach(({ fromHz, toHz, of }, band) => {
      const exact = Array.from(phase, (each) => bandFlux(stateAt(model, { phase: each }), fromHz, toHz)).map(
        (flux) => (of ? flux.photonFluxPerCm2S : flux.energyFluxErgPerCm2S),
      );
      const floor = Math.max(...exact) / 100;
      exact.forEach((value, i) =>
        expect(Math.abs(fluxes[band][i] - value)).toBeLessThan(0.01 * Math.max(value, floor)),
      );
    });
  },
);

test('the map of pair depths is that of each phase, and is infinite in an eclipse', () => {
  const model = withValues(referenceModel('orbit-behind'), { 'orbit.incl': 85 });
  const [{ phaseEdges, nuEdges, tau }] = pairDepthsOf(resolveModel(model));
  const [columns, row, column] = [phaseEdges.length - 1, 15, 20];
  const at = withValues(model, { 'orbit.phase': (phaseEdges[column] + phaseEdges[column + 1]) / 2 });
  const [expected] = evaluate(at, { nu: [Math.sqrt(nuEdges[row] * nuEdges[row + 1])] }).zones[0].absorption
    .tau;
  expect(tau[row * columns + column]).toBeCloseTo(expected, 9);
  expect(tau[row * columns + Math.floor(0.058 * columns)]).toBe(Infinity);
});

test('a light curve needs an orbit and a band', () => {
  expect(() => lightCurve(referenceModel('core-pwn'), { bands })).toThrow(/^orbit: this model has none/);
  expect(() => lightCurve(referenceModel('orbit-behind'), { bands: [{ fromHz: 2, toHz: 1 }] })).toThrow(
    /^bands: /,
  );
});
