import { expect, test } from 'vitest';
import { BlockIndex, BYTE, RUN_FROM, RUN_TO } from './block-index.ts';

const blockOf = (n) => ({ byte: 64 * n, runFrom: n % 7, runTo: n % 11 });
const blockAt = ({ entries }, at) => ({
  byte: entries[at + BYTE],
  runFrom: entries[at + RUN_FROM],
  runTo: entries[at + RUN_TO],
});

test('every block is found again as the index grows, and none once it is cleared', () => {
  const index = new BlockIndex();
  const keys = [0, 2 ** 31 - 2, ...Array.from({ length: 5000 }, (_, n) => ((n >> 2) << 15) + (n & 3) + 1)];
  keys.forEach((key, n) => {
    expect(index.find(key)).toBe(-1);
    const at = index.set(key, blockOf(n));
    expect(blockAt(index, at)).toEqual(blockOf(n));
  });
  expect(keys.map((key) => blockAt(index, index.find(key)))).toEqual(keys.map((_, n) => blockOf(n)));
  index.clear();
  expect(keys.filter((key) => index.find(key) >= 0)).toEqual([]);
});
