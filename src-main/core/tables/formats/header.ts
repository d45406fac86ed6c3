/** Finds the names and units of the columns among the lines above the first row. */
import { isNumber } from '../columns/cells.ts';
import { isScale, isUnitText, readHeading, readUnitText } from '../columns/headings.ts';
import type { RawColumn } from './raw.ts';
import { type Line, type Separator, splitLine } from './split.ts';

/** Whether a column's name means something to the reader that asks. */
export type Recogniser = (name: string) => boolean;

export interface Header {
  readonly columns: readonly RawColumn[];
  /** The number of the last line that belongs to it. */
  readonly lastLine: number;
  /** How many headings have a unit or a known name. */
  readonly known: number;
}

/** How much text is searched for headings, above the table and again inside it. */
export const CHARACTERS_SEARCHED = 60_000;
const LEAD_IN = /^\s*(?:col(?:umn)?s?|fields?|format|names?|units?)(?: are)?\s*[:=]\s*/i;
export const isRule = (text: string): boolean =>
  /^[\s\-=+|:_*,;]*$|^\s*```\w*$|^\s*(hline|\w+rule)\s*$/.test(text);

/** Splits at `gap` outside brackets and quotes. */
function splitOutside(text: string, gap: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const piece of text.split(new RegExp(`("[^"]*"|[[\\]()]|${gap.source})`))) {
    if (piece === '[' || piece === '(') depth++;
    else if (piece === ']' || piece === ')') depth = Math.max(0, depth - 1);
    if (depth === 0 && piece[0] !== '"' && gap.test(piece)) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim().replace(/^"(.*)"$/, '$1'));
}

