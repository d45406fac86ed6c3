/** When a row was measured, and which phases of an orbit that covers. */
import { DAY_S } from '#core/base/constants.ts';
import { wrapPhase } from '#core/model/laws/orbit.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { type DataSet, rowAt } from '#core/tables/data-set.ts';

/** Phases, which may wrap, or MJDs. */
export interface When {
  readonly by: 'phase' | 'date';
  readonly from: number;
  readonly to: number;
}

/** What folds a date. */
export interface Clock {
  readonly periodDays: number;
  /** The MJD of phase 0. */
  readonly zeroMjd: number;
}

/** `from` is at least 0 and below 1. The length is in periods: 0 for an instant, and it may exceed 1. */
export interface Span {
  readonly from: number;
  readonly length: number;
}

export const clockOf = ({ orbit }: ResolvedModel): Clock | undefined =>
  orbit && { periodDays: orbit.P_orb / DAY_S, zeroMjd: orbit.T0 };

/** The user's word stands above the file's, and a phase above a date. */
export function whenOf(set: DataSet, row: number): When | undefined {
  const { phases, dates, lightCurve } = set;
  if (phases && !lightCurve) return { by: 'phase', from: phases[0], to: phases[1] };
  if (dates && !lightCurve) return { by: 'date', from: Math.min(...dates), to: Math.max(...dates) };
  const { phase_min, phase_max, mjd_min, mjd_max } = rowAt(set, row);
  if (phase_min !== undefined) return { by: 'phase', from: phase_min, to: phase_max ?? phase_min };
  return mjd_min === undefined ? undefined : { by: 'date', from: mjd_min, to: mjd_max ?? mjd_min };
}

export function spanOf({ by, from, to }: When, { periodDays, zeroMjd }: Clock): Span {
  if (by === 'phase') return { from: wrapPhase(from), length: to >= from ? to - from : wrapPhase(to - from) };
  return { from: wrapPhase((from - zeroMjd) / periodDays), length: Math.abs(to - from) / periodDays };
}

export const middleOf = ({ from, length }: Span): number => wrapPhase(from + length / 2);
