import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withValues } from '#core/model/edit.ts';
import { parseModel } from '#core/model/read.ts';

const read = (name) => parseModel(readFileSync(`resources/${name}.galsed`, 'utf8'));
const [nebula, protons] = [read('examples/pwn'), read('templates/pevatron')];
let warmUp, endWarmUp;

beforeEach(async () => {
  vi.resetModules();
  ({ warmUp, endWarmUp } = await import('./warm-up.ts'));
  vi.useFakeTimers();
});
afterEach(() => vi.useRealTimers());

test('a warm-up ends by itself, and an edited value starts no other', () => {
  warmUp(nebula, 40);
  expect(vi.getTimerCount()).toBe(1);
  vi.runAllTimers();
  warmUp(withValues(nebula, { 'nebula.B': 1e-3 }), 1);
  expect(vi.getTimerCount()).toBe(0);
});

test('a drag ends it, and a model with other physics starts another', () => {
  warmUp(nebula, 40);
  vi.advanceTimersToNextTimer();
  endWarmUp();
  expect(vi.getTimerCount()).toBe(0);
  warmUp(protons, 70);
  expect(vi.getTimerCount()).toBe(1);
});

test('a slow model is never repeated, even in the midst of a warm-up', () => {
  warmUp(nebula, 40);
  warmUp(protons, 5000);
  expect(vi.getTimerCount()).toBe(0);
});
