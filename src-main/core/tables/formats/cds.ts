/** The machine-readable tables of journals and of the CDS: a byte-by-byte description, and then rows of fixed width. */
import { InputError } from '#core/base/errors.ts';
import { readUnitText } from '../columns/headings.ts';
import { checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import type { Line } from './split.ts';

const FIELD = /^\s*(\d+)(?:\s*-\s*(\d+))?\s+([AIFE])\d+(?:\.\d+)?\s+(\S+)\s+(\S+)\s*(.*)$/i;
const isDashes = ({ text }: Line): boolean => /^\s*[-=]{10,}\s*$/.test(text);

interface Field extends RawColumn {
  readonly from: number;
  readonly to: number;
  readonly isNumeric: boolean;
  description: string;
}

/** `undefined` when the lines are no such table. */
export function readByteByByte(lines: readonly Line[]): RawTable | undefined {
  const start = lines.slice(0, 500).findIndex(({ text }) => /^\s*Byte-by-byte Description/i.test(text));
  if (start < 0) return undefined;
  const fields: Field[] = [];
  let at = start + 1;
  for (; at < lines.length && !(fields.length > 0 && isDashes(lines[at])); at++) {
    const [, from, to = from, type, unit, name, description] = FIELD.exec(lines[at].text.slice(0, 300)) ?? [];
    const last = fields.at(-1);
    if (from !== undefined)
      fields.push({
        name: name === '---' ? '' : name,
        ...readUnitText(unit),
        ...(/^\[.+\]$/.test(unit) && { log: true }), // in the units of the CDS, square brackets mark a logarithm
        description,
        from: Number(from) - 1,
        to: Number(to),
        isNumeric: !/a/i.test(type),
      });
    else if (last && last.description.length < 400) last.description += ` ${lines[at].text.trim()}`;
    checkTableSize(1, fields.length);
  }
  const end = lines.findLastIndex(isDashes);
  const body = lines.slice(end + 1).filter(({ text }) => !/^\s*\(End\)/.test(text));
  if (fields.length === 0) throw new InputError('the byte-by-byte description names no columns');
  if (body.length === 0 || end < at)
    throw new InputError(
      'this describes a table and holds no rows: put the lines of the table after it, or take the VOTable',
    );
  checkTableSize(body.length, fields.length);
  const nulls = fields.map(({ description }) => /\?=(\S+)/.exec(description)?.[1]);
  const starts = new Set(fields.map(({ from }) => from));
  const ends = new Set(fields.map(({ to }) => to));
  // A number that runs over the edge of its field shows that the row has been shifted.
  const isShifted = (text: string): boolean =>
    text.includes('\t') ||
    fields.some(
      ({ from, to, isNumeric }) =>
        isNumeric &&
        ((!ends.has(from) && /[\d.-]/.test(text[from - 1] ?? '')) ||
          (!starts.has(to) && /[\d.]/.test(text[to] ?? ''))),
    );
  const rows = body
    .filter(({ text }) => !isShifted(text))
    .map(({ number, text }): RawRow => {
      const cells = fields.map(({ from, to }) => text.slice(from, to).trim());
      const isNull = (cell: string, i: number): boolean =>
        cell === nulls[i] || (cell !== '' && Number(cell) === Number(nulls[i]));
      return { line: number, cells: cells.map((cell, i) => (isNull(cell, i) ? '' : cell)) };
    });
  return {
    format: 'machine-readable table',
    columns: fields.map(({ from, to, isNumeric, ...column }) => column),
    rows,
    skipped: body
      .filter(({ text }) => isShifted(text))
      .map(({ number, text }) =>
        skippedRow(number, 'its cells do not lie in the bytes that the header gives', text),
      ),
    meta: new Map(),
    comments: [...lines.slice(0, start), ...lines.slice(at, end)]
      .filter((line) => !isDashes(line))
      .map(({ text }) => text),
  };
}
