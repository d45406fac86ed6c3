/** What each column could be, from its name, its unit and its cells. */
import { quoted } from '#core/base/errors.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import { isMissing, isValue, readMeasurement } from '../columns/cells.ts';
import { readBoolean, readDetection, readLimitFlag } from '../columns/flags.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import { compact, type Meaning, meaningOf } from '../columns/names.ts';
import { limitWord } from '../columns/remarks.ts';
import type { ColumnRole } from '../flux-reading.ts';
import type { RawTable } from '../formats/raw.ts';

/** Each role's column, by its index. */
export type Roles = Partial<Record<ColumnRole, number>>;

export interface Column extends Partial<Meaning> {
  readonly index: number;
  readonly name: string;
  readonly word: string;
  readonly numeric: boolean;
  readonly isSpectral: boolean;
  readonly isFlux: boolean;
  /** The column that it belongs to, as `e_S` and `S_err` belong to `S`. */
  readonly of?: number;
}

export const columnTitle = ({ columns }: RawTable, index: number): string =>
  columns[index].name ? quoted(columns[index].name) : `column ${index + 1}`;

export const cellsOf = ({ rows }: RawTable, index: number): string[] => rows.map(({ cells }) => cells[index]);

const mostly = (cells: readonly string[], test: (cell: string) => unknown): boolean =>
  cells.filter((cell) => !test(cell)).length <= cells.length / 10;

/** The role that the cells bear out. */
function checkedRole(
  { role, base, word, numeric }: Column,
  cells: readonly string[],
): ColumnRole | undefined {
  const filled = cells.filter((cell) => !isMissing(cell));
  const holdsLimits = (): boolean => mostly(cells, readLimitFlag);
  const numbers = (): number[] => filled.map((cell) => readMeasurement(cell)?.value ?? NaN);
  if (role === 'limit' && !base && holdsLimits()) return 'is_limit';
  if (role === 'lower_limit' && !base && holdsLimits()) return 'is_lower_limit';
  // A bare "flag" may be about quality, unless it speaks of limits.
  if (word === 'flag')
    return cells.some((cell) => limitWord(cell) ?? /^upper$/i.test(cell)) ? role : undefined;
  if (role === 'is_detected')
    return mostly(filled, readDetection) ? role : word === 'det' ? 'instrument' : undefined;
  if (role === 'mask' || role === 'use')
    return mostly(filled, (cell) => readBoolean(cell) !== undefined) ? role : undefined;
  if (role === 'x_unit' || role === 'y_unit')
    return filled.some(fluxUnitOf as (cell: string) => unknown)
      ? 'y_unit'
      : filled.some((cell) => toHertz(parseUnit(cell)))
        ? 'x_unit'
        : undefined;
  // pandas calls the number of a row its index
  if (role === 'index' && /^(index|idx)$/.test(word) && filled.every((cell) => /^\d+$/.test(cell)))
    return undefined;
  if (role === 'index' && numbers().some((value) => Math.abs(value) > 20 && Math.abs(value) !== 99))
    return undefined;
  return /^(x|y|index|curvature|phase)$/.test(role ?? '') && !numeric && filled.length > 0 ? undefined : role;
}

/** The prefixes of the CDS. Those with no role here are flags and notes. */
const PREFIXED: Readonly<Record<string, ColumnRole | undefined>> = {
  e: 'err',
  E: 'err_hi',
  l: 'is_limit',
  b: 'y_min',
  B: 'y_max',
  x: 'y_unit',
};

/** Binds a column to the one whose name its own name holds. Its role is then the one that it would have for a flux. */
function bound(column: Column, all: readonly Column[]): Column {
  const named = (name: string): Column | undefined => all.find((other) => other.name === name);
  const [, prefix, rest] = /^([a-zBEL])_(.+)$/.exec(column.name) ?? [];
  const owner = prefix && !/^x(_m..)?$/.test(column.role ?? '') && (named(rest) ?? named(rest.toLowerCase()));
  if (owner) {
    const isPair = named(`e_${rest}`) && named(`E_${rest}`);
    const role =
      /e/i.test(prefix) && !isPair
        ? 'err'
        : prefix === 'e'
          ? 'err_lo'
          : (PREFIXED[prefix] ?? PREFIXED[prefix.toLowerCase()]);
    return { ...column, role, of: owner.index, base: owner.base, rank: 0 };
  }
  if (column.base !== undefined || (column.role && !/^(err|sys|limit|mask)/.test(column.role))) return column;
  const [stem] = all
    .filter(
      ({ word, role }) =>
        word && word !== column.word && column.word.includes(word) && !/^(err|sys|is_)/.test(role ?? ''),
    )
    .sort((a, b) => b.word.length - a.word.length);
  if (!stem || (column.role && !/[\s_.(-]/.test(column.name))) return column;
  const asFlux = column.word.startsWith(stem.word)
    ? `flux${column.word.slice(stem.word.length)}`
    : column.word.replace(new RegExp(`${stem.word}$`), 'flux');
  const meaning = meaningOf(asFlux);
  if (meaning?.base !== 'flux' || meaning.role === 'y' || (column.role && stem.role === 'x')) return column;
  return { ...column, ...meaning, base: stem.base, of: stem.index };
}

/** "phase0, phase1" and "t1, t2" are the two ends of a span. */
function withNumberedEnds(columns: Column[]): Column[] {
  return columns.map((column, i) => {
    for (const step of [1, -1]) {
      const [, stem, digit] = /^([a-z]+)([0-2])$/.exec(column.word) ?? [];
      const role =
        stem &&
        columns[i + step]?.word === `${stem}${Number(digit) + step}` &&
        meaningOf(stem.replace(/^phi$/, 'phase'))?.role;
      if (role === 'x' || role === 'time' || role === 'phase')
        return { ...column, role: `${role}_${step > 0 ? 'min' : 'max'}`, base: undefined, rank: 0 };
    }
    return column;
  });
}

export function describeColumns(table: RawTable): Column[] {
  const fluxUnit = table.columns.find(({ name }) => compact(name) === 'flux')?.unit;
  const columns = table.columns.map(({ name, unit, alias }, index): Column => {
    const [word, cells] = [compact(name), cellsOf(table, index)];
    const first = cells.find(isValue);
    const shown = unit || (readMeasurement(first ?? '')?.unit ?? '');
    const isSpectral = toHertz(parseUnit(shown)) !== undefined;
    const found = meaningOf(name) ?? meaningOf(alias ?? '');
    const column = {
      ...found,
      index,
      name,
      word,
      numeric: first !== undefined,
      isSpectral,
      isFlux: fluxUnitOf(shown) !== undefined,
    };
    if (word === 'eflux' && fluxUnit !== undefined && [fluxUnit, ''].includes(unit))
      return { ...column, role: 'err', base: 'flux' };
    if (/^(band|reference|ref)$/.test(word) && isSpectral && mostly(cells, isValue))
      return { ...column, role: 'x', rank: 100 };
    const role = checkedRole(column, cells);
    return { ...column, role, ...(role === 'is_limit' && found?.role === 'limit' && { rank: 2 }) };
  });
  return withNumberedEnds(columns).map((column, _, all) => bound(column, all));
}
