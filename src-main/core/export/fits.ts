/** Binary tables as a FITS file (FITS Standard 4.0). */
import { InputError } from '#core/base/errors.ts';
import type { Cell, Sheet } from './requests.ts';

export type Keywords = Readonly<Record<string, string | number | boolean>>;

export interface FitsField {
  readonly name: string;
  readonly unit?: string;
  /** Text, a logical, a 32-bit integer, or a float of 32 or 64 bits. */
  readonly code: 'A' | 'L' | 'J' | 'E' | 'D';
  /** The length of a text or an array. */
  readonly count?: number;
  readonly cell: (row: number) => Cell | ArrayLike<number>;
}

export interface FitsTable {
  readonly name: string;
  readonly fields: readonly FitsField[];
  readonly rowCount: number;
  readonly keywords?: Keywords;
  readonly comments?: readonly string[];
}

const [BLOCK, CARD] = [2880, 80];
const MOST_FIELDS = 999;
const BYTES = { A: 1, L: 1, J: 4, E: 4, D: 8 };
const padded = (bytes: number): number => Math.ceil(bytes / BLOCK) * BLOCK;

/** FITS holds printable ASCII alone. Accents are dropped, and any other sign becomes "?". */
const ascii = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/gu, '?');

/** A long text goes on in CONTINUE cards. */
function cardsOf(key: string, value: Keywords[string]): string[] {
  const start = key.length <= 8 ? `${key.toUpperCase().padEnd(8)}= ` : `HIERARCH ${key} = `;
  if (typeof value === 'number' && Number.isFinite(value))
    return [
      start +
        String(value)
          .replace(/^(-?\d)e/, '$1.0e')
          .toUpperCase()
          .padStart(20),
    ];
  if (typeof value === 'boolean') return [start + (value ? 'T' : 'F').padStart(20)];
  const text = ascii(String(value)).replaceAll("'", "''");
  if (start.length + text.length + 2 <= CARD) return [`${start}'${text.padEnd(8)}'`];
  const pieces = text.match(/(?:''|.){1,16}/g) ?? [];
  return pieces.map(
    (piece, i) => `${i === 0 ? start : 'CONTINUE  '}'${piece}${i < pieces.length - 1 ? '&' : ''}'`,
  );
}

function headerOf(keywords: Keywords, comments: readonly string[] = []): Uint8Array {
  const cards = [
    ...Object.entries(keywords).flatMap(([key, value]) => cardsOf(key, value)),
    ...comments
      .flatMap((text) => ascii(text).match(/\S.{0,71}(?= |$)|\S{72}/g) ?? [])
      .map((line) => `COMMENT ${line}`),
    'END',
  ];
  return new TextEncoder().encode(
    cards
      .map((card) => card.padEnd(CARD))
      .join('')
      .padEnd(padded(cards.length * CARD)),
  );
}

function extensionOf({ name, fields, rowCount, keywords, comments }: FitsTable): Uint8Array[] {
  const rowBytes = fields.reduce((sum, { code, count = 1 }) => sum + BYTES[code] * count, 0);
  const data = new Uint8Array(padded(rowBytes * rowCount));
  const view = new DataView(data.buffer);
  for (let row = 0, at = 0; row < rowCount; row++)
    for (const { code, count = 1, cell } of fields) {
      const value = cell(row);
      if (code === 'A') data.set(new TextEncoder().encode(ascii(String(value ?? '')).slice(0, count)), at);
      else if (code === 'L') data[at] = (value ? 'T' : 'F').charCodeAt(0);
      else
        for (let i = 0; i < count; i++) {
          const number =
            typeof value === 'number' ? value : typeof value === 'object' ? (value?.[i] ?? NaN) : NaN;
          if (code === 'J') view.setInt32(at + 4 * i, number);
          else if (code === 'E') view.setFloat32(at + 4 * i, number);
          else view.setFloat64(at + 8 * i, number);
        }
      at += BYTES[code] * count;
    }
  const columns = fields.flatMap(({ name: title, unit, code, count = 1 }, i) => [
    [`TTYPE${i + 1}`, title],
    [`TFORM${i + 1}`, `${count === 1 ? '' : count}${code}`],
    ...(unit ? [[`TUNIT${i + 1}`, unit]] : []),
  ]);
  const sizes = {
    NAXIS: 2,
    NAXIS1: rowBytes,
    NAXIS2: rowCount,
    PCOUNT: 0,
    GCOUNT: 1,
    TFIELDS: fields.length,
  };
  return [
    headerOf(
      {
        XTENSION: 'BINTABLE',
        BITPIX: 8,
        ...sizes,
        ...Object.fromEntries(columns),
        EXTNAME: name,
        ...keywords,
      },
      comments,
    ),
    data,
  ];
}

export function renderFits(tables: readonly FitsTable[], primary: Keywords = {}): Uint8Array {
  if (tables.some(({ fields }) => fields.length > MOST_FIELDS))
    throw new InputError(`a FITS table holds at most ${MOST_FIELDS} columns: export it as ECSV`);
  const parts = [
    headerOf({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true, ...primary }),
    ...tables.flatMap(extensionOf),
  ];
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** A sheet as one table. Its lists of sentences become comments, and the rest of its `meta` keywords. */
export function sheetAsFits({ columns, rows, title, meta = {} }: Sheet, name: string): Uint8Array {
  const seen = new Set<string>();
  const fields = columns.map(({ name: wanted, unit, type }, i): FitsField => {
    // Readers match names in any case, and one card holds each.
    let own = ascii(wanted).slice(-60);
    for (let copy = 2; seen.has(own.toLowerCase()); copy++) own = `${ascii(wanted).slice(-60)}_${copy}`;
    seen.add(own.toLowerCase());
    const count = rows.reduce(
      (most, row) => Math.max(most, typeof row[i] === 'string' ? ascii(row[i]).length : 0),
      0,
    );
    const isFlag = type === 'flag' || typeof rows.at(0)?.[i] === 'boolean';
    return {
      name: own,
      unit,
      cell: (row) => rows[row][i],
      ...(count > 0 ? { code: 'A', count } : { code: isFlag ? 'L' : 'D' }),
    };
  });
  const entries = Object.entries({ ...(title !== undefined && { title }), ...meta });
  const keywords = Object.fromEntries(entries.filter(([, value]) => typeof value !== 'object')) as Keywords;
  const comments = entries.flatMap(([, value]) => (typeof value === 'object' ? value : []));
  return renderFits([{ name, fields, rowCount: rows.length, keywords, comments }]);
}

export const isFitsPath = (path: string): boolean => /\.(fits|fit|mod)$/i.test(path);
