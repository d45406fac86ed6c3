/** The unit of each column, from its heading, its cells, another column or the user; and the doubts about it. */
import { quoted } from '#core/base/errors.ts';
import { parseUnit, splitScale } from '#core/base/unit-algebra.ts';
import { HIDES_SCALE, isScale } from '../columns/headings.ts';
import { speaksOfScale, unitsIn } from '../columns/remarks.ts';
import type { RawRow } from '../formats/raw.ts';
import type { Planner } from './planner.ts';

export function sameUnit(first: string, second: string): boolean {
  const [a, b] = [first, second].map(parseUnit);
  if (!a || !b) return false;
  return (
    Math.abs(a.size / b.size - 1) < 1e-9 &&
    (['energy', 'frequency', 'length', 'time'] as const).every((key) => a[key] === b[key])
  );
}

/** One axis: how to ask for its unit, and how to know one. */
export interface Axis<Meaning> {
  readonly axis: 'x' | 'y';
  /** The column whose unit the others share, unless they have their own. */
  readonly main: number;
  readonly meaningOf: (unit: string) => Meaning | undefined;
  /** "frequency, energy or wavelength" */
  readonly what: string;
  /** A unit that the format or the values suggest, where the file names none. */
  readonly hint?: string;
}

const SUBJECT = {
  x: /\b(?:energ|frequenc|wavelength)\w*|\b(?:E|nu|x)\b/i,
  y: /\bflux|\b(?:values?|SED|nuFnu|y)\b/i,
};

/** The comment above or below the table that states an axis's unit or scale. */
function statementOn(
  { table }: Planner,
  axis: 'x' | 'y',
): { text: string; unit?: string; isScale: boolean } | undefined {
  for (const text of [...table.comments.slice(0, 200), ...table.comments.slice(200).slice(-50)])
    for (const clause of text.slice(0, 400).split(/[;,]|\.\s|\sand\s/)) {
      const isAbout = SUBJECT[axis].test(clause);
      const unit = /\b(?:in|units?)\b/i.test(clause)
        ? unitsIn(clause.replace(/^.*?\b(?:in|units?)\b/i, ''))[axis]
        : undefined;
      const isScale =
        speaksOfScale(clause) &&
        (axis === 'x' ? isAbout && !SUBJECT.y.test(clause) : isAbout || !SUBJECT.x.test(clause));
      if ((unit && (isAbout || axis === 'y')) || isScale) return { text: clause.trim(), unit, isScale };
    }
  return undefined;
}

/** The main column's unit, or '' where it is in question or in each cell. */
export function mainUnit<Meaning>(
  planner: Planner,
  { axis, main, meaningOf, what, hint }: Axis<Meaning>,
): string {
  const { table, given, roles, notes } = planner;
  const need = `${axis}Unit` as const;
  const [{ name, unit: own, doubt }, answer, title] = [table.columns[main], given[need], planner.title(main)];
  if (answer !== undefined) {
    const unit = isScale(own) && !doubt && splitScale(answer).scale === 1 ? `${own} ${answer}` : answer;
    if (unit !== answer) notes.push(`${title} is read in ${unit}, with the scale of its heading.`);
    else if (own && own !== answer)
      notes.push(`${title} is read in ${answer}, in place of the file's ${own}.`);
    return unit;
  }
  planner.settle({ [need]: own });
  const stated = statementOn(planner, axis);
  if (meaningOf(own)) {
    const { scale } = splitScale(stated?.text ?? '');
    const isInHeadings = table.columns.some(({ unit }) =>
      stated?.unit ? sameUnit(unit, stated.unit) : scale !== 1 && splitScale(unit).scale === scale,
    );
    if (doubt) planner.ask(need, doubt);
    else if (HIDES_SCALE.test(name))
      planner.ask(
        need,
        `${title} is in ${own}, and its name holds a factor that could be part of the unit, or what the values were multiplied by.`,
      );
    else if (stated && !isInHeadings)
      planner.ask(need, `${title} has the unit ${own}, and a comment says ${quoted(stated.text)}.`, {
        [need]: stated.unit,
      });
    return own;
  }
  const inCells = table.rows.map((row) => planner.read(row, main)).filter((cell) => cell !== undefined);
  if (
    own === '' &&
    (roles[`${axis}_unit`] !== undefined || (inCells.length > 0 && inCells.every(({ unit }) => unit)))
  )
    return '';
  const isPerAngle = parseUnit(own)?.solidAngle || /beam|arcsec|pixel/i.test(own);
  const scaled = (unit?: string): string | undefined =>
    unit && isScale(own) && splitScale(unit).scale === 1 ? `${own} ${unit}` : unit;
  const plot =
    axis === 'x' && table.format === 'QDP'
      ? "A QDP file does not say what was plotted: XSPEC's eeufspec is keV cm-2 s-1 against keV. "
      : '';
  planner.ask(
    need,
    own === '' || isScale(own)
      ? `${plot}The file gives no unit for ${title}${own && `, only the scale ${own}`}${stated ? `, though a comment says ${quoted(stated.text)}` : ''}.`
      : `The unit ${quoted(own)} of ${title} is not one of ${what}${isPerAngle ? ': it is per solid angle' : ''}.`,
    { [need]: own === '' || isScale(own) ? scaled(stated?.unit ?? hint) : undefined },
  );
  return '';
}

/** What the unit of a column's cell means. A cell's own unit comes first, then its column's, then the main column's. */
export function unitReader<Meaning>(
  planner: Planner,
  { axis, main, meaningOf, what }: Axis<Meaning>,
  shared: string,
  index: number,
): (row: RawRow) => Meaning | undefined {
  const { table, given } = planner;
  const need = `${axis}Unit` as const;
  const { unit: text, doubt } = table.columns[index];
  const isOwn =
    text !== '' &&
    text !== table.columns[main].unit &&
    (isScale(text) || !!meaningOf(text) || given[need] === undefined);
  const own = !isOwn ? '' : isScale(text) ? `${text} ${splitScale(shared).rest}` : text;
  if (isOwn && !isScale(text) && !meaningOf(own))
    planner.ask(need, `The unit ${quoted(own)} of ${planner.title(index)} is not one of ${what}.`);
  if (isOwn && doubt) planner.doubtColumns(doubt);
  const meanings = new Map<string, Meaning | undefined>();
  const inCell = (row: RawRow, at: number): string | undefined =>
    /[a-df-zµμÅ]/i.test(row.cells[at]) ? planner.read(row, at)?.unit : undefined;
  return (row) => {
    const unit =
      inCell(row, index) || own || inCell(row, main) || planner.cell(row, `${axis}_unit`) || shared;
    if (!meanings.has(unit)) meanings.set(unit, meaningOf(unit));
    return meanings.get(unit);
  };
}
