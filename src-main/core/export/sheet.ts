/** Any table as CSV, ECSV, JSON, LaTeX or Markdown, whole or row by row. */
import { InputError } from '#core/base/errors.ts';
import {
  type Cell,
  type Sheet,
  SHEET_EXTENSIONS,
  SHEET_FORMATS,
  type SheetColumn,
  type SheetFormat,
  type SheetHead,
} from './requests.ts';
import { oneLine } from '#core/base/text.ts';
import { toJson } from './json.ts';
import { formatNumber } from '#core/base/units.ts';
import { markdownText } from './paper-marks.ts';
import { latexNumber, latexText, latexUnit } from './latex.ts';

/** The text of a file is `start`, then `row` for each row, then `end`. */
export interface SheetWriter {
  readonly start: string;
  readonly row: (cells: ArrayLike<Cell>) => string;
  readonly end: string;
}

/** The shortest text that reads back as the same number. */
function numberText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  return Math.abs(value) >= 1e9 ? value.toExponential() : String(value);
}

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function csvCell(cell: Cell): string {
  if (typeof cell === 'number') return numberText(cell);
  if (typeof cell !== 'string') return String(cell ?? '');
  // One that splits at semicolons or tabs would start a cell there too.
  const text = cell.replace(/^(?=[\t\r]|\s*[=+\-@＝＋－＠])/, "'").replace(/([;\t])(?=[=+\-@])/g, "$1'");
  return /[",;\t\r\n]|^[\s#]|\s$/.test(text) ? inQuotes(text) : text;
}

function csvWriter({ columns }: SheetHead): SheetWriter {
  const row = (cells: ArrayLike<Cell>): string => `${Array.from(cells, csvCell).join(',')}\n`;
  return { start: row(columns.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name))), row, end: '' };
}

/** JSON is YAML, once the characters that YAML takes for line breaks are escaped. */
const yaml = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u007f-\uffff]/g, (mark) =>
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/.test(mark)
      ? `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`
      : mark,
  );
/** YAML 1.1, which astropy reads, takes 1e+22 for text unless it has a point. */
const yamlValue = (value: unknown): string =>
  typeof value === 'number'
    ? numberText(value)
        .replace(/^(-?\d)e/, '$1.0e')
        .replace(/inf|nan/, '.$&')
    : yaml(value);

function ecsvWriter({ columns, title, meta }: SheetHead): SheetWriter {
  const types = { number: 'float64', text: 'string', flag: 'bool' };
  const cellText = (cell: Cell): string => {
    if (typeof cell === 'number') return numberText(cell);
    if (typeof cell === 'boolean') return cell ? 'True' : 'False';
    return /^[\w.]+$/.test(cell ?? '') ? String(cell) : inQuotes(oneLine(cell ?? ''));
  };
  const row = (cells: ArrayLike<Cell>): string => `${Array.from(cells, cellText).join(' ')}\n`;
  const names = columns.map(({ name }) => oneLine(name).trim());
  const entries = Object.entries({ ...(title !== undefined && { title }), ...meta });
  const header = [
    '%ECSV 1.0',
    '---',
    'datatype:',
    ...columns.map(
      ({ unit, type = 'number' }, i) =>
        `- {name: ${yaml(names[i])}, ${unit ? `unit: ${yaml(unit)}, ` : ''}datatype: ${types[type]}}`,
    ),
    ...(entries.length > 0 ? ['meta: !!omap'] : []),
    ...entries.map(([key, value]) => `- {${yaml(key)}: ${yamlValue(value)}}`),
    'schema: astropy-2.0',
  ];
  return { start: header.map((line) => `# ${line}\n`).join('') + row(names), row, end: '' };
}

function jsonWriter({ columns, title, meta }: SheetHead): SheetWriter {
  const units = Object.fromEntries(columns.flatMap(({ name, unit }) => (unit ? [[name, unit]] : [])));
  let count = 0;
  return {
    start: toJson({ title, meta, units, rows: [] }).slice(0, -2),
    row: (cells) =>
      `${count++ > 0 ? ',' : ''}\n${toJson(Object.fromEntries(columns.map(({ name }, i) => [name, cells[i]])))}`,
    end: '\n]}\n',
  };
}

