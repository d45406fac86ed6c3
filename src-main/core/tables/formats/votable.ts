/** The tables of a VOTable whose cells are text (TABLEDATA), as VizieR's photometry is. */
import { XMLParser } from 'fast-xml-parser';
import { readUnitText } from '../columns/headings.ts';
import { checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { oneLine } from '#core/base/text.ts';
import type { TableInFile } from './fits.ts';
import { recognises } from '../columns/names.ts';

type Element = Readonly<Record<string, unknown>>;

export const isVoTable = (text: string): boolean => /<(\w+:)?VOTABLE[\s>]/i.test(text.slice(0, 10_000));

const children = (parent: Element | undefined, tag: string): Element[] =>
  [parent?.[tag] ?? []]
    .flat()
    .map((child) => (typeof child === 'object' ? (child as Element) : { '#text': child }));

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Only XML's own entities are expanded, so a file cannot define one that grows without end. */
const textOf = (value: unknown): string =>
  String(value ?? '').replace(
    /&(amp|lt|gt|quot|apos);|&#(\d{1,5}|x[\da-fA-F]{1,4});/g,
    (_, name?: string, code?: string) => (name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`))),
  );

/** A UCD stands in for a name that means nothing to us. */
const NAMES_BY_UCD: readonly (readonly [RegExp, string])[] = [
  [/^stat\.error;phot\.flux/, 'flux error'],
  [/^phot\.flux(?!.*stat\.)/, 'flux'],
  [/^em\.freq$/, 'frequency'],
  [/^em\.energy$/, 'energy'],
  [/^em\.wl(\.central|\.effective)?$/, 'wavelength'],
];

function columnOf(field: Element): RawColumn {
  const [name, id, ucd, unit] = ['@name', '@id', '@ucd', '@unit'].map((key) => textOf(field[key]));
  const byUcd = NAMES_BY_UCD.find(([pattern]) =>
    pattern.test(ucd.toLowerCase().replace(';meta.main', '')),
  )?.[1];
  // In the units of the CDS, square brackets mark a logarithm.
  return {
    name: [name, id].find(recognises) ?? byUcd ?? (name || id),
    ...readUnitText(unit),
    ...(/^\[.+\]$/.test(unit) && { log: true }),
  };
}

function readRows(table: Element, columns: readonly RawColumn[]): RawTable {
  const [data] = children(table, 'data');
  if (data && !('tabledata' in data))
    throw new InputError(
      'the cells of this VOTable are binary: save it with the serialisation TABLEDATA, or as FITS or CSV',
    );
  const all = children(children(data, 'tabledata')[0], 'tr');
  checkTableSize(all.length, columns.length);
  const nulls = children(table, 'field').map((field) => children(field, 'values')[0]?.['@null']);
  const rows = all.map((row, i): RawRow => ({
    line: i + 1,
    cells: children(row, 'td').map((cell, n) => (cell['#text'] === nulls[n] ? '' : textOf(cell['#text']))),
  }));
  return {
    format: 'VOTable',
    columns,
    rows: rows.filter(({ cells }) => cells.length === columns.length),
    skipped: rows
      .filter(({ cells }) => cells.length !== columns.length)
      .map(({ line, cells }) =>
        skippedRow(
          line,
          `it has ${cells.length} cells, and the table has ${columns.length} columns`,
          cells.join(' '),
        ),
      ),
    meta: new Map(
      children(table, 'param').map((param) => [
        textOf(param['@name']).toLowerCase(),
        textOf(param['@value']),
      ]),
    ),
    comments: [],
  };
}

/** The XML parser holds every element in memory, so their number and size are checked first. */
function checkTags(text: string): void {
  const { xmlTags, lineCharacters } = FILE_LIMITS;
  for (let at = text.indexOf('<'), count = 1; at >= 0; count++) {
    const end = text.indexOf('>', at);
    if (count > xmlTags) throw new InputError(`the VOTable has more tags than the limit of ${xmlTags}`);
    if (end - at > lineCharacters)
      throw new InputError(`a tag is longer than the limit of ${lineCharacters} characters`);
    at = end < 0 ? -1 : text.indexOf('<', end);
  }
}

export function voTables(text: string): TableInFile[] {
  if (!/<\/(\w+:)?VOTABLE\s*>/i.test(text))
    throw new InputError('the VOTable has no end: the file may be cut off');
  checkTags(text);
  const lower = (name: string): string => name.toLowerCase();
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    parseTagValue: false,
    processEntities: false,
    transformTagName: lower,
    transformAttributeName: lower,
  });
  let root: Element;
  try {
    root = parser.parse(text) as Element;
  } catch (error) {
    throw new InputError(`the VOTable is not valid XML: ${oneLine((error as Error).message.slice(0, 100))}`);
  }
  const tablesIn = (parent: Element): Element[] => [
    ...children(parent, 'table'),
    ...children(parent, 'resource').flatMap(tablesIn),
  ];
  return children(root, 'votable')
    .flatMap(tablesIn)
    .map((table) => {
      checkTableSize(1, children(table, 'field').length);
      const columns = children(table, 'field').map(columnOf);
      return { columns, read: () => readRows(table, columns) };
    });
}
