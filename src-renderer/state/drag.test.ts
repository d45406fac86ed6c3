import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Drag, goTowards } from './drag.ts';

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

test.each([
  [0.1, 0.5, 0.5],
  [0.1, 1, 0.7],
  [0.6, 0, 0.05],
])('from %f towards %f, it gets to %f where only 0.05 to 0.7 is allowed', (from, to, expected) => {
  let [reached, asked] = [from, NaN];
  goTowards(from, to, 1e-3, (place) => {
    asked = place;
    if (place < 0.05 || place > 0.7) return false;
    reached = place;
    return true;
  });
  expect(Math.abs(reached - expected)).toBeLessThanOrEqual(1e-3);
  expect(asked).toBe(to);
});
