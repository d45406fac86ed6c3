/** A FITS file's headers and tables, binary and ASCII (FITS Standard 4.0). A cell is read when it is asked for. */
import { InputError, quoted } from '#core/base/errors.ts';
import { checkTableSize } from './raw.ts';

export interface FitsColumn {
  readonly name: string;
  /** As the file spells it, or ''. */
  readonly unit: string;
  /** TCOMM, or ''. */
  readonly description: string;
  readonly type: 'number' | 'text' | 'logical' | 'bits';
  /** A cell is an array: it has a TDIM, or room for other than one value. */
  readonly isArray: boolean;
  /** A cell's values, flat, after TSCAL and TZERO. A null is NaN, and a logical or a bit is 0 or 1. Rows count from 0. */
  readonly numbers: (row: number) => number[];
  /** The first of them, or NaN. */
  readonly number: (row: number) => number;
  /** A cell's strings, trimmed: one, unless TDIM parts it. In other columns, the numbers as text, and '' for a null. */
  readonly texts: (row: number) => string[];
  readonly text: (row: number) => string;
}

export interface FitsHdu {
  /** EXTNAME, or ''. */
  readonly name: string;
  /** Keywords in lower case. Strings have lost their quotes, and are joined over CONTINUE cards. */
  readonly header: ReadonlyMap<string, string>;
  readonly comments: readonly string[];
  /** No columns and no rows, unless it is a table. */
  readonly columns: readonly FitsColumn[];
  readonly rowCount: number;
  /** By its name, in any case. */
  readonly column: (name: string) => FitsColumn | undefined;
}

const [BLOCK, CARD] = [2880, 80];
const padded = (bytes: number): number => Math.ceil(bytes / BLOCK) * BLOCK;
const latin = new TextDecoder('latin1');
type Cards = ReadonlyMap<string, string>;

export const isFits = (bytes: Uint8Array): boolean => latin.decode(bytes.subarray(0, 9)) === 'SIMPLE  =';

function readCards(bytes: Uint8Array, start: number): { header: Cards; comments: string[]; end: number } {
  const header = new Map<string, string>();
  const comments: string[] = [];
  let [key, pieces] = ['', ['']];
  for (let at = start; at + CARD <= bytes.length; at += CARD) {
    const card = latin.decode(bytes.subarray(at, at + CARD));
    const more = /^CONTINUE +'((?:[^']|'')*)'/.exec(card)?.[1];
    if (more !== undefined) {
      pieces.push((pieces.pop() ?? '').trimEnd().replace(/&$/, ''), more);
      continue;
    }
    if (key) header.set(key.toLowerCase(), pieces.join('').replaceAll("''", "'").trim());
    if (card.slice(0, 8) === 'END     ') return { header, comments, end: start + padded(at + CARD - start) };
    if (card.startsWith('COMMENT ')) comments.push(card.slice(8).trim());
    const match = /^(?:HIERARCH )?([\w-]+) *= *(?:'((?:[^']|'')*)'|([^/]*))/.exec(card);
    [key, pieces] = [match?.[1] ?? '', [match?.[2] ?? match?.[3] ?? '']];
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

/** A type's size in bytes, and its `i`th value in an array that starts at `at`. A complex number gives its real part. */
export type BinaryType = readonly [bytes: number, read: (view: DataView, at: number, i: number) => number];

const LOGICAL: Readonly<Record<string, number>> = { T: 1, t: 1, 1: 1, F: 0, f: 0, 0: 0 };
const BINARY_TYPES: Readonly<Record<string, BinaryType>> = {
  L: [1, (view, at, i) => LOGICAL[String.fromCharCode(view.getUint8(at + i))] ?? NaN],
  X: [1 / 8, (view, at, i) => (view.getUint8(at + (i >> 3)) >> (7 - (i & 7))) & 1],
  A: [1, () => NaN],
  B: [1, (view, at, i) => view.getUint8(at + i)],
  I: [2, (view, at, i) => view.getInt16(at + 2 * i)],
  J: [4, (view, at, i) => view.getInt32(at + 4 * i)],
  K: [8, (view, at, i) => Number(view.getBigInt64(at + 8 * i))],
  E: [4, (view, at, i) => view.getFloat32(at + 4 * i)],
  D: [8, (view, at, i) => view.getFloat64(at + 8 * i)],
  C: [8, (view, at, i) => view.getFloat32(at + 8 * i)],
  M: [16, (view, at, i) => view.getFloat64(at + 16 * i)],
};
/** By FITS's letter. A binary VOTable has the same types. */
export const binaryType = (code: string): BinaryType => BINARY_TYPES[code];

/** An array of variable length is its count and its place in the heap, as two integers of this type. */
const DESCRIPTORS: Readonly<Record<string, BinaryType | undefined>> = {
  P: BINARY_TYPES.J,
  Q: BINARY_TYPES.K,
};

const fortranNumber = (text: string): number => (text === '' ? NaN : Number(text.replace(/D/i, 'E')));

