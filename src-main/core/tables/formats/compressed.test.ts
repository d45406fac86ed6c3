import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { unzipped, zipEntries } from './compressed.ts';

const content = Buffer.from(Array.from({ length: 40 }, (_, i) => `${i} ${Math.sin(i)}\n`).join(''));
const flipped = (bytes, at) => Uint8Array.from(bytes, (byte, i) => (i === at ? byte ^ 4 : byte));

test.for([0, 6])('no damage to a gzip file of level %d gives other content', (level) => {
  const packed = gzipSync(content, { level });
  expect(Buffer.from(unzipped(packed))).toEqual(content);
  for (let at = 15; at < packed.length - 9; at += 7) {
    expect(() => unzipped(flipped(packed, at))).toThrow(/damaged/);
    expect(() => unzipped(packed.subarray(0, at))).toThrow(/cut off/);
  }
  expect(() => unzipped(packed.subarray(0, -1))).toThrow(/cut off/);
});

test('each member of a gzip file is checked', () => {
  const packed = Buffer.concat([gzipSync(content, { level: 0 }), gzipSync(content), gzipSync('')]);
  expect(Buffer.from(unzipped(packed))).toEqual(Buffer.concat([content, content]));
  expect(() => unzipped(flipped(packed, 100))).toThrow(/damaged/);
});

test.for([0, 6])('a zip archive of level %d is checked', (level) => {
  const packed = zipSync({ 'a.txt': content }, { level });
  expect(Buffer.from(zipEntries(packed).get('a.txt')())).toEqual(content);
  expect(() => zipEntries(flipped(packed, 100)).get('a.txt')()).toThrow(/damaged/);
  expect(() => zipEntries(packed.subarray(0, 200))).toThrow(/cut off/);
});
