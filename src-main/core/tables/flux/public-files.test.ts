import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readFluxPoints } from './read.ts';

// Published files are not part of the project. GALSED_FLUX_POINTS names a folder of them, each beside NAME.expected.json.
const folder = process.env.GALSED_FLUX_POINTS;
const names = folder ? readdirSync(folder) : [];
const answerTo = (name) => name.replace(/\.\w+$/, '.expected.json');
const files = names.filter((name) => !name.endsWith('.json') && names.includes(answerTo(name)));

describe.skipIf(!folder)('published flux points', () => {
  test('the folder holds files with their answers', () => expect(files.length).toBeGreaterThan(0));

  test.for(files)('%s', (name) => {
    const expected = JSON.parse(readFileSync(join(folder, answerTo(name)), 'utf8'));
    const reading = readFluxPoints(readFileSync(join(folder, name)));
    if (expected.ambiguous) return expect(reading.kind).toBe('question');
    expect(reading.cause).toBeUndefined();
    expect([reading.points.length, reading.skipped.length]).toEqual([
      expected.points.length,
      expected.skipped_rows,
    ]);
    expected.points.forEach((point, i) => {
      for (const [key, value] of Object.entries(point)) {
        const found = reading.points[i][key];
        // 1e-6 allows for columns of single precision
        if (typeof value === 'number')
          expect(Math.abs(found / value - 1), `${key} of point ${i}`).toBeLessThan(1e-6);
        else expect(found, `${key} of point ${i}`).toBe(value);
      }
    });
  });
});
