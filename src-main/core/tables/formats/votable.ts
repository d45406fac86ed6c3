/** The tables of a VOTable (IVOA, version 1.4), with their cells as text, in BINARY or BINARY2, or as FITS. */
import { InputError, quoted } from '#core/base/errors.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import { readUnitText } from '../columns/headings.ts';
import { binaryType } from './fits-file.ts';
import { fitsTables } from './fits.ts';
import {
  arrayCell,
  checkTableSize,
  type RawColumn,
  type RawTable,
  skippedRow,
  type TableInFile,
} from './raw.ts';
import { children, type Element, parseXml, textOf } from './xml.ts';

export const isVoTable = (text: string): boolean => /<(\w+:)?VOTABLE[\s>]/i.test(text.slice(0, 10_000));

/** A UCD stands in for a name that means nothing to us. */
const NAMES_BY_UCD: readonly (readonly [RegExp, string])[] = [
  [/^stat\.error\.sys/, 'sys'],
  [/^stat\.error.*stat\.min/, 'error lo'],
  [/^stat\.error.*stat\.max/, 'error hi'],
  [/^stat\.error/, 'error'],
  [/^phot\.flux(?!.*stat\.)/, 'flux'],
  [/^em\.(freq|energy|wl);stat\.min$/, 'x min'],
  [/^em\.(freq|energy|wl);stat\.max$/, 'x max'],
  [/^em\.freq$/, 'frequency'],
  [/^em\.energy$/, 'energy'],
  [/^em\.wl(\.central|\.effective)?$/, 'wavelength'],
  [/^time\.epoch/, 'time'],
  [/^time\.start/, 'time min'],
  [/^time\.end/, 'time max'],
  [/^time\.phase/, 'phase'],
];

function columnOf(field: Element, place: number, fields: readonly Element[]): RawColumn {
  const [name, id, unit] = ['@name', '@id', '@unit'].map((key) => textOf(field[key]));
  const ucdOf = (each: Element | undefined): string =>
    textOf(each?.['@ucd']).toLowerCase().replace(';meta.main', '');
  const ucd = ucdOf(field);
  const isOfFlux =
    /phot\.flux/.test(ucd) ||
    fluxUnitOf(unit) ||
    (/^%?$/.test(unit) && /^phot\.flux/.test(ucdOf(fields[place - 1])));
  const byUcd =
    ucd.startsWith('stat.') && !isOfFlux ? undefined : NAMES_BY_UCD.find(([form]) => form.test(ucd))?.[1];
  return {
    name: name || id,
    ...readUnitText(unit),
    alias: id.startsWith('sed_') ? id : (byUcd ?? id),
    description: textOf(children(field, 'description')[0]?.['#text']),
    // In the units of the CDS, square brackets mark a logarithm.
    ...(/^\[.+\]$/.test(unit) && { log: true }),
  };
}

/** FITS's letter for each type. */
const CODES = new Map(
  Object.entries({
    boolean: 'L',
    bit: 'X',
    unsignedbyte: 'B',
    short: 'I',
    int: 'J',
    long: 'K',
    char: 'A',
    unicodechar: 'I',
    float: 'E',
    double: 'D',
    floatcomplex: 'C',
    doublecomplex: 'M',
  }),
);
const typeOf = (field: Element): string => textOf(field['@datatype']).toLowerCase();
const isArray = (field: Element): boolean =>
  !typeOf(field).endsWith('char') && !/^1?$/.test(textOf(field['@arraysize']));

function streamOf(holder: Element): Uint8Array {
  const [stream] = children(holder, 'stream');
  if (!stream || stream['@href'] !== undefined)
    throw new InputError('the cells of this VOTable are in another file: save it with its data inside');
  try {
    return Uint8Array.from(atob(textOf(stream['#text'])), (character) => character.charCodeAt(0));
  } catch {
    throw new InputError('the binary cells of the VOTable are not base64: the file may be damaged');
  }
}

