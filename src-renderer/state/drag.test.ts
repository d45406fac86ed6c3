import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Drag } from './drag.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function watched() {
  const log: string[] = [];
  const drag = new Drag<number>({
    show: (value) => log.push(`show ${value}`),
    commit: (value) => log.push(`commit ${value}`),
    rest: () => log.push('rest'),
  });
  return { drag, log };
}

test('every move is shown at once, the newest is committed at intervals, and a pause is a rest', () => {
  const { drag, log } = watched();
  for (const value of [0, 1, 2, 3]) {
    drag.move(value);
    vi.advanceTimersByTime(40);
  }
  vi.advanceTimersByTime(1000);
  expect(log).toEqual(['show 0', 'show 1', 'show 2', 'commit 2', 'show 3', 'commit 3', 'rest']);
  expect(vi.getTimerCount()).toBe(0);
  drag.release();
  expect(log).toHaveLength(7);
});

test.each([
  ['release', ['show 5', 'commit 5', 'rest']],
  ['cancel', ['show 5', 'rest']],
] as const)('%s ends it at once, and nothing follows', (end, expected) => {
  const { drag, log } = watched();
  drag.move(5);
  drag[end]();
  expect(log).toEqual(expected);
  vi.advanceTimersByTime(1000);
  expect(log).toEqual(expected);
});
