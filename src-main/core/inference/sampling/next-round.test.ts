import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { Nest } from './nest.ts';
import { nestedTrace } from './nested.ts';
import { copiesFor, lateOf, planRound } from './next-round.ts';
import { makeRoom } from './trace.ts';

const [LIVE, BIRTHS, SIZE] = [96, 32, 2];

function filled(seed: number, chi2Of: (row: number) => number) {
  const [trace, random] = [nestedTrace(LIVE, SIZE), new Random(seed)];
  makeRoom(trace, 3);
  trace.points = trace.points.map(() => random.uniform());
  trace.chi2 = trace.chi2.map((_, row) => chi2Of(row));
  return { trace, random, nest: new Nest(trace, LIVE) };
}

test('a plan reads nothing of the late births, and its likeness nothing of the spared points', () => {
  const { trace, nest } = filled(1, (row) => (row * 37) % LIVE);
  const plan = () => planRound(trace, nest.live, SIZE, new Random(5));
  const whole = plan();
  const late = nest.live.slice(-lateOf(BIRTHS));
  expect(late).toHaveLength(2);
  for (const row of late) trace.chi2[row] = -1;
  for (const row of [...late, ...whole.spared])
    trace.points.fill(NaN, row * trace.size, (row + 1) * trace.size);
  expect(plan()).toEqual(whole);
});

test.each([
  ['best', (row: number) => -row],
  ['worst', (row: number) => row],
])('each survivor is copied as often as any other, when the late births are the %s', (_, chi2Of) => {
  const [counts, rounds] = [new Map<number, number>(), 400];
  for (let seed = 0; seed < rounds; seed++) {
    const { trace, nest, random } = filled(seed, chi2Of);
    const round = planRound(trace, nest.live, SIZE, random);
    nest.kill(BIRTHS, random);
    const copies = copiesFor(round, nest.live, BIRTHS);
    expect(new Set(copies).size).toBe(BIRTHS);
    expect(copies.every((row) => nest.live.includes(row) && round.spared.includes(row))).toBe(true);
    for (const row of copies) counts.set(row, (counts.get(row) ?? 0) + 1);
  }
  expect(counts.size).toBe(LIVE - BIRTHS);
  for (const count of counts.values())
    expect(Math.abs(count - rounds / 2)).toBeLessThan(4 * Math.sqrt(rounds / 4));
});

test('on a plateau, the copies are still survivors that the likeness has not seen', () => {
  const { trace, nest, random } = filled(1, () => Infinity);
  const round = planRound(trace, nest.live, SIZE, random);
  nest.kill(BIRTHS, random);
  const copies = copiesFor(round, nest.live, BIRTHS);
  expect(copies.filter((row) => nest.live.includes(row) && round.spared.includes(row))).toHaveLength(BIRTHS);
});
