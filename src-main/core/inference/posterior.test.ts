import { describe, expect, test } from 'vitest';
import type { Checkpoint, Interval, PosteriorParameter } from './analysis.ts';
import { PC_CM } from '#core/base/constants.ts';
import { samplePosterior } from './posterior.ts';
import { changed, CUT, FREE, P, REMNANT, simulate, START, TEV, W } from './testing/simulate.ts';

const data = [simulate(REMNANT, TEV, 0.05, 1)];

describe('with no data it returns the priors', () => {
  const model = changed(START, {
    'DL_cm.prior': 'normal:1 kpc:100 pc',
    'shell.B.prior': 'uniform',
    [`${CUT}.log`]: false,
    [`${CUT}.prior`]: 'log-uniform',
  });
  const result = samplePosterior({
    model,
    data: [],
    free: [...FREE, 'DL_cm', 'shell.B'],
    walkers: 64,
    steps: 2000,
  });
  const between = (low: number, high: number) => (x: number) => (x - low) / (high - low);
  const logBetween = (low: number, high: number) => (x: number) => Math.log(x / low) / Math.log(high / low);
  const find = (address: string) => result.parameters.find((each) => each.address === address)!;

  test.each([
    [P, between(-1, 5)],
    [W, logBetween(1e44, 1e50)],
    ['shell.B', between(1e-6, 1e-3)],
    [CUT, logBetween(1.95695e6, 1.95695e9)],
  ])('%s', (address, share) => {
    const parameter = find(address);
    for (const [key, expected] of Object.entries({
      p2_5: 0.025,
      p16: 0.16,
      median: 0.5,
      p84: 0.84,
      p97_5: 0.975,
    })) {
      const error = Math.sqrt((expected * (1 - expected)) / parameter.effectiveSamples!);
      expect(Math.abs(share(parameter[key as keyof Interval]) - expected)).toBeLessThan(4 * error);
    }
  });

  test('a normal one, on a logarithmic scale', () => {
    const { median, p16, p84, effectiveSamples } = find('DL_cm');
    const pulls = [p16, median, p84].map((value) => (value / (1000 * PC_CM) - 1) / 0.1);
    // The error of these percentiles is at most 1.5σ/√N.
    [-0.9945, 0, 0.9945].forEach((z, i) =>
      expect(Math.abs(pulls[i] - z)).toBeLessThan((4 * 1.5) / Math.sqrt(effectiveSamples!)),
    );
    expect([result.fit, result.warnings]).toEqual([null, []]);
  });
});

describe('on good data', () => {
  const result = samplePosterior({ model: START, data, free: FREE, steps: 600 });
  const halfWidth = ({ p16, p84 }: Interval) => (p84 - p16) / 2;

  test('it agrees with the fit', () => {
    result.parameters.forEach((parameter: PosteriorParameter, i) => {
      const { value, error } = result.fit!.parameters[i];
      expect(Math.abs(parameter.median - value)).toBeLessThan(0.2 * error!);
      expect(Math.abs(halfWidth(parameter) / error! - 1)).toBeLessThan(0.1);
    });
    const kept = result.chain.chi2.subarray(result.burn * 32);
    expect(kept.reduce((a, b) => a + b) / kept.length - result.fit!.chi2).toBeCloseTo(3, 0);
    expect(result.warnings).toEqual([]);
  });

  test('the energy above 1 TeV is W, since gmin is 1 TeV', () => {
    const energy = result.derived.find(({ name }) => name === 'shell.electrons.W_above')!;
    const [sampled] = result.parameters;
    expect(Math.abs(energy.median - sampled.median)).toBeLessThan(0.1 * halfWidth(sampled));
    expect(Math.abs(halfWidth(energy) / halfWidth(sampled) - 1)).toBeLessThan(0.1);
    expect(result.derived.map(({ name }) => name)).toContain('shell.L_Sync');
  });

  test('the bands are nested, and narrower than one point where the data are', () => {
    const { nu, p2_5, p16, median, p84, p97_5 } = result.bands;
    expect(
      nu.every(
        (_, i) => p2_5[i] <= p16[i] && p16[i] <= median[i] && median[i] <= p84[i] && p84[i] <= p97_5[i],
      ),
    ).toBe(true);
    const i = nu.findIndex((each) => each > 1e27);
    const width = (p84[i] - p16[i]) / 2 / median[i];
    expect([width > 0.05 / Math.sqrt(20) / 1.2, width < 0.05]).toEqual([true, true]);
  });
});

