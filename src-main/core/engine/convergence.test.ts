import { expect, test } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { listParameters } from '#core/model/parameters.ts';
import { parseModel, readModel } from '#core/model/read.ts';
import { serializeModel } from '#core/model/write.ts';
import { evaluate } from './index.ts';
import { compareResults } from './testing/compare.ts';
import { extremeDocument } from './testing/extreme-models.ts';
import { errorsAgainstLiteral } from './testing/literal/compare.ts';
import { logGrid, withAccuracy } from './testing/models.ts';
import { randomModel } from './testing/random-models.ts';

/** GALSED_RANDOM_MODELS=10 runs ten times as many models. */
const seeds = (count) =>
  Array.from({ length: count * Number(process.env.GALSED_RANDOM_MODELS ?? 1) }, (_, seed) => seed);

test.each(seeds(30))('random model %i meets the tolerance against the literal form', (seed) => {
  const errors = errorsAgainstLiteral(randomModel(seed), 7);
  expect(errors.length).toBeGreaterThan(7);
  expect(errors.filter(({ used }) => !(used <= 1))).toEqual([]);
});

test('the standard setting meets the tolerance against the high one, on random models', () => {
  const nu = logGrid(1e3, 1e32, 10);
  const failures = seeds(300).flatMap((seed) => {
    const model = randomModel(seed);
    const [worst] = compareResults(evaluate(model, { nu }), evaluate(withAccuracy(model, 'high'), { nu }));
    return worst.used > 1 ? [{ seed, ...worst }] : [];
  });
  expect(failures).toEqual([]);
});

function unphysical(value, path = 'result') {
  if (typeof value === 'number') return value >= 0 && value < Infinity ? undefined : `${path} is ${value}`;
  if (typeof value === 'string') return /NaN|undefined/.test(value) ? value : undefined;
  for (const key in value) {
    const found = unphysical(value[key], `${path}.${key}`);
    if (found) return found;
  }
  return undefined;
}

test('any model within the bounds gives finite, non-negative results, or is rarely refused by an address', () => {
  const all = [...seeds(600), 2748]; // the last overflows only in its seed photons
  let refused = 0;
  for (const seed of all) {
    const model = readModel(extremeDocument(seed));
    expect(parseModel(serializeModel(model))).toEqual(model);
    let result;
    try {
      result = evaluate(model, { details: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(listParameters(model).map(({ address }) => address)).toContain(error.address);
      refused++;
    }
    expect(unphysical(result), `seed ${seed}`).toBeUndefined();
  }
  expect(refused / all.length).toBeLessThan(1 / 20);
});

test.each([1047, 1079, 1387, 2806, 4719, 6015, 10905, 11838])(
  'random model %i hides no feature between its samples',
  (seed) => {
    const [model, nu] = [randomModel(seed), logGrid(1e6, 1e32, 10)];
    const [worst] = compareResults(evaluate(model, { nu }), evaluate(withAccuracy(model, 'high'), { nu }));
    expect(worst.used).toBeLessThan(1);
  },
);
