/** Whole posteriors of real models, against what is known of them in another way. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TEV_ERG } from '#core/base/constants.ts';
import { type Interval, intervalOf } from '#core/base/statistics.ts';
import { bandFlux, energyAbove, evaluateResolved } from '#core/engine/index.ts';
import { compileModel } from '#core/model/resolve.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { createLikelihood } from '../likelihood.ts';
import { Stopped } from '../monitor.ts';
import type { Checkpoint, PosteriorResult } from '../posterior-types.ts';
import { samplePosterior } from '../posterior.ts';
import { Random } from '../random.ts';
import {
  changed,
  CUT,
  decades,
  FREE,
  P,
  REMNANT,
  simulate,
  START,
  TEV,
  TRUTH,
  W,
} from '../testing/simulate.ts';
import { withDerived } from './derived.ts';

const data = [simulate(REMNANT, TEV, 0.1, 1)];
const keptOf = ({ chain, burn }: PosteriorResult, address: string) =>
  chain.values
    .filter((_, i) => chain.addresses[i % chain.addresses.length] === address)
    .slice(burn * chain.walkers);

describe('derived quantities and bands are those of the full engine at every sample', () => {
  const first = samplePosterior({ model: START, data, free: FREE, steps: 60 });
  const result = withDerived(first, [
    { energyAbove: '10 TeV' },
    { band: [1e17, 1e18] },
    { expression: `${P} - 2` },
  ]);
  const resolve = compileModel(START, FREE);
  const columns = FREE.map((address) => keptOf(result, address));
  const resolved = Array.from(columns[0], (_, i) => resolve(columns.map((column) => column[i])));
  const at = result.bands.nu.findIndex((nu) => nu > 1e28);
  const nu = result.bands.nu.slice(at, at + 1);
  const named = (name: string) => result.derived.find((each) => each.name === name)!;
  const band = Object.fromEntries(Object.entries(result.bands).map(([key, curve]) => [key, curve[at]]));

  test.each([
    ['an energy', named(`${W}_above(10 TeV)`), (each) => energyAbove(each, 10 * TEV_ERG)[0].energyErg],
    [
      'a flux',
      named('band_flux(1e17 Hz:1e18 Hz)'),
      (each) => bandFlux(each, 1e17, 1e18).energyFluxErgPerCm2S,
    ],
    ['an expression', named(`${P} - 2`), (each) => each.zones[0].emitters[0].values.p - 2],
    ['the cut-off of the spectrum', band, (each) => evaluateResolved(each, { nu }).sum[0]],
  ] as [string, Interval, (each: (typeof resolved)[0]) => number][])('%s', (_, found, compute) => {
    // A percentile of n draws scatters by 1.5σ/√n at most.
    const scatter = 1.5 / Math.sqrt(found === (band as unknown) ? 1000 : 4000);
    const exact = intervalOf(Float64Array.from(resolved, compute));
    for (const key of ['p16', 'median', 'p84'] as const)
      expect(Math.abs(found[key] - exact[key])).toBeLessThan((3 * scatter * (exact.p84 - exact.p16)) / 2);
  });

  test('the bands hold at every frequency that a plot shows, up to the very end of the spectrum', () => {
    const { nu, ...bands } = result.bands;
    const spectra = resolved.map((each) => evaluateResolved(each, { nu }).sum);
    const floor = 1e-8 * Math.max(...bands.median);
    const misses = Array.from(nu.keys()).flatMap((i) => {
      const exact = intervalOf(Float64Array.from(spectra, (spectrum) => spectrum[i]));
      if (exact.p16 < floor) return [];
      const sigma = Math.log(exact.p84 / exact.p16) / 2;
      return ['p16', 'median', 'p84'].map((key) => Math.abs(Math.log(bands[key][i] / exact[key])) / sigma);
    });
    expect(misses.length).toBeGreaterThan(300);
    expect(Math.max(...misses)).toBeLessThan((4 * 1.5) / Math.sqrt(400)); // the fewest draws
  });

  test('a posterior without bands is otherwise the same', () => {
    const { bands, ...rest } = samplePosterior(
      { model: START, data, free: FREE, steps: 60 },
      { bands: false },
    );
    expect(bands.nu).toHaveLength(0);
    expect({ ...rest, bands: first.bands, typical: first.typical }).toEqual(first);
  });

  test('every array of a result has a buffer of its own, so that no copy takes a slab along', () => {
    const arraysIn = (value) =>
      ArrayBuffer.isView(value)
        ? [value]
        : Object.values(typeof value === 'object' ? (value ?? {}) : {}).flatMap(arraysIn);
    const arrays = arraysIn(result);
    expect(arrays.length).toBeGreaterThan(10);
    expect(arrays.filter((array) => array.byteLength < array.buffer.byteLength)).toEqual([]);
  });

  test('nothing is sampled again, and a quantity with no value is named', () => {
    expect([result.chain === first.chain, first.check!.largestDifference < 0.5]).toEqual([true, true]);
    expect(withDerived(first, [{ expression: `sqrt(${P} - 2.5)` }]).warnings.join()).toMatch(
      /no finite value at \d+%/,
    );
  });
});

test('a chain finds a long tail toward no cut-off, and nested sampling its evidence', () => {
  const model = changed(REMNANT, { [`${CUT}.max`]: 1e15, [`${P}.min`]: 2, [`${P}.max`]: 3.5 });
  const request = { model, data: [simulate(REMNANT, decades(25.9, 27.9, 12), 0.21)], free: FREE };
  // A sum over a grid, on which the flux is linear in W.
  const { predict } = createLikelihood(request, { forChain: true });
  const [lowest, span] = [Math.log(1.95695e6), Math.log(1e15 / 1.95695e6)];
  let [all, tail] = [0, 0];
  for (let p = 2.015; p < 3.5; p += 0.03)
    for (let cut = lowest + span / 200; cut < lowest + span; cut += span / 100) {
      const flux = predict(Float64Array.of(TRUTH[W], p, Math.exp(cut)));
      for (let w = -2; w < 2; w += 0.02) {
        const chi2 = request.data[0].points.reduce(
          (sum, { nufnu, err_lo }, i) => sum + ((flux[i] * Math.exp(w) - nufnu) / err_lo!) ** 2,
          0,
        );
        const part = (Math.exp(-chi2 / 2) * 0.02 * 0.02 * 0.01) / Math.log(1e6);
        all += part;
        if (cut > lowest + 0.4 * span) tail += part;
      }
    }
  expect(tail / all).toBeGreaterThan(0.02);
  expect(tail / all).toBeLessThan(0.5);
  const [chain, nested] = [samplePosterior(request), samplePosterior({ ...request, method: 'nested' })];
  for (const result of [chain, nested]) {
    const cuts = keptOf(result, CUT);
    const share = cuts.filter((cut) => Math.log(cut) > lowest + 0.4 * span).length / cuts.length;
    expect(Math.abs(share - tail / all)).toBeLessThan(4 * Math.sqrt(tail / all / 1500));
  }
  expect(Math.abs(nested.evidence!.logEvidence - Math.log(all))).toBeLessThan(3 * nested.evidence!.error);
});

test('nested sampling that is stopped, at any stage, goes on to the same result', () => {
  const request = { model: START, data, free: FREE, method: 'nested', livePoints: 60 } as const;
  const whole = samplePosterior(request);
  const resume: Checkpoint[] = [];
  for (const [stage, done] of [
    ['nesting', 1],
    ['nesting', 300],
    ['weighing', 1],
  ] as const) {
    let stop = false;
    const attempt = () =>
      samplePosterior(request, {
        resume: [...resume],
        onCheckpoint: (checkpoint) => resume.push(checkpoint),
        onProgress: (progress) => (stop ||= progress.stage === stage && progress.done >= done),
        shouldStop: () => stop,
      });
    expect(attempt).toThrow(Stopped);
  }
  expect(samplePosterior(request, { resume })).toEqual(whole);
});

test('a measured value and a flux scale count as their Gaussians, and have pulls', () => {
  // The data fix W times the scale. W is measured as 1.1 ± 0.01 of the truth, so the scale is 1/1.1.
  const linked = changed(REMNANT, { 'shell.NH_cold_to_rel_e.link': `${W} / ${TRUTH[W]}` });
  const model = changed(linked, { 'shell.NH_cold_to_rel_e.measured': '1.1:0.01' });
  const set = { ...simulate(REMNANT, TEV, 0.002), fluxScale: 0.1 };
  const { parameters, pulls, evidence } = samplePosterior({
    model,
    data: [set],
    free: [W],
    method: 'nested',
    livePoints: 100,
  });
  expect(parameters.map(({ nuisance }) => nuisance)).toEqual([undefined, true]);
  expect(pulls!.map(({ median }) => median)).toEqual([expect.closeTo(-0.9, 1), expect.closeTo(-0.08, 0.7)]);
  // Z is the scale's normalised prior, times the widths of the data in the scale and of the measurement in ln W.
  const widths = (2 * Math.PI * (0.002 / Math.sqrt(20) / 1.1) * (0.01 / 1.1)) / Math.log(1e6);
  const exact = Math.log(widths / (0.1 * Math.sqrt(2 * Math.PI))) - (1 / 1.1 - 1) ** 2 / 0.02;
  expect(Math.abs(evidence!.logEvidence - exact)).toBeLessThan(3 * evidence!.error);
});

/** GALSED_TRIALS sets another number. */
const TRIALS = Number(process.env.GALSED_TRIALS ?? 24);