test('a normal prior on the distance carries over to the energy', () => {
  const model = changed(REMNANT, { 'DL_cm.prior': 'normal:2 kpc:100 pc' });
  const exact = [simulate(REMNANT, TEV, 0.001)];
  const { median, p16, p84 } = samplePosterior({ model, data: exact, free: ['DL_cm', W], steps: 600 })
    .parameters[1];
  expect(median / 4.8e47).toBeCloseTo(1, 1);
  expect((p84 - p16) / 2 / median / 0.1).toBeCloseTo(1, 0.7);
});

test('it warns of a short chain, and of a prior with no range', () => {
  const warnings = (changes: object) =>
    samplePosterior({ model: START, data, free: FREE, steps: 50, ...changes }).warnings.join();
  expect(warnings({})).toMatch(/too short.*Run about/);
  expect(warnings({ steps: 1 })).toMatch(/too short to measure/);
  expect(warnings({ free: [...FREE, 'shell.NH_cold_to_rel_e'] })).toMatch(/NH_cold_to_rel_e runs toward/);
});

describe('checkpoints', () => {
  const request = { model: START, data, free: FREE, walkers: 9, steps: 60, seed: 7 };
  const resume: Checkpoint[] = [];
  let done = 0;
  const stopped = samplePosterior(request, {
    onCheckpoint: (checkpoint) => resume.push(checkpoint),
    onProgress: (progress) => (done = progress.stage === 'sampling' ? progress.done : done),
    shouldStop: () => done >= 25,
  });

  test('a stopped chain goes on as if it had not stopped, from any of them', () => {
    const whole = samplePosterior(request);
    expect([stopped.chain.steps, resume.at(-1)!.steps]).toEqual([25, 25]);
    expect(samplePosterior(request, { resume })).toEqual(whole);
    expect(samplePosterior(request, { resume: resume.slice(0, 1) }).chain).toEqual(whole.chain);
    expect(samplePosterior({ ...request, seed: 8 }).chain.values).not.toEqual(whole.chain.values);
  });

  test('names, the burn-in and what is derived may change', () => {
    const [model, renamed] = [changed(START, { name: 'Other' }), [{ ...data[0], name: 'other' }]];
    const other = { ...request, model, data: renamed, steps: 25, burn: 3, derive: [{ expression: P }] };
    expect(samplePosterior(other, { resume }).chain).toEqual(stopped.chain);
  });

  test('those of another chain, or with a gap, are refused', () => {
    expect(() => samplePosterior({ ...request, seed: 8 }, { resume })).toThrow('another model');
    expect(() => samplePosterior({ ...request, model: REMNANT }, { resume })).toThrow('another model');
    for (const changes of [
      { method: 'nested', walkers: undefined, steps: undefined },
      { model: changed(START, { 'foreground.N_H': 1e21 }) },
      { model: changed(START, { 'shell.R.measured': '10 pc:1 pc' }) },
      { data: [{ ...data[0], sees: ['shell.EC_CMB'] }] },
      { laterOption: 1 },
    ] as const)
      expect(() => samplePosterior({ ...request, ...changes }, { resume })).toThrow('another model');
    expect(() => samplePosterior({ ...request, steps: 10 }, { resume })).toThrow('25 steps already');
    expect(() => samplePosterior(request, { resume: resume.slice(1) })).toThrow('missing');
    expect(() =>
      samplePosterior(request, { resume: [{ ...resume[0], bytes: resume[0].bytes.slice(0, -8) }] }),
    ).toThrow('damaged');
  });
});

test.each([
  [{ walkers: 5 }, /walkers.*from 6 to/],
  [{ steps: 1e9 }, /steps: must be/],
  [{ walkers: 10_000, steps: 100_000 }, /is 1,250 steps/],
  [{ seed: -1 }, /seed/],
  [{ steps: 10, burn: 10 }, /burn/],
  [{ livePoints: 100 }, /livePoints: belongs to nested/],
  [{ method: 'nested', steps: 100 }, /steps: belongs to a chain/],
  [{ derive: [{ energyAbove: '-1 TeV' }] }, /threshold/],
  [{ free: [] }, /needs a free parameter/],
  [{ model: changed(START, { [`${P}.prior`]: 'log-uniform' }) }, /needs a min above 0/],
])('a bad request is refused (%#)', (changes, message) => {
  expect(() => samplePosterior({ model: START, data, free: FREE, ...changes })).toThrow(message);
});
