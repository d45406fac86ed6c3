import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { objection } from './import-arrows.mjs';

test.each([
  ['src-main/shared/a.ts', '../engine/index.ts', 'shared may not import engine'],
  ['src-main/app/a.ts', '../engine/index.ts', 'app may not import engine'],
  ['src-main/engine/numerics/a.ts', '../zone/b.ts', 'numerics may not import zone'],
  ['src-main/engine/zone/a.ts', 'node:fs', 'engine may not use Node'],
  ['src-main/cli/a.ts', 'electron', 'cli may not use Electron'],
  ['src-renderer/state/a.ts', '../views/B.svelte', 'state may not import views'],
  ['src-renderer/views/A.svelte', '../../src-main/store/b.ts', 'renderer may not import store'],
  ['src-renderer/views/A.svelte', '../../src-main/shared/b.ts', undefined],
  ['src-main/engine/zone/a.ts', '../radiation/b.ts', undefined],
  ['src-main/jobs/a.ts', '../inference/b.ts', undefined],
])('%s importing %s', (file, source, expected) => {
  expect(objection(resolve(file), source)).toBe(expected);
});
