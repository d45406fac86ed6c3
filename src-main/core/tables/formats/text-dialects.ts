/** Tells the dialects of text apart. Each reader gives `undefined` for another's lines. */
import { readByteByByte } from './cds.ts';
import { latexLines } from './latex.ts';
import { readQdp } from './qdp.ts';
import { readEcsv } from './ecsv.ts';
import { isUnitText, readHeading, readUnitText } from '../columns/headings.ts';
import { readPlainTable } from './plain.ts';
import { checkTableSize, type RawColumn, type RawRow, type RawTable, skippedRow } from './raw.ts';
import { findSeparator, type Line, linesOf, type Separator, splitLine } from './split.ts';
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
  return { format: 'IPAC', columns, rows, skipped, comments, meta: keywordsIn(comments), separator: ' ' };
}

const SSDC_COLUMNS = [
  'frequency [Hz]',
  'bin',
  'nuFnu [erg cm-2 s-1]',
  'nuFnu error [erg cm-2 s-1]',
  'TStart [MJD]',
  'TStop [MJD]',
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
    instrument: blocks.get(row.line),
    remark: limits.has(row.line) ? 'upper limit' : undefined,
  }));
  return { ...table, format: 'SSDC', rows, breaks: [] };
}

/** `separator` is known for the cells of a workbook. */
export function readTextTable(text: string, separator?: Separator): RawTable {
  const latex = latexLines(text);
  const lines = latex ?? linesOf(text);
  if (lines.length === 0) throw new InputError('the file is empty');
  const dialect =
    readEcsv(lines) ?? readByteByByte(lines) ?? readIpac(lines) ?? readSsdc(lines) ?? readQdp(lines);
  if (dialect) return dialect;
  const table = readPlainTable(lines, { recognises, separator: latex ? '&' : separator });
  if (latex) return { ...table, format: 'LaTeX', breaks: table.breaks?.filter((each) => each.text !== '') };
  return { ...table, meta: keywordsIn(table.comments) };
}
