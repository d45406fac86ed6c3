/** The user's own particle spectrum, photon field or spectrum of other light, from a table of two columns. */
import { InputError, located, quoted } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import type { Table } from '#core/base/table.ts';
import { counted } from '#core/base/text.ts';
import { type Particle, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { isMissing, isNumber, readMeasurement } from './columns/cells.ts';
import { decimalMarks } from './columns/decimal-marks.ts';
import { speaksOfScale, unitsIn } from './columns/remarks.ts';
import {
  type Convert,
  isAxisName,
  particleConversion,
  photonConversion,
  spectrumConversion,
} from './densities.ts';
import { readEcsv } from './formats/ecsv.ts';
import { latexLines } from './formats/latex.ts';
import { openFile, type TextReader } from './formats/open.ts';
import { readPlainTable } from './formats/plain.ts';
import type { RawTable } from './formats/raw.ts';
import { linesOf } from './formats/split.ts';

/** `spectrum` is light as it is observed: ν in Hz and νF_ν in erg cm⁻² s⁻¹. */
export type UserTableKind = Particle | 'photons' | 'spectrum';

export interface UserTable {
  readonly table: Table;
  /** How the columns were understood, and what was left out. Show each to the user. */
  readonly notes: readonly string[];
}

const recognises = (name: string): boolean =>
  isAxisName(name) ||
  /^(?:(?:e|gamma|γ|nu|ν|lambda|λ)\W*[23²³]?\W*)?(?:d?n|u|y|f(?:lux|nu)?\b)(?![a-z]{4})/i.test(name);

const readText: TextReader = (text, separator) => {
  const lines = latexLines(text) ?? linesOf(text);
  return readEcsv(lines) ?? readPlainTable(lines, { recognises, separator });
};

/** There is no one to ask here, so words that could change the values are refused. */
function checkWords({ columns, comments, breaks = [], rows }: RawTable, notes: string[]): void {
  const inside = [...breaks, ...rows.map(({ line, remark }) => ({ line, text: remark ?? '' }))].filter(
    ({ text }) => text,
  );
  const namesUnit = (text: string): boolean =>
    Object.keys(unitsIn(text)).length > 0 || /cm\W{0,3}3/.test(text);
  const changing = inside.find(({ text }) => speaksOfScale(text) || namesUnit(text));
  if (changing)
    throw new InputError(
      `line ${changing.line}: the comment ${quoted(changing.text.trim())} may change the unit or the scale: give all rows one unit, in the heading`,
    );
  const units = columns.map(({ unit }) => unit).filter(Boolean);
  const stated = comments.slice(0, 200).find((text) => {
    const { x } = /\b(?:in|units?)\b/i.test(text) ? unitsIn(text) : {};
    return (
      (speaksOfScale(text) && !units.some((unit) => /^\d/.test(unit))) ||
      (x !== undefined && !units.includes(x))
    );
  });
  if (stated)
    throw new InputError(
      `the comment ${quoted(stated.trim())} gives a unit or a scale that no heading has: put it there, as in "E [TeV]"`,
    );
  if (inside.length > 0)
    notes.push(`Comments among the rows are not read, such as ${quoted(inside[0].text.trim())}.`);
}

/** The places of x and y. */
function twoColumns({ columns, rows }: RawTable, notes: string[]): number[] {
  const isNamed = columns.some(({ name }) => name);
  const filled = [...columns.keys()].filter((i) => rows.some(({ cells }) => !isMissing(cells[i])));
  const used = filled.filter(
    (i) => (columns[i].name || !isNamed) && rows.some(({ cells }) => isNumber(cells[i])),
  );
  if (used.length !== 2)
    throw new InputError(
      `the table has ${counted(used.length, 'column')} of numbers, and it needs exactly two`,
    );
  const unread = filled.filter((i) => !used.includes(i)).map((i) => columns[i].name || `column ${i + 1}`);
  if (unread.length > 0) notes.push(`Columns that are not read: ${unread.slice(0, 20).join(', ')}.`);
  return isAxisName(columns[used[1]].name) && !isAxisName(columns[used[0]].name) ? used.reverse() : used;
}

function convertRows(raw: RawTable, kind: UserTableKind): UserTable {
  const { columns, rows, skipped, doubt, separator } = raw;
  if (doubt) throw new InputError(doubt);
  if (skipped.length > 0) throw new InputError(`line ${skipped[0].line}: ${skipped[0].reason}`);
  if (rows.length > MODEL_LIMITS.tableRows)
    throw new InputError(`the table has ${rows.length} rows, and the limit is ${MODEL_LIMITS.tableRows}`);
  const notes: string[] = [];
  const used = twoColumns(raw, notes);
  checkWords(raw, notes);
  const marks = separator
    ? decimalMarks(
        used.map((i) => rows.map(({ cells }) => cells[i])),
        separator,
      )
    : [];
  if (typeof marks === 'string')
    throw new InputError(`${marks} Write the numbers with a decimal point and no other mark, as in 1.0e3.`);

  const [x, y] = used.map((i) => columns[i]);
  const unclear = x.doubt ?? y.doubt;
  if (unclear) throw new InputError(`${unclear} Put it inside the unit's brackets, as in "[1e-12 cm-3]".`);
  const convert: Convert =
    kind === 'photons'
      ? photonConversion(x, y, notes)
      : kind === 'spectrum'
        ? spectrumConversion(x, y, notes)
        : particleConversion(x, y, REST_ENERGY_ERG[kind], notes);
  const sorted = rows
    .map(({ line, cells }) => {
      const [first, second] = used.map((i, place) => {
        const read = readMeasurement(cells[i], marks[place]);
        if (read === undefined) throw new InputError(`line ${line}: ${quoted(cells[i])} is not a number`);
        if ((read.limit ?? read.upTo ?? read.unit) !== undefined)
          throw new InputError(
            `line ${line}: ${quoted(cells[i])} must be one plain number, with its unit in the heading`,
          );
        return columns[i].log ? 10 ** read.value : read.value;
      });
      const pair = convert(first, second);
      if (!(first > 0 && second >= 0 && pair.every(Number.isFinite)))
        throw new InputError(
          `line ${line}: values must be finite and above zero. If they are logarithms, head the column "log10(…)"`,
        );
      return { line, pair };
    })
    .sort((a, b) => a.pair[0] - b.pair[0]);
  const kept = sorted.slice(
    Math.max(
      0,
      sorted.findIndex(({ pair }) => pair[1] > 0),
    ),
    sorted.findLastIndex(({ pair }) => pair[1] > 0) + 1,
  );
  kept.forEach(({ line, pair }, i) => {
    if (pair[1] === 0)
      throw new InputError(`line ${line}: a zero inside the table cannot be joined by power laws`);
    if (i > 0 && pair[0] <= kept[i - 1].pair[0] * (1 + 1e-12))
      throw new InputError(`line ${line} repeats the first value of line ${kept[i - 1].line}`);
  });
  if (kept.length < 2) throw new InputError('the table needs at least two rows above zero');
  if (kept.length < sorted.length)
    notes.push(`Left out: ${counted(sorted.length - kept.length, 'row')} of zero at the ends.`);
  return { table: kept.map(({ pair }) => pair), notes };
}

/**
 * Without units, particles are γ and dn/dγ in cm⁻³, photons are ν in Hz and u_ν in erg cm⁻³ Hz⁻¹, and a spectrum is ν in
 * Hz and νF_ν in erg cm⁻² s⁻¹. Other headings, such as "E [TeV]" and "E^2 dN/dE", are converted. Rows may come in any order.
 */
export function readUserTable(source: Uint8Array | string, kind: UserTableKind, file?: string): UserTable {
  return located({ file }, () => {
    const tables = openFile(source, readText).tables.filter(({ columns }) => columns.length > 1);
    if (tables.length !== 1)
      throw new InputError(`the file holds ${counted(tables.length, 'table')}, and it needs exactly one`);
    return convertRows(tables[0].read(), kind);
  });
}
