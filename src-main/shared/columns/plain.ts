/** Plain columns, CSV and pasted cells: any separator, with titles, comments and empty rows among them. */
import { InputError } from '../errors.ts';
import type { SkippedRow } from '../flux-reading.ts';
import { counted } from '../text.ts';
import { isMissing, isNumber } from './cells.ts';
import { CHARACTERS_SEARCHED, findHeader, headerOn, isRule, type Recogniser } from './header.ts';
import { checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import { findSeparator, type Line, type Separator, splitLine } from './split.ts';
import { parseUnit } from './unit-algebra.ts';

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

/** The number of cells in a row. Empty cells at the end count only as far as any row fills them. */
function widthOf(rows: readonly Split[], separator: Separator): number {
  if (separator === ' ')
    return commonest(rows.map(({ cells }) => (cells.some(isText) ? joinWords(cells, 0) : cells).length));
  return commonest(rows.map(({ cells }) => cells.length));
}

export function readPlainTable(lines: readonly Line[], { recognises, declared }: PlainOptions): RawTable {
  const body = lines.filter(({ isComment, text }) => !isComment && !isRule(text));
  const separator = findSeparator(body.map(({ text }) => text));
  let cellCount = 0;
  const all = body.map((line) => {
    const row = splitRow(line, separator);
    checkTableSize(1, row.cells.length);
    checkTableSize(Math.ceil((cellCount += row.cells.length) / 100), 100);
    return row;
  });
  const numeric = all.filter(({ cells }) => hasTwoNumbers(cells));
  if (numeric.length === 0) throw new InputError('no line holds two numbers, so there is no table to read');
  checkTableSize(numeric.length, 1);
  const sample = numeric.slice(-500);
  const [lead, words] = [
    (cells: string[]): number => cells.findIndex((cell) => !isText(cell) && cell !== ''),
    (cells: string[]): number => cells.filter(isText).length,
  ];
  const [usualLead, usualWords] = [lead, words].map((measure) =>
    commonest(sample.map(({ cells }) => measure(cells))),
  );
  // A title may hold two numbers too, among more words than a row has.
  const first =
    numeric.find(
      ({ cells }) =>
        words(cells) <= usualWords || (lead(cells) === usualLead && words(cells) < cells.length / 2),
    ) ?? numeric[0];
  const above = lines.filter(({ number }) => number < first.line.number);
  const data = numeric.slice(numeric.indexOf(first));

  const plainWidth = commonest(data.map(({ cells }) => cells.length));
  const joinedWidth = widthOf(data, separator);
  const headers = declared
    ? []
    : [...new Set([plainWidth, joinedWidth])].map((width) => findHeader(above, separator, width, recognises));
  const header =
    headers.find((each) => each && [plainWidth, joinedWidth].includes(each.columns.length)) ?? headers.at(-1);
  const named = declared?.(above, separator) ?? header?.columns ?? [];
  const fitting = data.filter(
    ({ cells }) =>
      cells.length >= named.length &&
      (separator === ' '
        ? joinWords(cells, named.length).length === named.length
        : cells.slice(named.length).every((cell) => cell === '')),
  );
  const width =
    named.length > 0 &&
    (fitting.length > data.length / 2 || (fitting.length > 0 && joinedWidth < named.length))
      ? named.length
      : joinedWidth;
  checkTableSize(data.length, width);

  const fit = fitter(data, separator, width);
  const [rows, skipped]: [RawRow[], SkippedRow[]] = [[], []];
  const splits = new Map(all.map((row) => [row.line, row]));
  const start = header?.lastLine ?? above.findLast(({ isComment }) => !isComment)?.number ?? 0;
  const repeatsHeader = headerWatch(named, separator, width, recognises);
  for (const line of lines) {
    const row = splits.get(line);
    if (line.number <= start || (!row && line.number < first.line.number)) continue;
    if (!row?.cells.some(isNumber) && repeatsHeader(line)) continue;
    if (!row) continue;
    const cells = fit(row);
    if (cells) rows.push({ line: line.number, cells, ...(row.markedLimit && { markedLimit: true }) });
    else
      skipped.push(
        skippedRow(
          line.number,
          hasTwoNumbers(row.cells)
            ? `it has ${counted(row.cells.length, 'cell')}, and the table has ${width} columns`
            : 'it is not a row of numbers',
          line.text,
        ),
      );
  }
  if (rows.length === 0) throw new InputError(`no row has the table's ${width} columns`);
  const comments = lines
    .filter(({ isComment, number }) => isComment || number < start)
    .map(({ text }) => text);
  return {
    format: separator === ' ' ? 'plain columns' : 'CSV',
    ...nameColumns(named, rows, width),
    rows,
    meta: new Map(),
    comments,
    skipped,
  };
}