/** Words, with each unit joined to the name before it. */
function headingWords(text: string, joinNames: boolean): string[] {
  const headings: string[] = [];
  for (const word of splitOutside(text.trim(), /\s+/)) {
    const last = headings.at(-1);
    const isUnit = /^[[(/]|^[x×]1[0e]|^%$/.test(word) || (word.length > 1 && isUnitText(word));
    const continues =
      /(?:\/|^log(?:10)?|^E\^?2|^E²)$/i.test(last ?? '') ||
      (joinNames && /^(err(or)?|density|limit|lo|hi|low|high|index)$/i.test(word));
    if (last !== undefined && (isUnit || continues)) headings[headings.length - 1] += ` ${word}`;
    else headings.push(word);
  }
  return headings;
}

/** Each way to split a heading line, likeliest first. A comment need not use the separator of the rows. */
function splittings(line: string, separator: Separator): string[][] {
  const text = line.replace(LEAD_IN, '');
  const ways = [
    ...(separator === ' ' ? [] : [splitLine(text, separator)]),
    ...[/,/, /;/, /\|/, /\t+/, /\s{2,}/].map((gap) => splitOutside(text.trim().replace(/^\||\|$/g, ''), gap)),
    headingWords(text, false),
    splitLine(text, ' '),
    headingWords(text, true),
  ];
  const isWhole = (cell: string): boolean =>
    !/^[,;]|[,;]$/.test(cell) && cell.split(/[[(]/).length === cell.split(/[\])]/).length;
  return ways.filter((cells) => cells.length > 1 && cells.every(isWhole));
}

function withoutEmptyEnd(cells: readonly string[], width: number): readonly string[] {
  return cells.slice(0, Math.max(cells.findLastIndex(Boolean) + 1, Math.min(width, cells.length)));
}

const countKnown = (columns: readonly RawColumn[], recognises: Recogniser): number =>
  columns.filter(({ name, unit }) => isUnitText(unit) || recognises(name)).length;

/** The best reading of one line as headings. */
export function headerOn(
  line: Line,
  separator: Separator,
  width: number,
  recognises: Recogniser,
): Header | undefined {
  let best: { header: Header; score: number } | undefined;
  for (const way of line.text.length > 10_000 ? [] : splittings(line.text, separator)) {
    const cells = withoutEmptyEnd(way, width);
    if (cells.filter(isNumber).length > cells.length / 3) continue;
    const columns = cells.map(readHeading);
    const known = countKnown(columns, recognises);
    const isAsRows =
      separator !== ' ' && !line.isComment && way.length === splitLine(line.text, separator).length && !best;
    const score =
      known +
      (columns.length === width ? 100 + 100 * Number(isAsRows) : -Math.abs(columns.length - width) / 2);
    if (!best || score > best.score) best = { header: { columns, known, lastLine: line.number }, score };
  }
  return best?.header;
}

const isBracketed = (cell: string): boolean => /^(?:[[(].*[\])]|-*)$/.test(cell);

/** The cell under a name gives its unit, a scale for the unit that it has, or the rest of its heading. */
function underHeading(column: RawColumn, cell: string): RawColumn {
  const below = readUnitText(cell);
  if (below.unit === '') return column;
  if (isScale(below.unit))
    return { ...column, ...readHeading(`${column.name} (${below.unit}) [${column.unit}]`) };
  if (column.unit !== '')
    return isScale(column.unit) ? { ...column, unit: `${column.unit} ${below.unit}` } : column;
  const whole = isUnitText(cell) ? undefined : readHeading(`${column.name} ${cell}`);
  return { ...column, ...(whole && isUnitText(whole.unit) ? whole : below) };
}

/** A line of units under the names. */
function withUnits(header: Header, line: Line | undefined, separator: Separator): Header | undefined {
  if (!line || line.text.length > 10_000) return undefined;
  const { length } = header.columns;
  const text = line.text.replace(LEAD_IN, '');
  for (const way of [
    splitLine(text, separator),
    splitOutside(text.trim(), /\s+/),
    ...splittings(text, separator),
  ]) {
    const cells = withoutEmptyEnd(way, length);
    if (
      cells.length > length ||
      cells.filter((cell) => isUnitText(cell) || isScale(cell)).length <
        (cells.length === length && cells.every(isBracketed) ? 1 : 2) ||
      cells.some((cell) => isNumber(cell) && cell !== '1' && !isScale(cell))
    )
      continue;
    // Fewer units than names are taken only when all are units, and so belong to the first columns.
    if (cells.length < length && !cells.every((cell) => cell === '' || isUnitText(cell))) continue;
    const columns = header.columns.map((column, i) => underHeading(column, cells[i] ?? ''));
    return { columns, lastLine: line.number, known: Math.max(header.known, cells.filter(isUnitText).length) };
  }
  return undefined;
}

/** SExtractor's "# 4 flux [Jy]", and "# Column 4: flux (Jy)". */
function numberedHeader(lines: readonly Line[], recognises: Recogniser): Header | undefined {
  let columns: RawColumn[] = [];
  let lastLine = 0;
  for (const { text, number } of lines) {
    const [, place, heading] =
      /^\s*(?:col(?:umn)?\.?\s*)?[([]?(\d{1,3})[\s)\].:=-]+(\S.*)$/i.exec(text.slice(0, 300)) ?? [];
    if (place === '1') columns = [];
    if (Number(place) !== columns.length + 1) continue;
    const whole = readHeading(heading);
    const [first] = whole.name.split(' ');
    const described = !recognises(whole.name) && recognises(first) && /^\S+\s{2,}|^[A-Z_]+ /.test(heading);
    columns.push(described ? { ...whole, name: first, description: whole.name } : whole);
    lastLine = number;
  }
  const known = countKnown(columns, recognises);
  return known >= 2 ? { columns, lastLine, known } : undefined;
}

/** `above` are the lines before the first row, and `width` is the number of cells in a row. */
export function findHeader(
  above: readonly Line[],
  separator: Separator,
  width: number,
  recognises: Recogniser,
): Header | undefined {
  const all = above.filter(({ text }) => !isRule(text));
  let searched = 0;
  const lines = all.slice(
    all.findLastIndex(({ text }) => (searched += text.length + 1) > CHARACTERS_SEARCHED) + 1,
  );
  const candidates = lines.flatMap((line, i) => {
    const names = headerOn(line, separator, width, recognises);
    if (!names) return [];
    const header =
      withUnits(names, lines[i + 1], separator) ?? withUnits(names, lines[i + 2], separator) ?? names;
    const fits = header.columns.length === width;
    const isProse = header.known < header.columns.length / 2 && line.isComment;
    return (header.known >= 2 && (fits || !isProse)) || (fits && i === lines.length - 1) ? [header] : [];
  });
  const numbered = numberedHeader(lines, recognises);
  const score = ({ columns, known }: Header): number =>
    (known >= 2 && columns.length === width ? 1000 : 0) +
    known +
    countKnown(
      columns.map(({ name }) => ({ name, unit: '' })),
      recognises,
    ) +
    columns.filter(({ unit }) => unit).length;
  const best = [...candidates, ...(numbered ? [numbered] : [])].reduce<Header | undefined>(
    (better, header) => (better && score(better) > score(header) ? better : header),
    undefined,
  );
  // A sentence on the units may read like a header. The line of names under it says in which order the columns are.
  const last = candidates.at(-1);
  const namesOf = (header?: Header): string | undefined =>
    header?.columns.map(({ name }) => name.toLowerCase()).join();
  const isNames =
    last &&
    last.known >= 2 &&
    last.columns.length === width &&
    last.lastLine > (best?.lastLine ?? 0) &&
    !lines.at(-1)?.isComment;
  return isNames &&
    last.lastLine === lines.at(-1)?.number &&
    namesOf(last) !== namesOf(best) &&
    last.columns.every(({ name }) => !isUnitText(name) || recognises(name))
    ? last
    : best;
}
