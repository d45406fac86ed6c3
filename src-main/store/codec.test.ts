import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from './codec.ts';

test('any JSON, beside arrays of any doubles, comes back as it was', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.float64Array(), (json, numbers) => {
      const value = {
        meta: JSON.parse(JSON.stringify(json)),
        deep: [{ numbers, part: numbers.subarray(1) }],
      };
      expect(decode(encode(value))).toEqual(value);
    }),
    { seed: 1 },
  );
});

test('numbers that JSON cannot hold survive', () => {
  const value = { age: Infinity, list: [-Infinity, null, NaN] };
  expect(decode(encode(value))).toEqual(value);
});

test('a path into a prototype is refused', () => {
  const head = Buffer.from(JSON.stringify({ value: {}, arrays: [[['value', '__proto__', 'x'], 0]] }));
  expect(() => decode(Buffer.concat([Buffer.of(head.length, 0, 0, 0), head]))).toThrow('damaged');
});
