/** Plain columns, CSV and pasted cells: any separator, with titles, comments and empty rows among them. */
import { InputError } from '#core/base/errors.ts';
import type { SkippedRow } from '../flux-reading.ts';
import { counted } from '#core/base/text.ts';
import { isMissing, isNumber } from '../columns/cells.ts';
import { CHARACTERS_SEARCHED, findHeader, headerOn, isRule, type Recogniser } from './header.ts';
import { checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import { findSeparator, type Line, type Separator, splitLine } from './split.ts';
import { parseUnit } from '#core/base/unit-algebra.ts';

export interface PlainOptions {
  readonly recognises: Recogniser;
  /** The columns that a dialect's own header declares, given the lines above the first row. */
  readonly declared?: (above: readonly Line[], separator: Separator) => readonly RawColumn[];
}

interface Split {
  readonly line: Line;
  readonly cells: string[];
  readonly markedLimit: boolean;
}

const REMARK = /\s(?:#|!|\/\/)(?=\s|\p{L}).*/su;
const REMARK_OR_LIMIT = new RegExp(`${REMARK.source}|;\\s*upper[\\s_-]*limit\\s*$`, 'isu');
const isText = (cell: string): boolean => !isMissing(cell) && !isNumber(cell);
const hasTwoNumbers = (cells: readonly string[]): boolean =>
  cells.findIndex(isNumber) < cells.findLastIndex(isNumber);

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

function splitRow(line: Line, separator: Separator): Split {
  const from = line.text.lastIndexOf('"') + 1; // a mark inside quotes starts no remark
  const remark = (separator === ';' ? REMARK : REMARK_OR_LIMIT).exec(line.text.slice(from));
  const cells = splitLine(remark ? line.text.slice(0, from + remark.index) : line.text, separator);
  return { line, cells, markedLimit: /upper[\s_-]*limit|\bU\.?L\b/i.test(remark?.[0] ?? '') };
}

/** "Fermi LAT" is one cell, in a row whose cells are parted by spaces. */
function joinWords(cells: readonly string[], width: number): string[] {
  const joined = [...cells];
  for (let i = joined.length - 1; i > 0 && joined.length > width; i--)
    if (isText(joined[i - 1]) && isText(joined[i])) joined.splice(i - 1, 2, `${joined[i - 1]} ${joined[i]}`);
  return joined;
}

/** Where each column lies, if the full rows are lined up in columns that never overlap. */
function columnSpans(rows: readonly Split[], width: number): (readonly [number, number])[] | undefined {
  const spans = Array.from({ length: width }, (): [number, number] => [Infinity, 0]);
  const full = rows.filter(({ cells }) => cells.length === width).slice(0, 500);
  for (const { line } of full)
    [...line.text.matchAll(/\S+/g)].slice(0, width).forEach(({ index, 0: word }, i) => {
      spans[i] = [Math.min(spans[i][0], index), Math.max(spans[i][1], index + word.length)];
    });
  const apart = spans.every(([start], i) => i === 0 || start > spans[i - 1][1]);
  return apart && full.some(({ line }) => /\S {2}/.test(line.text.trim())) ? spans : undefined;
}

function byPosition(text: string, spans: readonly (readonly [number, number])[]): string[] | undefined {
  const cells = spans.map(() => '');
  for (const { index, 0: word } of text.matchAll(/\S+/g)) {
    const under = spans.flatMap(([start, end], i) => (index < end && index + word.length > start ? [i] : []));
    if (under.length !== 1 || cells[under[0]] !== '') return undefined;
    cells[under[0]] = word;
  }
  return cells;
}

/** Gives each row `width` cells, where it is certain which are which. */
function fitter(
  rows: readonly Split[],
  separator: Separator,
  width: number,
): (row: Split) => string[] | undefined {
  const full = rows.filter(({ cells }) => cells.length >= width).slice(0, 200);
  const endsInText = full.length > 0 && full.every(({ cells }) => !isNumber(cells[width - 1]));
  const spans =
    separator === ' ' && rows.some(({ cells }) => cells.length < width)
      ? columnSpans(rows, width)
      : undefined;
  return ({ line, cells }) => {
    if (cells.length === width) return cells;
    if (cells.length < width) {
      const padded = [...cells, ...Array<string>(width - cells.length).fill('')];
      if (line.isOpen && !endsInText && rows.every((row) => row.line === line || row.cells.length >= width))
        return undefined;
      if (separator !== ' ') return padded;
      return (
        (spans && byPosition(line.text, spans)) ??
        (endsInText && cells.length === width - 1 && !isText(cells[width - 2]) ? padded : undefined)
      );
    }
    if (cells.slice(width).every((cell) => cell === '')) return cells.slice(0, width);
    if (endsInText && isText(cells[width - 1]))
      return [
        ...cells.slice(0, width - 1),
        cells
          .slice(width - 1)
          .join(' ')
          .trim(),
      ];
    const joined = separator === ' ' ? joinWords(cells, width) : cells;
    return joined.length === width ? joined : undefined;
  };
}

/** A header may leave out a leading row number or a trailing label. Anything else is in doubt. */
function nameColumns(
  named: readonly RawColumn[],
  rows: readonly RawRow[],
  width: number,
): Pick<RawTable, 'columns' | 'doubt'> {
  const blank = (count: number): RawColumn[] => Array.from({ length: count }, () => ({ name: '', unit: '' }));
  if (named.length === width || named.length === 0)
    return { columns: named.length > 0 ? named : blank(width) };
  const first = Number(rows[0].cells[0]);
  const numbered =
    (first === 0 || first === 1) &&
    rows.length > 2 &&
    rows.every(({ cells }, i) => cells[0] === String(first + i));
  const lead = named.length < width && (numbered || rows.every(({ cells }) => !isNumber(cells[0]))) ? 1 : 0;
  const columns = [...blank(lead), ...named, ...blank(Math.max(0, width - named.length - lead))].slice(
    0,
    width,
  );
  if (named.length < width && rows.every(({ cells }) => !cells.slice(named.length + lead).some(isNumber)))
    return { columns };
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

export function readPlainTable(lines: readonly Line[], options: PlainOptions): RawTable {
  const body = lines.filter(({ isComment, text }) => !isComment && !isRule(text));
  const separator = findSeparator(body.map(({ text }) => text));
  const all = splitRows(body, separator);
  const data = numericRows(all);
  const { named, width, headerEnd } = findLayout(lines, data, separator, options);
  checkTableSize(all.filter(({ line }) => line.number > headerEnd).length, width);

  const fit = fitter(data, separator, width);
  const repeatsHeader = headerWatch(named, separator, width, options.recognises);
  const splits = new Map(all.map((row) => [row.line, row]));
  const [rows, skipped]: [RawRow[], SkippedRow[]] = [[], []];
  for (const line of lines) {
    const row = splits.get(line);
    if (line.number <= headerEnd || (!row && line.number < data[0].line.number)) continue;
    if ((!row?.cells.some(isNumber) && repeatsHeader(line)) || !row) continue;
    const cells = fit(row);
    const misfit = `it has ${counted(row.cells.length, 'cell')}, and the table has ${width} columns`;
    if (cells) rows.push({ line: line.number, cells, ...(row.markedLimit && { markedLimit: true }) });
    else
      skipped.push(
        skippedRow(line.number, hasTwoNumbers(row.cells) ? misfit : 'it is not a row of numbers', line.text),
      );
  }
  if (rows.length === 0) throw new InputError(`no row has the table's ${width} columns`);
  return {
    format: separator === ' ' ? 'plain columns' : 'CSV',
    ...nameColumns(named, rows, width),
    rows,
    meta: new Map(),
    comments: lines
      .filter(({ isComment, number }) => isComment || number < headerEnd)
      .map(({ text }) => text),
    skipped,
  };
}
