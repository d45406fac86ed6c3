import { formatNumber } from '#core/base/units.ts';
import type { ReportRow } from '#core/model/catalogue/report.ts';
import { lawUnitOf } from '#core/model/report-lines.ts';
import { unitText, valueText } from '../../state/quantities.ts';

/** Luminosities and powers add up over zones. Densities, and the zones' own properties, do not. */
export const addsUp = ({ unit, group }: ReportRow): boolean => unit === 'erg/s' && group !== 'History';

/** A value with its unit, for a group whose rows differ in theirs. */
export function withOwnUnit({ name, unit }: ReportRow, value: number): string {
  const own = lawUnitOf(name);
  return own ? valueText(value, own.unit, own.measure, 4) : `${formatNumber(value)} ${unitText(unit)}`;
}
