/** The user's own particle spectrum or photon field, from two columns of text. */
import { type Particle, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { InputError, located, quoted } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import type { Table } from '#core/base/table.ts';
import { counted, decodeText } from '#core/base/text.ts';
import { decimalMarks, isNumber, readMeasurement } from './columns/cells.ts';
import { readEcsv } from './formats/ecsv.ts';
import { readPlainTable } from './formats/plain.ts';
import type { RawColumn, RawTable } from './formats/raw.ts';
import { linesOf } from './formats/split.ts';
import { hasPowers, parseUnit, perLogFrequency, toHertz } from '#core/base/unit-algebra.ts';

export type UserTableKind = Particle | 'photons';

export interface UserTable {
  readonly table: Table;
  /** How the columns were understood, and what was left out. Show each to the user. */
  readonly notes: readonly string[];
}

type Convert = (x: number, y: number) => readonly [number, number];
const plainName = ({ name }: RawColumn): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
const X_NAME = /^(gamma|γ|g|lorentzfactor|e|energy|nu|ν|freq|frequency|wavelength|lambda|λ|x)$/;
const recognises = (name: string): boolean =>
  X_NAME.test(plainName({ name, unit: '' })) || /^(d?n|u|y)/i.test(name);

function refuse({ name, unit }: RawColumn, wanted: string): never {
  throw new InputError(
    `the column ${quoted(name)} ${unit ? `is in ${quoted(unit)}` : 'has no unit'}: give ${wanted}`,
  );
}

function particleConversion(x: RawColumn, y: RawColumn, restErg: number, notes: string[]): Convert {
  const [xUnit, yUnit] = [parseUnit(x.unit), parseUnit(y.unit)];
  const isLorentz = x.unit === '' && !/^(e|energy)$/.test(plainName(x));
  if (!isLorentz && !(xUnit && hasPowers(xUnit, { energy: 1 })))
    refuse(x, 'Lorentz factors, or energies with a unit, as in "E [TeV]"');
  const weight = /^(gamma|γ|e)2/.test(plainName(y)) ? 2 : /^(gamma|γ|e)d?n/.test(plainName(y)) ? 1 : 0;
  const fits =
    yUnit &&
    [0, -3].some((length) => hasPowers(yUnit, { length, energy: yUnit.energy })) &&
    Math.abs(yUnit.energy) <= 1;
  if (y.unit !== '' && !fits)
    refuse(y, 'dn/dγ in cm-3, or dN/dE or E² dN/dE with a unit, as in "dN/dE [cm-3 TeV-1]"');
  const energy = yUnit?.energy ?? 0;
  const power = energy === 0 ? weight : energy + 1; // y is γ^power dn/dγ, apart from its unit
  notes.push(
    `The columns were read as ${isLorentz ? 'γ' : `total energy in ${x.unit}`} and ${['', 'γ ', 'γ² '][power]}dn/dγ, in ${y.unit || 'cm⁻³'}.`,
  );
  if (yUnit?.length === 0)
    notes.push('The table is not per volume, so it gives only the shape: set the scale with N or W.');
  return (first, second) => {
    const gamma = xUnit ? (first * xUnit.size) / restErg : first;
    return [gamma, (second * (yUnit?.size ?? 1)) / restErg ** energy / gamma ** power];
  };
}

function photonConversion(x: RawColumn, y: RawColumn, notes: string[]): Convert {
  const isFrequency = x.unit === '' && !/^(e|energy|wavelength|lambda|λ)$/.test(plainName(x));
  const hertz =
    toHertz(parseUnit(isFrequency ? 'Hz' : x.unit)) ??
    refuse(x, 'a frequency, energy or wavelength with its unit, as in "E [eV]"');
  const yText = y.unit || (/^(nu|ν|lambda|λ)u/.test(plainName(y)) ? 'erg cm-3' : 'erg cm-3 Hz-1');
  const unit = parseUnit(yText);
  const density = unit?.time === 0 ? perLogFrequency(unit, -3) : undefined;
  const weigh =
    density ?? refuse(y, 'a density, such as u_ν in erg cm-3 Hz-1, νu_ν in eV cm-3 or dn/dE in cm-3 eV-1');
  notes.push(`The columns were read in ${x.unit || 'Hz'} and ${yText}.`);
  return (first, second) => {
    const nu = hertz(first);
    return [nu, (second * weigh(nu)) / nu];
  };
}

function convertRows({ columns, rows, skipped, doubt }: RawTable, kind: UserTableKind): UserTable {
  if (doubt) throw new InputError(doubt);
  if (skipped.length > 0) throw new InputError(`line ${skipped[0].line}: ${skipped[0].reason}`);
  if (rows.length > MODEL_LIMITS.tableRows)
    throw new InputError(`the table has ${rows.length} rows, and the limit is ${MODEL_LIMITS.tableRows}`);
  const used = columns.flatMap(({ name }, i) =>
    (name || columns.every((each) => !each.name)) && rows.some(({ cells }) => isNumber(cells[i])) ? [i] : [],
  );
  if (used.length !== 2)
    throw new InputError(
      `the table has ${counted(used.length, 'column')} of numbers, and it needs exactly two`,
    );
  if (X_NAME.test(plainName(columns[used[1]])) && !X_NAME.test(plainName(columns[used[0]]))) used.reverse();
  const marks = decimalMarks(used.map((i) => rows.map(({ cells }) => cells[i])));
  if (typeof marks === 'string')
    throw new InputError(`${marks} Write the numbers with a decimal point and no other mark.`);

  const notes: string[] = [];
  const [x, y] = used.map((i) => columns[i]);
  const convert =
    kind === 'photons'
      ? photonConversion(x, y, notes)
      : particleConversion(x, y, REST_ENERGY_ERG[kind], notes);
  const sorted = rows
    .map(({ line, cells }) => {
      const [first, second] = used.map((i, place) => {
        const value = readMeasurement(cells[i], marks[place])?.value;
        if (value === undefined) throw new InputError(`line ${line}: ${quoted(cells[i])} is not a number`);
        return columns[i].log ? 10 ** value : value;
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
 * Without units, particles are γ and dn/dγ in cm⁻³, and photons are ν in Hz and u_ν in erg cm⁻³ Hz⁻¹.
 * Headings with other units, such as "E [TeV]" or "wavelength [um]", are converted. Rows may come in any order.
 */
export function readUserTable(source: Uint8Array | string, kind: UserTableKind, file?: string): UserTable {
  return located({ file }, () => {
    if (source.length > FILE_LIMITS.dataBytes)
      throw new InputError(`the file is larger than the limit of ${FILE_LIMITS.dataBytes / 2 ** 20} MiB`);
    const lines = linesOf(decodeText(source));
    return convertRows(readEcsv(lines) ?? readPlainTable(lines, { recognises }), kind);
  });
}
