/** Points with a time each, which may be averaged in bins of phase or of days. */
import type { DataSet } from '#core/tables/data-set.ts';
import { type Clock, middleOf, spanOf, type When } from '../phases.ts';
import { type DataKind, type Observation, refuse } from './kind.ts';
import { observePoints } from './points.ts';

/** Rows that share it measure the same thing. */
export const bandKeyOf = ({ probes, answer }: Observation): string =>
  JSON.stringify([probes, answer?.(Float64Array.of(1)).toPrecision(10)]);

/** The mean of the rows, weighted by their inverse variances. The model is averaged with the same weights. */
function merged(rows: readonly Observation[]): Observation {
  if (rows.length === 1) return rows[0];
  const inverse = rows.map(({ sigmaBelow, sigmaAbove }) => (sigmaBelow + sigmaAbove) ** -2);
  const total = inverse.reduce((sum, each) => sum + each);
  const sum = (term: (row: Observation, weight: number) => number): number =>
    rows.reduce((all, row, i) => all + term(row, inverse[i] / total), 0);
  const flux = sum((row, weight) => weight * row.flux);
  const sigmaBelow = Math.sqrt(sum((row, weight) => (weight * row.sigmaBelow) ** 2));
  const sigmaAbove = Math.sqrt(sum((row, weight) => (weight * row.sigmaAbove) ** 2));
  return {
    ...rows[0],
    flux,
    sigmaBelow,
    sigmaAbove,
    precision: (rows[0].precision * sigmaAbove) / rows[0].sigmaAbove,
    times: rows.map(({ times }, i) => ({ when: times[0].when, weight: inverse[i] / total })),
    shown: { value: flux, err_lo: sigmaBelow, err_hi: sigmaAbove, rows: rows.map(({ point }) => point) },
  };
}

/** Undefined for a row that stays alone. Bins of days are counted from MJD 0. */
function binOf(when: When, { phaseBins, binDays }: DataSet, clock: Clock | undefined): number | undefined {
  if (!phaseBins)
    return binDays && when.by === 'date' ? Math.floor((when.from + when.to) / 2 / binDays) : undefined;
  if (!clock && when.by === 'date') return undefined;
  return Math.floor(phaseBins * middleOf(spanOf(when, clock ?? { periodDays: 1, zeroMjd: 0 })));
}

export const lightCurves: DataKind = {
  observe(context) {
    const { data, clock } = context;
    if (!data.lightCurve) return [];
    const bins = new Map<string, Observation[]>();
    for (const row of observePoints(context)) {
      if (row.times.length === 0)
        refuse(data, `row ${row.point + 1} of this light curve has neither a time nor a phase`);
      // Limits and likelihood profiles have no mean.
      const bin = row.limit || row.residual ? undefined : binOf(row.times[0].when, data, clock);
      const key = bin === undefined ? `${row.point}` : `${bin} ${bandKeyOf(row)}`;
      if (!bins.get(key)?.push(row)) bins.set(key, [row]);
    }
    return [...bins.values()].map(merged);
  },
};
