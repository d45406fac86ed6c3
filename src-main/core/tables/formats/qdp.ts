/** The plots of XSPEC and other users of QDP. The commands say where the errors are, and nothing says what was plotted. */
import { InputError } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { isNumber } from '../columns/cells.ts';
import { readHeading } from '../columns/headings.ts';
import { recognises } from '../columns/names.ts';
import type { ColumnRole } from '../flux-reading.ts';
import { readPlainTable } from './plain.ts';
import type { RawColumn, RawRow, RawTable } from './raw.ts';
import type { Line } from './split.ts';

const READ = /^\s*READ?[\s,;]+[ST]E?R?R?\b/i;

/** For each vector from 1, how many columns of errors follow it: one after SERR and two after TERR. */
function errorCounts(lines: readonly Line[]): Map<number, number> | undefined {
  const commands = lines.filter(({ text, isComment }) => !isComment && READ.test(text));
  const counts = new Map<number, number>();
  for (const { text } of commands)
    for (const [, kind, vectors] of text.matchAll(/\b([ST])E?R?R?\b([\s,;\d]*)/gi))
      for (const vector of vectors.match(/\d+/g) ?? []) counts.set(Number(vector), /s/i.test(kind) ? 1 : 2);
  return commands.length > 0 ? counts : undefined;
}

/** A trailing "-" continues a row, and a row of NO ends a block. */
function rowsIn(lines: readonly Line[]): { rows: Line[]; ends: number[] } {
  const [rows, ends]: [Line[], number[]] = [[], []];
  let continued = false;
  for (const line of lines) {
    const text = line.text.trim().replace(/-$/, '');
    const [first] = text.split(/[\s;]|,(?!\d)/, 1);
    if (!line.isComment && !continued && /^NO\b/i.test(first)) ends.push(line.number);
    if (line.isComment || !(continued || isNumber(first) || isNumber(first.split(',')[0]))) continue;
    const previous = continued ? rows.pop() : undefined;
    if (previous && previous.text.length > 10_000)
      throw new InputError(`the row at line ${previous.number} never ends`);
    rows.push(previous ? { ...previous, text: `${previous.text} ${text}` } : { ...line, text });
    continued = line.text.trimEnd().endsWith('-');
  }
  return { rows: rows.map((row) => ({ ...row, text: row.text.replace(/\bNO\b/gi, 'nan') })), ends };
}

/** XSPEC writes each further panel of a plot as more blocks, at the energies of the first. */
function withoutPanels(
  table: RawTable,
  ends: readonly number[],
  y: number,
): Pick<RawTable, 'rows' | 'notes'> {
  const blocks: RawRow[][] = [[]];
  let passed = 0;
  for (const row of table.rows) {
    for (; ends[passed] < row.line; passed++) if (blocks[blocks.length - 1].length > 0) blocks.push([]);
    blocks[blocks.length - 1].push(row);
  }
  const values = (rows: RawRow[]): number[] => rows.map(({ cells }) => Number(cells[y]?.replace(',', '.')));
  const size = (rows: RawRow[]): number =>
    values(rows)
      .map(Math.abs)
      .sort((a, b) => a - b)[rows.length >> 1];
  const firstAt = new Map<string, RawRow[]>();
  const isPanel = (rows: RawRow[]): boolean => {
    const energies = rows.map(({ cells }) => cells[0]).join();
    const first = firstAt.get(energies);
    if (!first) firstAt.set(energies, rows);
    const hasModel = ({ cells }: RawRow): boolean => cells.at(-1) !== 'nan';
    return (
      first !== undefined &&
      (Math.abs(Math.log(size(rows) / size(first))) > Math.log(2) ||
        values(rows).filter((value) => value < 0).length > rows.length / 4 ||
        (first.some(hasModel) && !rows.some(hasModel)))
    );
  };
  const panels = new Set(blocks.filter(isPanel));
  const kept = blocks.filter((rows) => !panels.has(rows));
  const lines = [...panels].slice(0, 10).map(([{ line }]) => line);
  return {
    rows: kept.flat(),
    notes: [
      ...(kept.length > 1 ? [`The ${kept.length} spectra of the plot are read as one set.`] : []),
      ...(panels.size > 0
        ? [
            `Left out: ${counted(panels.size, 'block')}, from line ${lines.join(', ')}. Such a block repeats the energies of an earlier one with other values: it is a ratio or residual panel.`,
          ]
        : []),
    ],
  };
}

const ERROR_ROLES = {
  x: [[], ['x_err'], ['x_err_hi', 'x_err_lo']],
  y: [[], ['err'], ['err_hi', 'err_lo']],
} as const;

/** `undefined` when the lines are not QDP. */
export function readQdp(lines: readonly Line[]): RawTable | undefined {
  if (!lines.slice(0, 50).some(({ text }) => READ.test(text) || /^\s*@\S+\.pco/i.test(text)))
    return undefined;
  const { rows, ends } = rowsIn(lines);
  const table = readPlainTable(rows, { recognises });
  const counts = errorCounts(lines);
  const roles: Partial<Record<ColumnRole, number>> = {};
  const named: RawColumn[] = [];
  (['x', 'y'] as const).forEach((axis, i) => {
    const label = lines
      .map(({ text }) => new RegExp(`^\\s*LAB?E?L?\\s+${axis}\\s+(.+)`, 'i').exec(text.slice(0, 200))?.[1])
      .find(Boolean);
    const unit = readHeading(label?.replace(/\\u/g, '^').replace(/\\d/g, '') ?? '').unit;
    const errors = ERROR_ROLES[axis][counts ? (counts.get(i + 1) ?? 0) : 1];
    [axis, ...errors].forEach((role, place) => {
      const side = errors.length === 2 ? ['', '+', '-'][place] : '';
      if (named.length < table.columns.length) roles[role] = named.length;
      named.push(place === 0 ? { name: axis, unit } : { name: `d${axis}${side}`, unit: '' });
    });
  });
  return {
    ...table,
    ...withoutPanels(table, ends, roles.y ?? 1),
    format: 'QDP',
    columns: table.columns.map((_, i) => named[i] ?? { name: '', unit: '' }),
    roles,
    breaks: [],
    comments: lines.filter(({ isComment }) => isComment).map(({ text }) => text),
    doubt:
      named.length > table.columns.length
        ? `${counts ? 'The READ commands need' : "XSPEC's plots have"} ${named.length} columns, and the rows have ${table.columns.length}.`
        : undefined,
  };
}