function latexWriter({ columns, title, meta }: SheetHead): SheetWriter {
  const cellText = (cell: Cell, i: number): string => {
    if (typeof cell === 'number') return latexNumber(cell);
    if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
    return (columns[i]?.name === 'unit' ? latexUnit : latexText)(cell ?? '');
  };
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\\n`;
  return {
    start: [
      '\\begin{table}\n\\centering\n',
      title ? `\\caption{${latexText(title)}}\n` : '',
      `\\begin{tabular}{${columns.map(({ type = 'number' }) => (type === 'number' ? 'r' : 'l')).join('')}}\n\\hline\n`,
      line(columns.map(({ name, unit }) => latexText(name) + (unit ? ` (${latexUnit(unit)})` : ''))),
      '\\hline\n',
    ].join(''),
    row: (cells) => line(Array.from(cells, cellText)),
    end: `\\hline\n\\end{tabular}\n${[meta?.data ?? []]
      .flat()
      .map((line) => `% ${oneLine(String(line))}\n`)
      .join('')}\\end{table}\n`,
  };
}

function markdownWriter({ columns, title, meta }: SheetHead): SheetWriter {
  const cellText = (cell: Cell): string =>
    typeof cell === 'number'
      ? formatNumber(cell)
      : typeof cell === 'boolean'
        ? cell
          ? 'yes'
          : 'no'
        : markdownText(cell ?? '');
  const row = (cells: ArrayLike<Cell>): string => `| ${Array.from(cells, cellText).join(' | ')} |\n`;
  const head = row(columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)));
  return {
    start: `${title ? `${markdownText(title)}\n\n` : ''}${head}|${' --- |'.repeat(columns.length)}\n`,
    row,
    end: [meta?.data ?? []]
      .flat()
      .map((line) => `\n${cellText(line)}\n`)
      .join(''),
  };
}

/** Runs may share a name, and columns may not. */
function withDistinctNames(columns: readonly SheetColumn[]): SheetColumn[] {
  const seen = new Set<string>();
  return columns.map((column) => {
    let { name } = column;
    for (let copy = 2; seen.has(name); copy++) name = `${column.name} (${copy})`;
    seen.add(name);
    return { ...column, name };
  });
}

export function sheetWriter(format: SheetFormat, head: SheetHead): SheetWriter {
  const writers = {
    csv: csvWriter,
    ecsv: ecsvWriter,
    json: jsonWriter,
    latex: latexWriter,
    markdown: markdownWriter,
  };
  return writers[format]({ ...head, columns: withDistinctNames(head.columns) });
}

/** CSV has no header for it, so the record of a fit's data goes in the first row of a last column. */
function withDataColumn(sheet: Sheet): Sheet {
  const record = sheet.meta?.data;
  if (!Array.isArray(record)) return sheet;
  const rows = sheet.rows.map((cells, i) => [...Array.from(cells), i === 0 ? record.join(' ') : null]);
  return { ...sheet, columns: [...sheet.columns, { name: 'data_used', type: 'text' }], rows };
}

export function renderSheet(format: SheetFormat, given: Sheet): string {
  if (given.printed && (format === 'latex' || format === 'markdown')) return given.printed[format];
  const sheet = format === 'csv' ? withDataColumn(given) : given;
  const columns = sheet.columns.map((column, i): SheetColumn => {
    const holds = (type: string): boolean => sheet.rows.some((row) => typeof row[i] === type);
    return { type: holds('string') ? 'text' : holds('boolean') ? 'flag' : 'number', ...column };
  });
  const { start, row, end } = sheetWriter(format, { ...sheet, columns });
  return start + sheet.rows.map((cells) => row(cells)).join('') + end;
}

/** The format that a file's name asks for, or an InputError that lists the endings. */
export function formatOfPath(path: string, formats: readonly SheetFormat[] = SHEET_FORMATS): SheetFormat {
  const format = formats.find((each) => path.toLowerCase().endsWith(`.${SHEET_EXTENSIONS[each]}`));
  if (format) return format;
  const endings = formats.map((each) => `.${SHEET_EXTENSIONS[each]}`).join(', ');
  throw new InputError(`the name must end in one of ${endings}, which chooses the format`, { file: path });
}
