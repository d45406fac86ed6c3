import { ifValid } from '../checks.ts';
import type { Likelihood } from '../likelihood.ts';
import { clamp } from '../parameters.ts';
import { Random } from '../random.ts';

/** By then V8 has compiled the engine. */
const MOST_CALLS = 4000;
/** Of the logarithm of each value. */
const SCATTER = 0.15;

/**
 * Work for a helper while the leader fits: χ² around the start, which compiles the engine and fills its matrices on that
 * thread. No result depends on it. Each call computes one point, and says whether another is worth while.
 */
export function createRehearsal({
  parameters,
  chiSquared,
}: Pick<Likelihood, 'parameters' | 'chiSquared'>): () => boolean {
  const [random, values] = [new Random(0), new Float64Array(parameters.length)];
  let calls = 0;
  return () => {
    parameters.forEach(({ start, min, max }, i) => {
      values[i] = clamp(start * Math.exp(SCATTER * random.normal()), min, max);
    });
    ifValid(() => chiSquared(values));
    return ++calls < MOST_CALLS;
  };
}
