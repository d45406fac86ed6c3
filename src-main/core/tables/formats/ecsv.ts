/** Astropy's ECSV. Its YAML header is often edited by hand, so each entry is read for itself. */
import { isMap, isPair, isScalar, isSeq, parseDocument } from 'yaml';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { readHeading, readUnitText } from '../columns/headings.ts';
import { readPlainTable } from './plain.ts';
import { checkTableSize, type RawColumn, type RawTable } from './raw.ts';
import { type Line, type Separator, splitLine } from './split.ts';

/** The plain values of mappings and lists, by their path: "mjd.min". Naima's "keywords.cl.value" is "cl". */
function scalarsOf(node: unknown, path = ''): [string, string][] {
  if (isScalar(node))
    return path ? [[path.replace(/^keywords\.|\.value$/g, ''), String(node.value ?? '').trim()]] : [];
  if (isSeq(node) && path && node.items.every(isScalar))
    return [[path, node.items.map(({ value }) => String(value)).join('\n')]];
  if (isMap(node) || isSeq(node)) return node.items.flatMap((item) => scalarsOf(item, path));
  if (!isPair(node) || !isScalar(node.key)) return [];
  return scalarsOf(node.value, [path, String(node.key.value).toLowerCase()].filter(Boolean).join('.'));
}

function readEntry(text: string): [string, string][] {
  // No name, unit or keyword that we read is in an entry so long or so deeply nested.
  if (text.length > 4000 || text.split(/[[{]|[-?:]\s/).length > 100) return [];
  const source = text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\t/g, ' ');
  return scalarsOf(
    parseDocument(source, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false }).contents,
  );
}

/** The text of each entry under a top-level key. A key that comes twice gives the entries of both. */
function entriesUnder(key: string, header: readonly string[]): string[] {
  const entries: string[] = [];
  let [inside, indent] = [false, -1];
  for (const line of header) {
    const depth = line.search(/\S/);
    const top = /^(datatype|meta|schema|delimiter)\s*:(.*)$/i.exec(line.trim());
    if (top && depth <= 1) {
      [inside, indent] = [top[1].toLowerCase() === key, -1];
      if (inside) entries.push(top[2].replace('!!omap', ''));
    } else if (inside && depth >= 0) {
      if (indent < 0) indent = depth;
      if (depth <= indent || /^\s*- *\{\s*name\s*:/.test(line)) entries.push(line.slice(depth));
      else entries[entries.length - 1] += `\n${line.slice(indent)}`;
    }
  }
  return entries;
}

function declaredColumns(header: readonly string[]): RawColumn[] {
  const texts = entriesUnder('datatype', header).flatMap((entry) =>
    /^\s*\[/.test(entry) ? (entry.match(/\{[^{}]*\}/g) ?? []) : [entry],
  );
  checkTableSize(1, texts.length - 1);
  return texts.flatMap((text) => {
    const { name, unit, description } = Object.fromEntries(readEntry(text));
    if (name === undefined) return [];
    return [{ ...(unit ? { name, ...readUnitText(unit) } : { name, unit: '' }), description }];
  });
}

/** `undefined` when the lines are not ECSV. */
export function readEcsv(lines: readonly Line[]): RawTable | undefined {
  const start = lines
    .slice(0, 100)
    .findIndex(({ text }) => /^[\s"]*(%?ECSV \d|datatype\s*:\s*$)/i.test(text));
  if (start < 0) return undefined;
  const end = lines.findIndex(({ isComment }, i) => i > start && !isComment);
  const header = lines.slice(start, end < 0 ? undefined : end).map(({ text }) => text.replace(/^ /, ''));
  if (header.join('').length > FILE_LIMITS.headerCharacters)
    throw new InputError(
      `the ECSV header is longer than the limit of ${FILE_LIMITS.headerCharacters} characters`,
    );
  const columns = declaredColumns(header);
  if (columns.length === 0) throw new InputError('the ECSV header declares no columns under "datatype"');
  if (end < 0) throw new InputError('the ECSV file has a header and no rows: it may be cut off');

  const byName = new Map(columns.map((column) => [column.name.toLowerCase(), column]));
  const declared = (above: readonly Line[], separator: Separator): RawColumn[] => {
    // The line of names says in which order the cells are.
    const order = above
      .filter(({ isComment }) => !isComment)
      .flatMap(({ text }) =>
        [separator, ' ' as const, ',' as const].map((each) => splitLine(text, each).filter(Boolean)),
      )
      .map((names) => names.map((name) => byName.get(name.toLowerCase()) ?? { name, unit: '' }))
      .find((named) => named.length >= columns.length && columns.every((column) => named.includes(column)));
    return (order ?? columns).map((column) =>
      column.unit
        ? column
        : { ...readHeading(column.name), ...(column.description && { description: column.description }) },
    );
  };
  // A spreadsheet may have changed the separator. Where the standard's one fits, it is the one.
  const first = lines.slice(end, end + 20).filter(({ isComment }) => !isComment);
  const separator = ([' ', ','] as const).find((each) =>
    first.every(({ text }) => splitLine(text, each).length === columns.length),
  );
  const table = readPlainTable(lines.slice(end), {
    declared,
    separator,
    recognises: (name) => byName.has(name.toLowerCase()),
  });
  const meta = new Map(entriesUnder('meta', header).slice(0, 2000).flatMap(readEntry));
  const remarks = ['comments', 'comment', 'description', 'title'].flatMap(
    (key) => meta.get(key)?.split('\n') ?? [],
  );
  return { ...table, format: 'ECSV', meta, comments: [...remarks, ...table.comments] };
}
