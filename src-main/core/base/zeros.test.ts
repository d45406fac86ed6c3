import { expect, test } from 'vitest';
import { zeros } from './zeros.ts';

test('arrays of any length start as zeros, and share no number', () => {
  const lengths = Array.from({ length: 200 }, (_, i) => (i % 5 === 0 ? 0 : (i * i * 37) % 5000));
  const arrays = lengths.map((length, i) => {
    const array = zeros(length);
    expect([array.length, array.some(Boolean)]).toEqual([length, false]);
    return array.fill(i);
  });
  expect(arrays.every((array, i) => array.every((value) => value === i))).toBe(true);
});