/** In BINARY2, each row starts with a bit for each cell that is null. */
function binaryCells(bytes: Uint8Array, fields: readonly Element[], hasNulls: boolean): string[][] {
  const view = new DataView(bytes.buffer);
  let at = 0;
  const take = (length: number): number => {
    if (!((at += length) <= bytes.length))
      throw new InputError('the binary cells of the VOTable end too early');
    return at - length;
  };
  const readers = fields.map((field) => {
    const [type, shape] = [typeOf(field), textOf(field['@arraysize'] || 1).split('x')];
    const code = CODES.get(type);
    if (!code) throw new InputError(`the VOTable has the unknown data type ${quoted(type)}`);
    const [size, read] = binaryType(code);
    const isOpen = shape.at(-1)?.endsWith('*');
    const fixed = (isOpen ? shape.slice(0, -1) : shape).reduce(
      (all, each) => all * Math.abs(parseInt(each)),
      1,
    );
    const decoder = type.endsWith('char') && new TextDecoder(type === 'char' ? 'utf-8' : 'utf-16be');
    return (): string => {
      const count = fixed * (isOpen ? view.getUint32(take(4)) : 1);
      const start = take(Math.ceil(count * size));
      // astropy sets another bit of a lone bit's byte than the standard does.
      if (type === 'bit' && count === 1) return bytes[start] ? '1' : '0';
      if (decoder) return decoder.decode(bytes.subarray(start, at)).split('\0', 1)[0].trim();
      return Array.from({ length: count }, (_, i) => read(view, start, i)).join(' ');
    };
  });
  const [rows, nullBit]: [string[][], ReturnType<typeof binaryType>[1]] = [[], binaryType('X')[1]];
  while (at < bytes.length) {
    checkTableSize(rows.length + 1, fields.length);
    const flags = take(hasNulls ? Math.ceil(fields.length / 8) : 0);
    rows.push(
      readers.map((read) => read()).map((cell, i) => (hasNulls && nullBit(view, flags, i) ? '' : cell)),
    );
  }
  return rows;
}

function cellsOf(table: Element, fields: readonly Element[]): string[][] {
  const [data] = children(table, 'data');
  const [[binary], [binary2]] = ['binary', 'binary2'].map((tag) => children(data, tag));
  if (binary ?? binary2) return binaryCells(streamOf(binary ?? binary2), fields, binary === undefined);
  const rows = children(children(data, 'tabledata')[0], 'tr');
  checkTableSize(rows.length, fields.length);
  return rows.map((row) => children(row, 'td').map((cell) => textOf(cell['#text'])));
}

function readRows(table: Element, columns: readonly RawColumn[]): RawTable {
  const [fits] = children(children(table, 'data')[0], 'fits');
  const embedded = fits && fitsTables(streamOf(fits))[0];
  if (embedded) return { ...embedded.read(), format: 'VOTable' };
  const fields = children(table, 'field');
  const nulls = fields.map((field) => children(field, 'values')[0]?.['@null']);
  const arrays = fields.map(isArray);
  const rows = cellsOf(table, fields).map((cells, i) => ({
    line: i + 1,
    cells: cells.map((cell, n) =>
      cell === nulls[n] ? '' : arrays[n] && cell ? arrayCell(cell.split(/\s+/)) : cell,
    ),
  }));
  const misfit = (count: number): string =>
    `it has ${count} cells, and the table has ${columns.length} columns`;
  return {
    format: 'VOTable',
    columns,
    rows: rows.filter(({ cells }) => cells.length === columns.length),
    skipped: rows
      .filter(({ cells }) => cells.length !== columns.length)
      .map(({ line, cells }) => skippedRow(line, misfit(cells.length), cells.join(' '))),
    meta: new Map(
      children(table, 'param').map((param) => [
        textOf(param['@name']).toLowerCase(),
        textOf(param['@value']),
      ]),
    ),
    comments: children(table, 'description').map((each) => textOf(each['#text'])),
  };
}

export function voTables(text: string): TableInFile[] {
  if (!/<\/(\w+:)?VOTABLE\s*>/i.test(text))
    throw new InputError('the VOTable has no end: the file may be cut off');
  const tablesIn = (parent: Element): Element[] => [
    ...children(parent, 'table'),
    ...children(parent, 'resource').flatMap(tablesIn),
  ];
  return children(parseXml(text, 'VOTable'), 'votable')
    .flatMap(tablesIn)
    .map((table) => {
      checkTableSize(1, children(table, 'field').length);
      const columns = children(table, 'field').map(columnOf);
      return { name: textOf(table['@name']), columns, read: () => readRows(table, columns) };
    });
}
