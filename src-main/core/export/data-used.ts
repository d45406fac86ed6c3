/** The record of a fit's data, errors and masks, in words and as JSON. */
import { counted } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import type { DataRecord, FitResult } from '#core/inference/analysis.ts';
import { byName, recordOf } from '#core/inference/data-records.ts';
import type { DataSet } from '#core/tables/data-set.ts';

const percent = (fraction: number): string => `${formatNumber(100 * fraction, 7)}%`;
const span = (ends: readonly number[]): string =>
  [...new Set(ends)].map((end) => formatNumber(end, 10)).join(' to ');

/** "3, 7–9", counted from 1. */
function runsOf(rows: readonly number[]): string {
  const sorted = rows.toSorted((a, b) => a - b);
  return sorted
    .map((row, i) => {
      const [follows, leads] = [sorted[i - 1] === row - 1, sorted[i + 1] === row + 1];
      return follows ? (leads ? '' : `–${row + 1}`) : `${i > 0 ? ', ' : ''}${row + 1}`;
    })
    .join('');
}

/** One sentence, which names only the choices that were made. */
export function recordText(record: DataRecord): string {
  const { name, rows, leftOut, systematic, assumedError, limitConfidence, maskedRanges } = record;
  const {
    fluxScale,
    energyScale,
    phases,
    dates,
    phaseBins,
    binDays,
    sees,
    own = [],
    state,
    neutrinos,
    corrected,
  } = record;
  const clauses = [
    `${rows - leftOut.length} of ${counted(rows, 'row')}${record.lightCurve ? ' of a light curve' : ''}`,
    leftOut.length > 0 && `left out ${runsOf(leftOut)}`,
    ...maskedRanges.map((range) => `masked from ${range.map((nu) => formatNumber(nu)).join(' to ')} Hz`),
    systematic > 0 && `${percent(systematic)} scatter added to each point`,
    record.fileSystematics && "the file's systematic errors added",
    assumedError && `${percent(assumedError)} assumed where there is no error`,
    limitConfidence !== 0.95 && `limits at ${percent(limitConfidence)} unless stated`,
    record.ignoreProfiles && 'likelihood profiles not used',
    fluxScale && `flux scale known to ${percent(fluxScale)}`,
    energyScale && `energy scale known to ${percent(energyScale)}`,
    phases ? `phase ${span(phases)}` : dates && `MJD ${span(dates)}`,
    phaseBins ? `${counted(phaseBins, 'bin')} of phase` : binDays && `bins of ${counted(binDays, 'day')}`,
    sees && `sees ${sees.join(', ')}`,
    state && `state ${state}`,
    ...own.map(
      ({ address, value, frozen }) => `own ${address}${frozen && value !== undefined ? ` = ${value}` : ''}`,
    ),
    neutrinos && `neutrinos (${neutrinos})`,
    corrected !== undefined && `${corrected ? '' : 'not '}corrected for the foreground`,
  ];
  return `${name}: ${clauses.filter(Boolean).join('; ')}.`;
}

/** For a sheet's `meta`. */
export function dataMeta(fit: FitResult | null): Record<string, string | string[]> {
  return fit?.dataUsed ? { data: fit.dataUsed.map(recordText), data_key: fit.dataKey } : {};
}

const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Each set's choices, and each point as it counted. Rows are counted from 1. */
export function dataJson({ leftOut, residuals, shares }: FitResult, data: readonly DataSet[]): object[] {
  const fromOne = (rows: readonly number[]): number[] => rows.map((row) => row + 1);
  return data
    .map((_, set) => ({ set, record: recordOf(data, leftOut, set) }))
    .sort((a, b) => byName(a.record, b.record))
    .map(({ set, record: { name, maskedPoints, maskedRanges, leftOut: omitted, ...choices } }) => ({
      file: name,
      ...Object.fromEntries(Object.entries(choices).map(([key, value]) => [snakeCase(key), value])),
      masked_points: fromOne(maskedPoints),
      masked_ranges_hz: maskedRanges,
      left_out: fromOne(omitted),
      chi2: shares?.[set].chi2,
      points: residuals
        .filter((each) => each.set === set)
        .map(({ set: _, point, rows, ...rest }) => ({
          point: point + 1,
          ...rest,
          rows: rows && fromOne(rows),
        })),
    }));
}
