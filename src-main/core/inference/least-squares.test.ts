import { expect, test } from 'vitest';
import { minimise } from './least-squares.ts';
import { FINAL } from './search.ts';

const rosenbrock = ([x, y]: Float64Array) => Float64Array.of(10 * (y - x * x), 1 - x);
const wide = { low: -10, high: 10 };
const start = Float64Array.of(-1.2, 1);

test("it follows Rosenbrock's valley to the minimum", () => {
  const { point, converged } = minimise(rosenbrock, [wide, wide], start, FINAL);
  expect([...point, converged]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6), true]);
});

test('it ends exactly on a bound, with the other coordinate at its best there', () => {
  const { point } = minimise(rosenbrock, [{ low: -10, high: 0.5 }, wide], start, FINAL);
  expect([...point]).toEqual([0.5, expect.closeTo(0.25, 6)]);
});

test('it keeps out of points that are not valid', () => {
  const { point } = minimise(
    ([x]) => (x > 2 ? undefined : Float64Array.of(x - 3)),
    [wide],
    Float64Array.of(0),
    FINAL,
  );
  expect(point[0]).toBeLessThanOrEqual(2);
  expect(point[0]).toBeCloseTo(2, 4);
});

test('it says when it runs out of iterations', () => {
  expect(minimise(rosenbrock, [wide, wide], start, { ...FINAL, iterations: 3 }).converged).toBe(false);
});
