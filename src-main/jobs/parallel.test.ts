import { describe, expect, test } from 'vitest';
import { bandFlux, evaluate } from '#core/engine/index.ts';
import { fit } from '#core/inference/fit.ts';
import { changed, fixture, FREE, REMNANT, simulate, START, TEV } from '#core/inference/testing/simulate.ts';
import { cellModel } from '#core/inference/sweep-outputs.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { nested, posterior, sweep } from './parallel.ts';

const data = [simulate(REMNANT, TEV, 0.1, 1)];

test('a seed repeats the posterior on any number of threads', () => {
  const request = { model: START, data, free: FREE, walkers: 64, steps: 200, seed: 5 };
  expect(posterior(request, { threads: 3 })).toEqual(posterior(request, { threads: 1 }));
});

test('a seed repeats the leaps of an evolving model on any number of threads, and after a checkpoint', () => {
  const model = changed(fixture('evolve-young-nebula'), {
    'z.electrons.p_1.min': 2,
    'z.electrons.p_1.max': 3.5,
  });
  const free = ['z.eta_B', 'z.electrons.p_1'];
  const request = { model, data: [simulate(model, TEV, 0.05, 1)], free, walkers: 16, steps: 40, seed: 5 };
  const resume = [];
  const { chain, check } = posterior(request, { threads: 3, bands: false });
  posterior(
    { ...request, steps: 25 },
    { threads: 1, bands: false, onCheckpoint: (each) => resume.push(each) },
  );
  expect(posterior(request, { threads: 1, bands: false, resume }).chain).toEqual(chain);
  expect(check.largestDifference).toBeLessThan(0.3);
});

test('a seed repeats nested sampling on any number of threads', () => {
  const request = { model: START, data, free: FREE, livePoints: 100, seed: 5 };
  expect(nested(request, { threads: 3 })).toEqual(nested(request, { threads: 1 }));
});

test('so it does with more first points than a batch holds, and where the fit sets the size of an axis', () => {
  const many = { model: START, data, free: FREE.slice(0, 1), livePoints: 700 };
  const model = changed(START, {
    [`${FREE[0]}.log`]: false,
    [`${FREE[0]}.min`]: 0,
    [`${FREE[0]}.max`]: 1e49,
  });
  for (const request of [many, { ...many, model, livePoints: 60 }])
    expect(nested(request, { threads: 2, bands: false })).toEqual(
      nested(request, { threads: 1, bands: false }),
    );
});

describe('a sweep', () => {
  const model = fixture('core-pwn');
  const field = { address: 'nebula.B', from: 1e-6, to: 1e-3, count: 4, log: true };
  const index = { address: 'nebula.electrons.p', from: 2, to: 2.4, count: 5, log: false };
  const request = {
    model,
    axes: [field, index],
    data,
    band: [1e17, 1e18] as const,
    nu: Float64Array.of(1e15, 1e26),
  };
  const rows = [...sweep(request, { threads: 1 })];

  test('walks the grid with the last axis fastest', () => {
    expect(rows.map((row) => row.index)).toEqual([...Array(20).keys()]);
    expect([0, 3, 5, 19].map((i) => rows[i].values)).toEqual([
      [1e-6, 2],
      [1e-6, 2.3],
      [1e-5, 2],
      [1e-3, 2.4],
    ]);
  });

  test('gives in each cell what its model gives alone', () => {
    const cell = cellModel(request, 13);
    const { sum, zones } = evaluate(cell, { nu: request.nu });
    const { outputs, curve } = rows[13];
    const near = (a: number, b: number) => expect(Math.abs(a - b)).toBeLessThanOrEqual(1e-9 * b);
    for (const [name, value] of Object.entries(zones[0].energetics)) near(outputs[`nebula.${name}`], value);
    near(curve![1], sum[1]);
    near(outputs.band_flux, bandFlux(resolveModel(cell), 1e17, 1e18).energyFluxErgPerCm2S);
    near(outputs.chi2, fit({ model: cell, data, free: [] }).chi2);
  });

  test.each([3, 25])('is the same in %d shards', (count) => {
    const shards = Array.from({ length: count }, (_, i) => [
      ...sweep({ ...request, shard: { index: i + 1, count } }, { threads: 1 }),
    ]);
    expect(shards.flat()).toEqual(rows);
  });

  test('is the same on several threads', () => {
    const large = { ...request, axes: [{ ...field, count: 200 }, index] };
    expect([...sweep(large, { threads: 3 })]).toEqual([...sweep(large, { threads: 1 })]);
  });

  test('names the fault of a cell that is no valid model, and goes on', () => {
    const axes = [{ address: 'nebula.electrons.gmax', from: 1e5, to: 1e7, count: 3, log: true }];
    const [first, second] = sweep({ model, axes });
    expect(first).toMatchObject({
      outputs: {},
      error: expect.stringContaining('must be below nebula.electrons.gmax'),
    });
    expect(second.error).toBeUndefined();
  });

  test('follows links', () => {
    const linked = changed(model, { 'nebula.electrons.p_1.link': 'nebula.electrons.p + 1' });
    const [, row] = sweep({ model: linked, axes: [index] });
    const { energetics } = evaluate(changed(model, { [index.address]: 2.1, 'nebula.electrons.p_1': 3.1 }))
      .zones[0];
    expect(row.outputs['nebula.L_Sync'] / energetics.L_Sync).toBeCloseTo(1, 9);
  });

  test('computes only the rows that are asked for', () => {
    const [row] = sweep({ model, axes: [{ ...field, count: 1e8 }] }, { threads: 1 });
    expect(row.values).toEqual([1e-6]);
  });

  test.each([
    [
      {
        axes: [
          { ...field, count: 1e6 },
          { ...index, count: 1e6 },
        ],
      },
      /at most 100,000,000 cells/,
    ],
    [{ axes: [field, field] }, /nebula.B: is varied twice/],
    [{ axes: [{ ...field, from: 0 }] }, /both ends above 0/],
    [{ axes: [{ ...index, to: 11 }] }, /11 is out of bounds/],
    [{ axes: [{ ...index, count: 2.5 }] }, /whole number/],
    [{ shard: { index: 0, count: 4 } }, /shard: must be a whole number from 1 to 4/],
    [{ band: [2, 1] as const }, /band/],
  ])('refuses a bad request (%#)', (changes, message) => {
    expect(() => sweep({ ...request, ...changes }).next()).toThrow(message);
  });
});
