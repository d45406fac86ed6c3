/**
 * What a round of nested sampling starts from: the points to copy, and a likeness of the others. One that had seen the
 * copies would hug them, and the evidence would come out too high. It needs none of the last points that the round
 * before it bears, so it can be fitted while other threads are still at those.
 */
import type { Random } from '../random.ts';
import { fitLikeness, type Likeness } from './likeness.ts';
import { shuffle } from './nest.ts';
import { pointsAt, type Trace } from './trace.ts';

/** How many of a round's births come too late for the next one's likeness. */
export const lateOf = (births: number): number => births >> 4;

export interface NextRound {
  /** Rows of the trace that the likeness has not seen, in no order. */
  readonly spared: readonly number[];
  readonly likeness: Likeness;
}

/** `live` holds rows of the trace before the round kills any. Its last ones are the late births, and are not read. */
export function planRound(trace: Trace, live: readonly number[], size: number, random: Random): NextRound {
  const { walkers: births, chi2 } = trace;
  const known = live.length - lateOf(births);
  const late = new Set(live.slice(known));
  const ranked = shuffle(live.slice(0, known), random).sort((a, b) => chi2[b] - chi2[a] || 0);
  // The worst die whatever the late ones bring. Of the rest, no more die than are late.
  const doomed = ranked.splice(0, births - late.size);
  const rest = shuffle([...ranked, ...late], random);
  const spared = rest.splice(0, births + late.size);
  const others = shuffle([...doomed, ...rest.filter((row) => !late.has(row))], random);
  const third = Math.floor(others.length / 3);
  const [unseen, fitted] = [others.slice(0, third), others.slice(third)];
  return {
    spared,
    likeness: fitLikeness(pointsAt(trace, fitted, size), pointsAt(trace, unseen, size), size),
  };
}

/** As many of the survivors as the round bears. Where lots have broken ties, some may have to serve twice. */
export function copiesFor({ spared }: NextRound, survivors: readonly number[], births: number): number[] {
  const alive = new Set(survivors);
  const unseen = spared.filter((row) => alive.has(row));
  const rows = unseen.length > 0 ? unseen : survivors;
  return Array.from({ length: births }, (_, i) => rows[i % rows.length]);
}
