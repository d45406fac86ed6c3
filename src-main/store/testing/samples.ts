import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseModel } from '#core/model/read.ts';
import type { Result } from '#core/model/result.ts';

export const pwn = parseModel(
  readFileSync(join(import.meta.dirname, '../../../resources/examples/pwn.galsed'), 'utf8'),
);

/** The store never looks inside a result, so any numbers do. These can be told apart by `seed`. */
export function sampleResult(seed: number, points = 500): Result {
  const curve = (scale: number) => Float64Array.from({ length: points }, (_, i) => (scale * (seed + i)) / 7);
  const zone = { name: 'nebula', delta: 1, sum: curve(2), components: { Sync: curve(3) }, thermal: {} };
  return {
    frame: 'obs',
    distanceCm: 1e21,
    nu: curve(1),
    sum: curve(2),
    zones: [{ ...zone, energetics: { U_e: seed } }],
    warnings: [],
  };
}

/** A new folder, and the function that removes it. */
export function scratchFolder(): [string, () => void] {
  const folder = mkdtempSync(join(tmpdir(), 'galsed-store-'));
  return [folder, () => rmSync(folder, { recursive: true, force: true })];
}
