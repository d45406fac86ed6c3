import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { fit } from '#core/inference/fit.ts';
import { freeAddresses } from '#core/inference/free-values.ts';
import { withValues } from '#core/model/edit.ts';
import { conjunctionsOf } from '#core/model/laws/orbit.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { templates } from './starters.ts';
import { FIRST_ANSWERS, modelOf } from './wizard-model.ts';

const { GALSED_FLUX_POINTS, GALSED_SOURCES } = process.env;
const named = (name) => templates().find((model) => model.name === name);
const pointsOf = (...path) => readFluxPoints(readFileSync(join(...path))).points;

test.each(templates())('$name has a range around each free value, and protons on kafexhiu14', (model) => {
  const free = freeAddresses(model);
  expect(free.length).toBeGreaterThan(2);
  for (const { address, value, fitMin, fitMax } of listParameters(model))
    if (free.includes(address)) expect(fitMin < value && value < fitMax, address).toBe(true);
  for (const { type, pp_model } of model.zones.flatMap(({ emitters }) => emitters))
    if (type === 'protons') expect(pp_model).toBe('kafexhiu14-pythia8');
});

test('the compact object is behind the star just after periastron in LS 5039, and just before it in PSR B1259−63', () => {
  const behind = (name) => conjunctionsOf(resolveModel(named(name)).orbit).superior;
  expect(behind('LS 5039')).toBeCloseTo(0.058, 3);
  expect(behind('PSR B1259−63')).toBeGreaterThan(0.99);
});

// Cascades beside a star, and protons past the reach of the cross-sections' fits, belong to these sources.
test.each(templates())('$name opens with no warning that other values would spare it', (model) => {
  const phases = model.orbit ? [0, 0.5].map((phase) => withValues(model, { 'orbit.phase': phase })) : [];
  const warnings = [model, ...phases].flatMap((each) => evaluate(each).warnings);
  expect(warnings.filter((text) => !/cascade|hold up to about 1 PeV/.test(text))).toEqual([]);
});

test('the cloud’s gamma rays peak far above those of the remnant beside it', () => {
  const { nu, zones } = evaluate(named('Remnant and cloud'));
  const [remnant, cloud] = zones.map(
    ({ components: { PP_gamma } }) => nu[PP_gamma.indexOf(Math.max(...PP_gamma))],
  );
  expect(cloud / remnant).toBeGreaterThan(10);
});

test('the hard-state jet has a flat radio spectrum', () => {
  const { nu, sum } = evaluate(named('Hard-state microquasar'), { nu: [5e9, 5e10] });
  expect(Math.abs(Math.log10(sum[1] / nu[1] / (sum[0] / nu[0])))).toBeLessThan(0.05);
});

test.skipIf(!GALSED_SOURCES).each([
  ['LS 5039', 'ls5039/hess_inferior.ecsv', [0.45, 0.9]],
  ['LS 5039', 'ls5039/hess_superior.ecsv', [0.9, 0.45]],
  ['HESS J0632+057', 'hessj0632/VER-000030-sed-2.ecsv', [0.2, 0.4]],
  ['HESS J0632+057', 'hessj0632/VER-000030-sed-4.ecsv', [0.6, 0.8]],
])('%s starts within a factor of three of %s, on average', (name, file, phases) => {
  const points = pointsOf(GALSED_SOURCES, file).filter(({ upper_limit }) => !upper_limit);
  const { sum } = evaluate(named(name), { nu: points.map(({ nu_hz }) => nu_hz), phases });
  const misses = points.map(({ nufnu }, i) => Math.abs(Math.log(sum[i] / nufnu)));
  expect(Math.exp(misses.reduce((a, b) => a + b) / misses.length)).toBeLessThan(3);
});

test.skipIf(!GALSED_FLUX_POINTS)(
  'the wizard’s nebula fits the Crab as it comes',
  { timeout: 120_000 },
  () => {
    const crab = {
      ...newDataSet('Crab', pointsOf(GALSED_FLUX_POINTS, 'crab_mwl_naima.ecsv')),
      systematic: 0.1,
    };
    const { model, converged, chi2, dof, warnings } = fit({
      model: modelOf({ ...FIRST_ANSWERS, kind: 'nebula' }),
      data: [crab],
    });
    const { R, B } = Object.fromEntries(listOutputs(model).map(({ name, value }) => [name, value]));
    expect([converged, warnings]).toEqual([true, []]);
    expect(chi2 / dof).toBeLessThan(1.5);
    expect([R / 6.17e18, B / 1e-4]).toEqual([expect.closeTo(1, 0), expect.closeTo(1, 0)]);
  },
);
