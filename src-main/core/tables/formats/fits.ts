/** The tables of a FITS file (FITS Standard 4.0): binary and ASCII, with their single-valued columns. */
import { readUnitText } from '../columns/headings.ts';
import { checkTableSize, type RawColumn, type RawTable } from './raw.ts';
import { InputError, quoted } from '#core/base/errors.ts';

const [BLOCK, CARD] = [2880, 80];
const padded = (bytes: number): number => Math.ceil(bytes / BLOCK) * BLOCK;
const latin = new TextDecoder('latin1');
type Cards = ReadonlyMap<string, string>;

export const isFits = (bytes: Uint8Array): boolean => latin.decode(bytes.subarray(0, 9)) === 'SIMPLE  =';

function readCards(bytes: Uint8Array, start: number): { cards: Cards; end: number } {
  const cards = new Map<string, string>();
  for (let at = start; at + CARD <= bytes.length; at += CARD) {
    const card = latin.decode(bytes.subarray(at, at + CARD));
    if (card.slice(0, 8) === 'END     ') return { cards, end: start + padded(at + CARD - start) };
    const [, key, text, other] = /^(?:HIERARCH )?([\w-]+) *= *(?:'((?:[^']|'')*)'|([^/]*))/.exec(card) ?? [];
    if (key) cards.set(key.toLowerCase(), (text?.replaceAll("''", "'") ?? other).trim());
  }
  throw new InputError('a FITS header has no END: the file may be cut off');
}

function countAt(cards: Cards, key: string, initial?: number): number {
  const value = Number(cards.get(key) ?? initial);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new InputError(`the FITS keyword ${key.toUpperCase()} is missing, or is not a count`);
}

function dataBytes(cards: Cards): number {
  const axes = Array.from({ length: Math.min(countAt(cards, 'naxis'), 999) }, (_, i) =>
    countAt(cards, `naxis${i + 1}`),
  );
  if (axes.length === 0) return 0;
  const values = countAt(cards, 'pcount', 0) + (axes.includes(0) ? 0 : axes.reduce((a, b) => a * b));
  return Math.ceil(Math.abs(Number(cards.get('bitpix')) || 8) / 8) * countAt(cards, 'gcount', 1) * values;
}

const WIDTHS: Readonly<Record<string, number>> = {
  L: 1,
  X: 1 / 8,
  B: 1,
  I: 2,
  J: 4,
  K: 8,
  A: 1,
  E: 4,
  D: 8,
  C: 8,
  M: 16,
  P: 8,
  Q: 16,
};
const NUMBERS: Readonly<Record<string, (view: DataView, at: number) => number>> = {
  B: (view, at) => view.getUint8(at),
  I: (view, at) => view.getInt16(at),
  J: (view, at) => view.getInt32(at),
  K: (view, at) => Number(view.getBigInt64(at)),
  E: (view, at) => view.getFloat32(at),
  D: (view, at) => view.getFloat64(at),
};

interface Field extends RawColumn {
  readonly read: (rowStart: number) => string;
}

function fieldsOf(cards: Cards, data: Uint8Array, rowBytes: number): Field[] {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const ascii = cards.get('xtension') === 'TABLE';
  const count = countAt(cards, 'tfields');
  checkTableSize(1, count);
  const fields: Field[] = [];
  for (let n = 1, next = 0; n <= count; n++) {
    const form = (cards.get(`tform${n}`) ?? '').toUpperCase();
    const [, repeat, code, characters] = /^(\d*)([A-Z])(\d*)/.exec(form) ?? [];
    if (!Object.hasOwn(WIDTHS, code) && !(ascii && code === 'F'))
      throw new InputError(`the FITS column ${n} has the unknown format ${quoted(form)}`);
    const offset = ascii ? countAt(cards, `tbcol${n}`) - 1 : next;
    const width = ascii ? Number(characters) : Math.ceil(Number(repeat || 1) * WIDTHS[code]);
    next = offset + width;
    if (offset < 0 || next > rowBytes)
      throw new InputError(`the FITS column ${n} does not fit in a row of ${rowBytes} bytes`);

    const [scale, zero] = [cards.get(`tscal${n}`) ?? '1', cards.get(`tzero${n}`) ?? '0'].map((text) =>
      Number(text.replace('D', 'E')),
    );
    const nothing = cards.get(`tnull${n}`);
    const text = (row: number): string =>
      latin
        .decode(data.subarray(row + offset, row + offset + Math.min(width, 200)))
        .split('\0', 1)[0]
        .trim();
    const scaled = (stored: string): string =>
      stored === nothing || stored === '' ? '' : String(Number(stored.replace(/D/i, 'E')) * scale + zero);
    const add = (read: Field['read']): number =>
      fields.push({
        name: cards.get(`ttype${n}`) ?? '',
        ...readUnitText(cards.get(`tunit${n}`) ?? ''),
        read,
      });
    if (code === 'A' || (code === 'L' && width === 1)) add(text);
    else if (ascii) add((row) => scaled(text(row)));
    else if (code in NUMBERS && width === WIDTHS[code])
      add((row) => scaled(String(NUMBERS[code](view, row + offset))));
  }
  return fields;
}

/** Each table's columns, and a way to read its rows: only the table that is chosen is read. */
export interface TableInFile {
  readonly columns: readonly RawColumn[];
  readonly read: () => RawTable;
}

export function fitsTables(bytes: Uint8Array): TableInFile[] {
  const tables: TableInFile[] = [];
  for (let at = 0; at === 0 || latin.decode(bytes.subarray(at, at + 8)) === 'XTENSION';) {
    const { cards, end } = readCards(bytes, at);
    const size = dataBytes(cards);
    if (!(size === 0 || end + size <= bytes.length))
      throw new InputError('the FITS data end too early: the file may be cut off');
    at = end + padded(size);
    if (!['BINTABLE', 'TABLE'].includes(cards.get('xtension') ?? '')) continue;
    const [rowBytes, rowCount] = [countAt(cards, 'naxis1'), countAt(cards, 'naxis2')];
    if (rowBytes * rowCount > size) throw new InputError('the sizes in a FITS header do not agree');
    const fields = fieldsOf(cards, bytes.subarray(end, end + size), rowBytes);
    const columns = fields.map(({ read, ...column }) => column);
    const read = (): RawTable => {
      checkTableSize(rowCount, fields.length);
      const rows = Array.from({ length: rowCount }, (_, i) => ({
        line: i + 1,
        cells: fields.map((field) => field.read(i * rowBytes)),
      }));
      return { format: 'FITS', columns, rows, meta: cards, comments: [], skipped: [] };
    };
    tables.push({ columns, read });
  }
  return tables;
}
