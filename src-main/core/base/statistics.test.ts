import fc from 'fast-check';
import { expect, test } from 'vitest';
import { intervalOf } from './statistics.ts';

test('percentiles that are selected are those of the sorted values, with ties and in any order', () => {
  const numbers = fc.oneof(fc.integer({ min: 0, max: 3 }), fc.double({ min: -9, max: 9, noNaN: true }));
  fc.assert(
    fc.property(fc.array(numbers, { minLength: 1, maxLength: 900, size: 'max' }), (list) => {
      const sorted = Float64Array.from(list).sort();
      const at = (share) => {
        const place = share * (list.length - 1);
        const below = sorted[Math.floor(place)];
        return below + (sorted[Math.ceil(place)] - below) * (place % 1) + 0;
      };
      for (const values of [Float64Array.from(list), sorted.slice(), sorted.toReversed()])
        expect(Object.values(intervalOf(values)).map((value) => value + 0)).toEqual(
          [0.5, 0.16, 0.84, 0.025, 0.975].map(at),
        );
    }),
    { seed: 1 },
  );
});

test('percentiles hold for values that span decades, are all alike, or are not all finite', () => {
  const ramp = (change) => Float64Array.from({ length: 1001 }, (_, i) => change((i * 387) % 1001));
  expect(intervalOf(ramp((n) => 2 ** (n - 500)))).toEqual({
    p2_5: 2 ** -475,
    p16: 2 ** -340,
    median: 1,
    p84: 2 ** 340,
    p97_5: 2 ** 475,
  });
  expect(Object.values(intervalOf(ramp(() => 7)))).toEqual([7, 7, 7, 7, 7]);
  for (const odd of [Infinity, NaN])
    expect(intervalOf(ramp((n) => (n > 990 ? odd : n)))).toMatchObject({ p2_5: 25, median: 500, p97_5: 975 });
});
