/** Plain columns, CSV and pasted cells: any separator, with titles, comments and empty rows among them. */
import { InputError } from '#core/base/errors.ts';
import type { SkippedRow } from '../flux-reading.ts';
import { counted } from '#core/base/text.ts';
import { isValue } from '../columns/cells.ts';
import { isScale, isUnitText } from '../columns/headings.ts';
import { CHARACTERS_SEARCHED, findHeader, headerOn, isRule, type Recogniser } from './header.ts';
import { type Break, checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import { fitter, isText, joinWords, type Split } from './row-cells.ts';
import { findSeparator, type Line, type Separator, splitLine } from './split.ts';
import { parseUnit } from '#core/base/unit-algebra.ts';

export interface PlainOptions {
  readonly recognises: Recogniser;
  /** Where the format fixes it. */
  readonly separator?: Separator;
  /** The columns that a dialect's own header declares, given the lines above the first row. */
  readonly declared?: (above: readonly Line[], separator: Separator) => readonly RawColumn[];
}

const REMARK = /\s(?:#|!|\/\/)(?=\s|\p{L}).*/su;
const REMARK_OR_LIMIT = new RegExp(`${REMARK.source}|;\\s*upper[\\s_-]*limit\\s*$`, 'isu');
const hasTwoNumbers = (cells: readonly string[]): boolean =>
  cells.findIndex(isValue) < cells.findLastIndex(isValue);

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

function splitRow(line: Line, separator: Separator): Split {
  const from = line.text.lastIndexOf('"') + 1; // a mark inside quotes starts no remark
  const remark = (separator === ';' ? REMARK : REMARK_OR_LIMIT).exec(line.text.slice(from));
  const cells = splitLine(remark ? line.text.slice(0, from + remark.index) : line.text, separator);
  return { line, cells, remark: remark?.[0].replace(/^[\s#!/;]+/, '') };
}

const LABEL =
  /ref|instr|tel|observ|name|label|note|comment|survey|catalog|paper|source|band|filter|flag|type/i;

/** A header may leave out a leading row number or a trailing label. Anything else is in doubt. */
function nameColumns(
  named: readonly RawColumn[],
  rows: readonly RawRow[],
  width: number,
  recognises: Recogniser,
): Pick<RawTable, 'columns' | 'doubt' | 'notes'> {
  const blank = (count: number): RawColumn[] => Array.from({ length: count }, () => ({ name: '', unit: '' }));
  if (named.length === width || named.length === 0)
    return { columns: named.length > 0 ? named : blank(width) };
  const firsts = rows.map(({ cells }) => (/^\d+$/.test(cells[0]) ? Number(cells[0]) : NaN));
  const rising = firsts.every((number, i) => number > (firsts[i - 1] ?? -1));
  const counting =
    rising && firsts[0] <= 1 && rows.length > 2 && firsts.at(-1) === firsts[0] + rows.length - 1;
  // Whole numbers that rise may be a first column of any kind. The last heading tells, if the last cells are words.
  const last = named[named.length - 1];
  const endsInText = rows.every(({ cells }) => !isValue(cells[width - 1]));
  const endsInLabel = last.unit === '' && LABEL.test(last.name);
  const numbered = endsInText ? rising && endsInLabel : counting;
  const isOpen = endsInText && rising && !endsInLabel && last.unit === '' && !recognises(last.name);
  const lead = named.length < width && (numbered || rows.every(({ cells }) => !isValue(cells[0]))) ? 1 : 0;
  const columns = [...blank(lead), ...named, ...blank(Math.max(0, width - named.length - lead))].slice(
    0,
    width,
  );
  if (
    !isOpen &&
    named.length < width &&
    rows.every(({ cells }) => !cells.slice(named.length + lead).some(isValue))
  )
    return {
      columns,
      notes: lead ? ['The header does not name the first column, which numbers or labels the rows.'] : [],
    };
  return {
    columns,
    doubt: `The header names ${counted(named.length, 'column')}, and the rows have ${width}.`,
  };
}

const signature = (columns: readonly RawColumn[], withUnits: boolean): string =>
  JSON.stringify(
    columns
      .filter(({ name }) => name)
      .map(({ name, unit }) => [name.toLowerCase(), withUnits && parseUnit(unit)]),
  );

/** Tells whether a line inside the table repeats its header, and refuses one that starts another table. */
function headerWatch(
  named: readonly RawColumn[],
  separator: Separator,
  width: number,
  recognises: Recogniser,
): (line: Line) => boolean {
  const verdicts = new Map<string, boolean>();
  let searched = 0;
  const judge = (line: Line): boolean => {
    const again =
      (searched += line.text.length + 1) <= CHARACTERS_SEARCHED &&
      headerOn(line, separator, width, recognises);
    if (!again || again.known < 2 || again.known <= again.columns.length / 2) return false;
    const withUnits = again.columns.some(({ unit }) => unit);
    if (signature(again.columns, withUnits) === signature(named, withUnits)) return true;
    if ((withUnits || !line.isComment) && again.columns.some(({ name }) => recognises(name)))
      throw new InputError(
        `line ${line.number} starts another table, with other columns or units: put each table in a file of its own`,
      );
    return false;
  };
  return (line) => verdicts.get(line.text) ?? verdicts.set(line.text, judge(line)).get(line.text) === true;
}

function splitRows(lines: readonly Line[], separator: Separator): Split[] {
  let total = 0;
  return lines.map((line) => {
    const row = splitRow(line, separator);
    checkTableSize(1, row.cells.length, (total += row.cells.length));
    return row;
  });
}

/** The rows that hold numbers, without a title that holds two as well, among more words than a row has. */
function numericRows(all: readonly Split[]): Split[] {
  const numeric = all.filter(({ cells }) => hasTwoNumbers(cells));
  if (numeric.length === 0) throw new InputError('no line holds two numbers, so there is no table to read');
  checkTableSize(numeric.length, 1);
  const lead = ({ cells }: Split): number => cells.findIndex((cell) => !isText(cell) && cell !== '');
  const words = ({ cells }: Split): number => cells.filter(isText).length;
  const [usualLead, usualWords] = [lead, words].map((measure) => commonest(numeric.slice(-500).map(measure)));
  const isRow = (row: Split): boolean =>
    lead(row) === usualLead && (words(row) <= usualWords || words(row) < row.cells.length / 2);
  return numeric.slice(Math.max(0, numeric.findIndex(isRow)));
}

/** A power of ten under a heading is its scale, unless it is as extreme as the number beneath it. */
function mayBeScale(cell: string, beneath: string): boolean {
  const [power, next] = [cell, beneath].map((each) => Math.log10(Math.abs(Number(each))));
  if (Number.isNaN(power)) return isScale(cell);
  return Number.isInteger(power) && !(Math.abs(power) > 5 && Math.abs(power - next) < 3);
}

/** A line that is like the row beneath it, but for a first cell that is empty or text, is a damaged row and no heading. */
function isDamagedRow({ cells }: Split, { cells: beneath }: Split): boolean {
  const [first, ...rest] = cells;
  return (
    cells.length === beneath.length &&
    !isUnitText(first || '?') &&
    rest.every((cell, i) => cell === '' || isValue(cell) === isValue(beneath[i + 1])) &&
    rest.some((cell, i) => isValue(cell) && !mayBeScale(cell, beneath[i + 1]))
  );
}

/** The topmost line is left to be the heading. */
function withDamagedRows(all: readonly Split[], data: readonly Split[]): readonly Split[] {
  const above = all.slice(0, all.indexOf(data[0]));
  const heading = above.findLastIndex((row, i) => i === 0 || !isDamagedRow(row, data[0]));
  return [...above.slice(heading + 1), ...data];
}

interface Layout {
  readonly named: readonly RawColumn[];
  readonly width: number;
  /** The rows begin after the line with this number. */
  readonly headerEnd: number;
}

function findLayout(
  lines: readonly Line[],
  data: readonly Split[],
  separator: Separator,
  { recognises, declared }: PlainOptions,
): Layout {
  const above = lines.filter(({ number }) => number < data[0].line.number);
  const joined = ({ cells }: Split, width: number): string[] =>
    separator === ' ' ? joinWords(cells, width) : cells;
  // Between spaces, neighbouring words may be one cell or several, so the header decides which.
  const narrowest = commonest(data.map((row) => joined(row, 0).length));
  const widths = [...new Set([commonest(data.map(({ cells }) => cells.length)), narrowest])];
  const headers = declared ? [] : widths.map((width) => findHeader(above, separator, width, recognises));
  const header = headers.find((each) => each && widths.includes(each.columns.length)) ?? headers.at(-1);
  const named = declared?.(above, separator) ?? header?.columns ?? [];

  const fitting = data.filter(
    (row) =>
      row.cells.length >= named.length &&
      joined(row, named.length)
        .slice(named.length)
        .every((cell) => cell === ''),
  ).length;
  const trusted =
    named.length > 0 && (fitting > data.length / 2 || (fitting > 0 && narrowest < named.length));
  const width = trusted ? named.length : narrowest;
  // A first row that is damaged, or all NaN, is to be listed as skipped and not taken for a title.
  const isTitle = (line: Line): boolean => {
    const { cells } = splitRow(line, separator);
    return cells.length !== width || cells.filter(isText).length > width / 2;
  };
  const headerEnd =
    header?.lastLine ?? above.findLast((line) => !line.isComment && isTitle(line))?.number ?? 0;
  return { named, width, headerEnd };
}

/** A gap wider than the usual one between rows starts a block, as it does for gnuplot. */
function gapsIn(lines: readonly Line[], rows: readonly RawRow[]): Break[] {
  const starts = new Set(rows.slice(1).map(({ line }) => line));
  const gaps = lines.flatMap(({ number }, i) =>
    starts.has(number) ? [[number, number - (lines[i - 1].lastNumber ?? lines[i - 1].number)]] : [],
  );
  const usual = gaps.reduce((least, [, gap]) => Math.min(least, gap), Infinity);
  return gaps.filter(([, gap]) => gap > usual).map(([number]) => ({ line: number - 1, text: '' }));
}

function readColumns(lines: readonly Line[], options: PlainOptions): RawTable {
  const body = lines.filter(({ isComment, text }) => !isComment && !isRule(text));
  const separator = options.separator ?? findSeparator(body.map(({ text }) => text));
  const all = splitRows(body, separator);
  const data = withDamagedRows(all, numericRows(all));
  const { named, width, headerEnd } = findLayout(lines, data, separator, options);
  checkTableSize(all.filter(({ line }) => line.number > headerEnd).length, width);

  const fit = fitter(data, separator, width);
  const repeatsHeader = headerWatch(named, separator, width, options.recognises);
  const splits = new Map(all.map((row) => [row.line, row]));
  const [rows, skipped, words]: [RawRow[], SkippedRow[], Break[]] = [[], [], []];
  for (const line of lines) {
    const row = splits.get(line);
    const isAbove = line.number <= headerEnd || (!row && line.number < data[0].line.number);
    const hasValue = row?.cells.some(isValue);
    if (!isAbove && !hasValue && repeatsHeader(line)) words.push({ line: line.number, text: '' });
    else if (isAbove || !row) {
      if (!isRule(line.text) && (line.isComment || line.number !== headerEnd))
        words.push({ line: line.number, text: line.text });
    } else {
      const isTitle = row.cells.some(isText) && (!hasValue || (!fit(row) && !hasTwoNumbers(row.cells)));
      const cells = isTitle ? undefined : fit(row);
      const misfit = `it has ${counted(row.cells.length, 'cell')}, and the table has ${width} columns`;
      if (isTitle) words.push({ line: line.number, text: row.cells.filter(Boolean).join(' ') });
      if (cells) rows.push({ line: line.number, cells, ...(row.remark && { remark: row.remark }) });
      else
        skipped.push(
          skippedRow(
            line.number,
            hasTwoNumbers(row.cells) ? misfit : 'it is not a row of numbers',
            line.text,
          ),
        );
    }
  }
  if (rows.length === 0) throw new InputError(`no row has the table's ${width} columns`);
  const isInside = ({ line }: Break): boolean => line > rows[0].line && line < rows[rows.length - 1].line;
  return {
    format: separator === ' ' ? 'plain columns' : 'CSV',
    ...nameColumns(named, rows, width, options.recognises),
    rows,
    meta: new Map(),
    comments: words.flatMap((each) => (isInside(each) || each.text === '' ? [] : [each.text])),
    breaks: [...words.filter(isInside), ...gapsIn(lines, rows)].sort((a, b) => a.line - b.line),
    skipped,
    separator,
  };
}

const UNIT_AFTER_NUMBER = /(?<=[\d)]) (?=(?:[kMGTP]?(?:Hz|eV)|[mµμun]?Jy|[µμunmc]m|%)(?:\s|$)|ergs?\/\S+)/g;

export function readPlainTable(lines: readonly Line[], options: PlainOptions): RawTable {
  const table = readColumns(lines, options);
  if (table.separator !== ' ' || (!table.doubt && table.columns.every(({ name }) => name))) return table;
  // Between spaces, "1.4 GHz" is one cell, unless the header names two.
  const joined = lines.map((line) =>
    line.isComment ? line : { ...line, text: line.text.replace(UNIT_AFTER_NUMBER, '') },
  );
  return joined.some(({ text }, i) => text !== lines[i].text) ? readColumns(joined, options) : table;
}
