/** Whether "1,234" and "1.234" are about one, or about a thousand. */
import { quoted } from '#core/base/errors.ts';
import type { DecimalMark } from '../flux-reading.ts';
import { LONGEST_NUMBER, markShownBy } from './cells.ts';

interface Evidence {
  readonly shown: Set<DecimalMark>;
  /** The first cells that are like "1,234" and like "1.234". */
  readonly open: Partial<Record<DecimalMark, string>>;
}

function evidenceIn(cells: readonly string[]): Evidence {
  const evidence: Evidence = { shown: new Set(), open: {} };
  for (const cell of cells) {
    const [, digits, power] =
      (cell.length <= LONGEST_NUMBER && /^[<>≤≥±(+−\s-]*([\d.,]+)([edED\s]*[-+\dx×*])?/.exec(cell)) || [];
    if (!digits || !/[.,]/.test(digits)) continue;
    const used = digits.includes(',') ? 'comma' : 'point';
    const shown = markShownBy(digits) ?? (power && /[edx×*]/i.test(power) ? used : undefined);
    if (shown) evidence.shown.add(shown);
    else evidence.open[used] ??= cell;
  }
  return evidence;
}

/**
 * Each column's decimal mark, from its own cells and then from the others'; or a sentence on why that is open.
 * `separator` is what parts the cells: semicolons come from lands where a point parts thousands.
 */
export function decimalMarks(
  columns: readonly (readonly string[])[],
  separator?: string,
): DecimalMark[] | string {
  const evidence = columns.map(evidenceIn);
  const anywhere = new Set(evidence.flatMap(({ shown }) => [...shown]));
  const marks: DecimalMark[] = [];
  for (const [i, { shown, open }] of evidence.entries()) {
    const known = shown.size > 0 ? shown : anywhere;
    // A point is taken for decimals unless a comma is; a comma is never taken for thousands on other columns' word.
    const commaIsOpen = !(known.size === 1 && (known === shown || known.has('comma')));
    const amongHundreds = separator !== ',' && columns[i].some((cell) => /^\d{2,3}$/.test(cell));
    const pointIsOpen =
      known.size === 0
        ? separator === ';' || amongHundreds
        : known.has('comma') && !(known === shown && known.size === 1);
    const cell = (commaIsOpen && open.comma) || (pointIsOpen && open.point);
    if (cell) return `The mark in ${quoted(cell)} could part decimals or thousands.`;
    marks.push(known.has('comma') && !known.has('point') ? 'comma' : 'point');
  }
  return marks;
}
