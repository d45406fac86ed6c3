/** The dialects of text that have a header of their own. Each reader gives `undefined` for another's lines. */
import { isNumber } from '../columns/cells.ts';
import { readEcsv } from './ecsv.ts';
import { isUnitText, readHeading, readUnitText } from '../columns/headings.ts';
import { readPlainTable } from './plain.ts';
import { checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import { findSeparator, type Line, linesOf, splitLine } from './split.ts';
import { InputError } from '#core/base/errors.ts';
import type { SkippedRow } from '../flux-reading.ts';
import { recognises } from '../columns/names.ts';

/** Comments such as `cl = 0.95` or `UL_CONF: 0.95`. */
function keywordsIn(comments: readonly string[]): Map<string, string> {
  const pairs = comments.map((text) => /^\s*(\w+)\s*[=:]\s*['"]?([^'"]*)/.exec(text.slice(0, 200)));
  return new Map(pairs.flatMap((pair) => (pair ? [[pair[1].toLowerCase(), pair[2].trim()] as const] : [])));
}

const IPAC_TYPE = /^(d(ouble)?|f(loat)?|r(eal)?|i(nt(eger)?)?|l(ong)?|c(har)?|date)$/i;

/** Rows of names, types, units and nulls between bars, and cells that lie under them. */
function readIpac(lines: readonly Line[]): RawTable | undefined {
  const body = lines.filter(({ isComment }) => !isComment);
  const start = body.findIndex(({ text }) => /^\s*\|.*\|\s*$/.test(text));
  const end = body.findIndex(({ text }, i) => i > start && !/^\s*\|/.test(text));
  if (start < 0 || end < 0 || end - start > 4 || !/^[^|]*\d[^|]*$/.test(body[end].text.slice(0, 500)))
    return undefined;
  const [names, ...others] = body
    .slice(start, end)
    .map(({ text }) => splitLine(text, '|').map((cell) => cell.replace(/^-+(?=[a-z])|(?<=\w)-+$/gi, '')));
  const typed =
    others.length > 0 && others[0].every((cell) => IPAC_TYPE.test(cell))
      ? 1
      : Number(!others[0]?.some(isUnitText));
  const [units = [], nulls = []] = others.slice(typed);
  checkTableSize(body.length - end, names.length);
  const columns = names.map((name, i): RawColumn =>
    units[i] ? { name, ...readUnitText(units[i]) } : readHeading(name),
  );
  const bars = [...body[start].text.matchAll(/\|/g)].map(({ index }) => index);
  const separator = findSeparator(body.slice(end).map(({ text }) => text));
  const [rows, skipped]: [RawRow[], SkippedRow[]] = [[], []];
  for (const { number, text } of body.slice(end)) {
    const words = splitLine(text, separator);
    const linedUp =
      bars.every((at) => !/\S\S/.test(text.slice(at, at + 2)) || !/\S\S/.test(text.slice(at - 1, at + 1))) &&
      text.trimEnd().length <= bars[names.length] + 1;
    const cells =
      words.length === names.length
        ? words
        : linedUp
          ? names.map((_, i) => text.slice(bars[i] + Number(i > 0), bars[i + 1] + 1).trim())
          : undefined;
    if (cells) rows.push({ line: number, cells: cells.map((cell, i) => (cell === nulls[i] ? '' : cell)) });
    else skipped.push(skippedRow(number, "its cells do not lie between the header's bars", text));
  }
  const comments = lines.filter(({ isComment }) => isComment).map(({ text }) => text);
  return { format: 'IPAC', columns, rows, skipped, comments, meta: keywordsIn(comments) };
}

const SSDC_COLUMNS = [
  'frequency [Hz]',
  'bin',
  'nuFnu [erg cm-2 s-1]',
  'nuFnu error [erg cm-2 s-1]',
  'TStart',
  'TStop',
];

/** The SSDC SED Builder's blocks, each under the name of its catalogue. */
function readSsdc(lines: readonly Line[]): RawTable | undefined {
  const heading = /^\W*frequency\W.{0,12}Hz\W+Bin\W+Nufnu \(erg cm\^-2 s\^-1\)\W+Nufnu.*error\W+TStart/i;
  if (!lines.slice(0, 200).some(({ text }) => heading.test(text.slice(0, 300)))) return undefined;
  const blocks = new Map<number, string | undefined>();
  const limits = new Set<number>();
  let block: string | undefined;
  const bare = lines.flatMap((line): Line[] => {
    if (line.isComment) block = /^(.*)\(id ?= ?-?\d+\)/i.exec(line.text)?.[1].trim() ?? block;
    if (line.isComment || heading.test(line.text.slice(0, 300))) return [];
    blocks.set(line.number, block);
    const at = line.text.search(/upper[\W_]{1,3}limit/i);
    if (at < 0) return [line];
    limits.add(line.number);
    return [
      {
        ...line,
        text: line.text
          .slice(0, at)
          .trimEnd()
          .replace(/[\s;,"]{1,8}$/, ''),
      },
    ];
  });
  const table = readPlainTable(bare, { recognises, declared: () => SSDC_COLUMNS.map(readHeading) });
  const rows = table.rows.map((row) => ({
    ...row,
    block: blocks.get(row.line),
    markedLimit: limits.has(row.line),
  }));
  return { ...table, format: 'SSDC', rows };
}

/** XSPEC's plots: x, dx, y, dy and then models, with nothing to say what was plotted. */
function readQdp(lines: readonly Line[]): RawTable | undefined {
  if (!lines.slice(0, 50).some(({ text }) => /^\s*(READ [ST]ERR|@\S+\.pco)/i.test(text))) return undefined;
  const rows: Line[] = [];
  let continued = false;
  for (const line of lines) {
    const text = line.text.trim().replace(/-$/, '');
    if (line.isComment || !(continued || isNumber(text.split(/\s/, 1)[0]))) continue;
    const previous = continued ? rows.pop() : undefined;
    if (previous && previous.text.length > 10_000)
      throw new InputError(`the row at line ${previous.number} never ends`);
    rows.push(previous ? { ...previous, text: `${previous.text} ${text}` } : { ...line, text });
    continued = line.text.trimEnd().endsWith('-');
  }
  const table = readPlainTable(
    rows.map((row) => ({ ...row, text: row.text.replace(/\bNO\b/g, 'nan') })),
    { recognises },
  );
  const twoSided = lines.some(({ text }) => /^\s*READ TERR/i.test(text));
  const names = twoSided ? [] : ['x', 'dx', 'y', 'dy'];
  return {
    ...table,
    format: 'QDP',
    columns: table.columns.map((_, i) => ({ name: names[i] ?? '', unit: '' })),
  };
}

export function readTextTable(text: string): RawTable {
  const lines = linesOf(text);
  if (lines.length === 0) throw new InputError('the file is empty');
  const dialect = readEcsv(lines) ?? readIpac(lines) ?? readSsdc(lines) ?? readQdp(lines);
  if (dialect) return dialect;
  const table = readPlainTable(lines, { recognises });
  return { ...table, meta: keywordsIn(table.comments) };
}
