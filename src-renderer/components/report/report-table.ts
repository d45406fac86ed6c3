import { type ReportRow, reportRowsOf } from '#core/model/catalogue/report.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';

export interface ReportLine extends ReportRow {
  /** One for each zone. A zone that has no such row leaves a gap. */
  readonly values: (number | undefined)[];
}

/** Luminosities and powers add up over zones. Densities, and the zones' own properties, do not. */
export const addsUp = ({ unit }: ReportRow): boolean => unit === 'erg/s';

/** The rows of every zone's report, side by side, by group. Rows that are zero everywhere come last. */
export function reportGroups(model: Model, result: Result): [group: string, lines: ReportLine[]][] {
  const lines = new Map<string, ReportLine>();
  result.zones.forEach(({ name, energetics }, index) => {
    const zone = model.zones.find((each) => each.name === name);
    for (const row of zone ? reportRowsOf(zone) : []) {
      const line = lines.get(row.name) ?? { ...row, values: result.zones.map(() => undefined) };
      line.values[index] = energetics[row.name];
      lines.set(row.name, line);
    }
  });
  const isZero = ({ values }: ReportLine): number => Number(!values.some(Boolean));
  const sorted = [...lines.values()].sort((a, b) => isZero(a) - isZero(b));
  return ['Luminosities', 'Energy densities', 'Jet power', 'Zone']
    .map((group): [string, ReportLine[]] => [group, sorted.filter((line) => line.group === group)])
    .filter(([, members]) => members.length > 0);
}