test(
  '68% intervals hold the truth 68% of the time, with one instrument miscalibrated',
  { timeout: 3000 * TRIALS + 60_000 },
  () => {
    const model = changed(REMNANT, { 'settings.nu_min': 1e25, 'settings.points': 20 });
    const held = [0, 0, 0, 0, 0];
    for (let trial = 0; trial < TRIALS; trial++) {
      const random = new Random(trial, 1);
      const [fluxScale, energyScale] = [1 + 0.15 * random.normal(), 1 + 0.1 * random.normal()];
      const seen = simulate(REMNANT, decades(26.5, 28.2, 10), 0.08, 2 * trial + 1);
      const factor = fluxScale / energyScale; // the file's energies times the scale are true, and its photons are
      const points = seen.points.map(({ nu_hz, nufnu, err_lo, ...rest }) => ({
        ...rest,
        nu_hz: nu_hz / energyScale,
        nufnu: nufnu * factor,
        err_lo: err_lo! * factor,
        err_hi: err_lo! * factor,
      }));
      const sets = [
        simulate(REMNANT, decades(25.5, 27.3, 8), 0.08, 2 * trial),
        { ...seen, name: 'off', points, fluxScale: 0.15, energyScale: 0.1 },
      ];
      const truth = { ...TRUTH, 'flux_scale@off': fluxScale, 'energy_scale@off': energyScale };
      samplePosterior({
        model,
        data: sets,
        free: FREE,
        walkers: 16,
        steps: 80,
        seed: trial,
      }).parameters.forEach(
        ({ address, p16, p84 }, i) =>
          (held[i] += Number(truth[address] > p16 && truth[address] < p84) / TRIALS),
      );
    }
    if (process.env.GALSED_TRIALS) console.log(held);
    for (const share of held)
      expect(Math.abs(share - 0.68)).toBeLessThan(3 * Math.sqrt((0.68 * 0.32) / TRIALS));
  },
);

const FOLDER = process.env.GALSED_FLUX_POINTS;

test.skipIf(!FOLDER)('the evidence of RX J1713 is that of a quadrature', () => {
  const { points } = readFluxPoints(readFileSync(join(FOLDER!, 'rxj1713_hess_ipac.dat'), 'utf8'));
  const { evidence } = samplePosterior({
    model: START,
    data: [newDataSet('hess', points)],
    free: FREE,
    method: 'nested',
  });
  expect(Math.abs(evidence!.logEvidence + 30.29)).toBeLessThan(3 * evidence!.error);
});