function columnsOf(cards: Cards, data: Uint8Array, rowBytes: number, rowCount: number): FitsColumn[] {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const ascii = cards.get('xtension') === 'TABLE';
  const heap = countAt(cards, 'theap', rowBytes * rowCount);
  checkTableSize(1, countAt(cards, 'tfields'));
  let next = 0;
  return Array.from({ length: countAt(cards, 'tfields') }, (_, index): FitsColumn => {
    const card = (key: string): string | undefined => cards.get(`${key}${index + 1}`);
    const form = (card('tform') ?? '').toUpperCase();
    const [, repeat, pointer, code, characters] = /^(\d*)([PQ]?)([A-Z])(\d*)/.exec(form) ?? [];
    if (!Object.hasOwn(BINARY_TYPES, code) && !(ascii && code === 'F'))
      throw new InputError(`the FITS column ${index + 1} has the unknown format ${quoted(form)}`);
    const [size, read] = BINARY_TYPES[ascii ? 'A' : code];
    const descriptor = ascii ? undefined : DESCRIPTORS[pointer];
    const count = Number(ascii ? characters : repeat || 1);
    const offset = ascii ? countAt(cards, `tbcol${index + 1}`) - 1 : next;
    next = offset + Math.ceil(count * (descriptor ? 2 * descriptor[0] : size));
    if (offset < 0 || next > rowBytes)
      throw new InputError(`the FITS column ${index + 1} does not fit in a row of ${rowBytes} bytes`);

    const cellAt = (row: number): [start: number, length: number] => {
      const at = row * rowBytes + offset;
      if (!descriptor || count === 0) return [at, count];
      const [length, start] = [0, 1].map((i) => descriptor[1](view, at, i));
      if (length < 0 || start < 0 || heap + start + length * size > data.length)
        throw new InputError(`an array of the FITS column ${index + 1} lies outside the file`);
      return [heap + start, length];
    };
    const shape = card('tdim')?.match(/\d+/g)?.map(Number) ?? [];
    const strings = (row: number): string[] => {
      const [start, length] = cellAt(row);
      const each = shape.length > 1 && shape[0] > 0 ? shape[0] : Math.max(length, 1);
      return Array.from({ length: Math.ceil(length / each) }, (_, i) =>
        latin
          .decode(data.subarray(start + i * each, start + Math.min(length, (i + 1) * each)))
          .split('\0', 1)[0]
          .trim(),
      );
    };
    const [scale, zero] = [card('tscal') ?? '1', card('tzero') ?? '0'].map(fortranNumber);
    const nothing = card('tnull');
    const numbers = (row: number): number[] => {
      if (ascii || code === 'A')
        return strings(row).map((text) => (text === nothing ? NaN : fortranNumber(text) * scale + zero));
      const [start, length] = cellAt(row);
      return Array.from({ length }, (_, i) => {
        const stored = read(view, start, i);
        return nothing && stored === Number(nothing) ? NaN : stored * scale + zero;
      });
    };
    const texts =
      code === 'A' ? strings : (row: number) => numbers(row).map((n) => (Number.isNaN(n) ? '' : String(n)));
    return {
      name: card('ttype') ?? '',
      unit: card('tunit') ?? '',
      description: card('tcomm') ?? '',
      type: code === 'A' ? 'text' : code === 'L' ? 'logical' : code === 'X' ? 'bits' : 'number',
      isArray: code === 'A' ? shape.length > 1 : !ascii && (count !== 1 || !!descriptor || shape.length > 0),
      numbers,
      number: (row) => numbers(row)[0] ?? NaN,
      texts,
      text: (row) => texts(row)[0] ?? '',
    };
  });
}

/** Every HDU of a file that is not compressed, the primary first. */
export function readFits(bytes: Uint8Array): FitsHdu[] {
  const hdus: FitsHdu[] = [];
  for (let at = 0; at === 0 || latin.decode(bytes.subarray(at, at + 8)) === 'XTENSION';) {
    const { header, comments, end } = readCards(bytes, at);
    const size = dataBytes(header);
    if (!(size === 0 || end + size <= bytes.length))
      throw new InputError('the FITS data end too early: the file may be cut off');
    at = end + padded(size);
    const isTable = ['BINTABLE', 'TABLE'].includes(header.get('xtension') ?? '');
    const [rowBytes, rowCount] = isTable ? [countAt(header, 'naxis1'), countAt(header, 'naxis2')] : [0, 0];
    if (rowBytes * rowCount > size) throw new InputError('the sizes in a FITS header do not agree');
    const columns = isTable ? columnsOf(header, bytes.subarray(end, end + size), rowBytes, rowCount) : [];
    const byName = new Map(columns.map((column) => [column.name.toLowerCase(), column]));
    hdus.push({
      name: header.get('extname') ?? '',
      header,
      comments,
      columns,
      rowCount,
      column: (name) => byName.get(name.toLowerCase()),
    });
  }
  return hdus;
}
