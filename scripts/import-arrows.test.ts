import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { objection } from './import-arrows.mjs';

test.each([
  ['src-main/core/model/a.ts', '#core/engine/index.ts', 'model may not import engine'],
  ['src-main/core/engine/a.ts', '#core/tables/b.ts', 'engine may not import tables'],
  ['src-main/core/tables/a.ts', '../../files/disk.ts', 'tables may not import files'],
  ['src-main/app/a.ts', '#core/engine/index.ts', 'app may not import engine'],
  ['src-main/core/engine/numerics/a.ts', '../zone/b.ts', 'numerics may not import zone'],
  ['src-main/core/engine/zone/a.ts', 'node:fs', 'engine may not use Node'],
  ['src-main/cli/a.ts', 'electron', 'cli may not use Electron'],
  ['src-main/cli/a.ts', '../core/model/read.ts', 'import model as #core/model/…'],
  ['src-renderer/state/a.ts', '../views/B.svelte', 'state may not import views'],
  ['src-renderer/views/A.svelte', '../../src-main/store/b.ts', 'renderer may not import store'],
  ['src-renderer/views/A.svelte', '#core/engine/index.ts', 'renderer may not import engine'],
  ['src-renderer/views/A.svelte', '#core/model/b.ts', undefined],
  ['src-main/core/engine/zone/a.ts', '../radiation/b.ts', undefined],
  ['src-main/core/export/a.ts', '#core/base/b.ts', undefined],
  ['src-main/jobs/a.ts', '#core/inference/b.ts', undefined],
])('%s importing %s', (file, source, expected) => {
  expect(objection(resolve(file), source)).toBe(expected);
});
