/** Several runs side by side: their statistics, their parameters with errors, their choices and their reports. */
import { baseUnit } from '#core/base/units.ts';
import type { FitResult, JobResult } from '#core/inference/analysis.ts';
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { reportSheet } from './model-sheets.ts';
import { type PaperRun, printedForms } from './paper-table.ts';
import type { Cell, ComparedRun, Sheet } from './requests.ts';

/** A run of the history has what its job gave. */
export type AnalysedRun = ComparedRun & { readonly analysis?: { readonly result: JobResult } | null };

const TABLES = ['statistic', 'parameter', 'choice', 'report'] as const;

export interface ComparedCell {
  /** In CGS. */
  readonly value: Exclude<Cell, null>;
  /** One standard deviation, or the distances to a posterior's 16th and 84th percentiles. */
  readonly errors?: readonly [below: number, above: number];
  /** A parameter's address in its own run. */
  readonly address?: string;
}

export interface ComparedRow {
  readonly table: (typeof TABLES)[number];
  readonly name: string;
  readonly unit: string;
  /** One for each run, and null where a run has no such thing. */
  readonly cells: readonly (ComparedCell | null)[];
  readonly differs: boolean;
}

type Entry = Pick<ComparedRow, 'table' | 'name' | 'unit'> & ComparedCell;

/** Numbers closer than this fraction differ by rounding alone, as after a change of unit or of normalisation. */
const ROUNDING = 1e-9;

export function sameCell(a: ComparedCell | null, b: ComparedCell | null): boolean {
  const [x, y] = [a?.value, b?.value];
  if (Object.is(x, y)) return true;
  if (typeof x !== 'number' || typeof y !== 'number') return false;
  return Math.abs(x - y) <= ROUNDING * Math.min(Math.abs(x), Math.abs(y));
}

function fitOf(result: JobResult | undefined): FitResult | null {
  if (!result || result.kind === 'sweep') return null;
  return result.kind === 'fit' ? result : result.fit;
}

const estimatesOf = (
  result: JobResult | undefined,
): { address: string; unit: string; value: number; nuisance?: unknown }[] =>
  result?.kind === 'posterior'
    ? result.parameters.map((each) => ({ ...each, value: each.median }))
    : (fitOf(result)?.parameters ?? []);

function errorsOf(result: JobResult | undefined): Map<string, readonly [number, number]> {
  if (result?.kind === 'posterior')
    return new Map(
      result.parameters.map(({ address, median, p16, p84 }) => [address, [median - p16, p84 - median]]),
    );
  return new Map(
    (fitOf(result)?.parameters ?? []).flatMap(({ address, error }) =>
      error ? [[address, [error, error]]] : [],
    ),
  );
}

/** Names and notes say nothing of the physics, and parameters have a table of their own. */
const NO_CHOICE =
  /^(name|label|description|format|version|parameters|variables|settings|table|measured|figure|meta|\w+Meta)$/;

/** Every word and switch of a model, by address. */
function choicesOf(part: object, prefix = ''): [string, string | boolean][] {
  return Object.entries(part).flatMap(([key, value]: [string, unknown]): [string, string | boolean][] => {
    if (NO_CHOICE.test(key)) return [];
    if (typeof value === 'string' || value === true) return [[prefix + key, value]];
    if (Array.isArray(value))
      return value.flatMap((each: { name: string }) => choicesOf(each, `${prefix}${each.name}.`));
    if (typeof value !== 'object' || value === null) return [];
    return choicesOf(value, key === 'components' ? prefix : `${prefix}${key}.`);
  });
}

function entriesOf({ model, result, analysis }: AnalysedRun): Entry[] {
  const [fit, errors] = [fitOf(analysis?.result), errorsOf(analysis?.result)];
  return [
    ...(fit ? (['chi2', 'dof', 'aic', 'bic'] as const) : []).map((name): Entry => ({
      table: 'statistic',
      name,
      unit: '',
      value: fit?.[name] ?? NaN,
    })),
    ...listParameters(model).map(({ address, spec, value }): Entry => ({
      table: 'parameter',
      name: address,
      unit: baseUnit(spec.dimension),
      value,
      address,
      errors: errors.get(address),
    })),
    ...estimatesOf(analysis?.result)
      .filter(({ nuisance }) => nuisance)
      .map(({ address: name, unit, value }): Entry => ({
        table: 'parameter',
        name,
        unit,
        value,
        errors: errors.get(name),
      })),
    ...choicesOf(model).map(([name, value]): Entry => ({ table: 'choice', name, unit: '', value })),
    ...reportSheet(model, result).rows.map((row): Entry => ({
      table: 'report',
      name: `${row[0]}.${row[1]}`,
      unit: `${row[4]}`,
      value: Number(row[3]),
    })),
  ];
}

/** When each run has one zone, the zones' names need not match. */
export function comparedRows(runs: readonly AnalysedRun[]): ComparedRow[] {
  const names = new Set(runs.flatMap(({ model }) => model.zones.map(({ name }) => name)));
  const single = names.size > 1 && runs.every(({ model }) => model.zones.length === 1);
  const lineUp = (name: string, { zones }: Model): string =>
    single && name.startsWith(`${zones[0].name}.`) ? `zone${name.slice(zones[0].name.length)}` : name;
  const rows = new Map<string, Omit<ComparedRow, 'differs'> & { cells: (ComparedCell | null)[] }>();
  runs.forEach((run, i) => {
    for (const { table, unit, name: own, ...cell } of entriesOf(run)) {
      const name = lineUp(own, run.model);
      const row = rows.get(`${table} ${name}`) ?? { table, name, unit, cells: runs.map(() => null) };
      row.cells[i] = cell;
      rows.set(`${table} ${name}`, row);
    }
  });
  return TABLES.flatMap((table) => [...rows.values()].filter((row) => row.table === table)).map((row) => ({
    ...row,
    differs: row.cells.some((cell) => !sameCell(cell, row.cells[0])),
  }));
}

/** A row that some run has measured stays, also where the runs agree. */
export const isTelling = ({ table, cells, differs }: ComparedRow): boolean =>
  differs || table === 'statistic' || cells.some((cell) => cell?.errors);

/** Runs that were not fitted have no statistics to tell them apart, so they bring the report's rows that differ. */
export function paperRuns(runs: readonly AnalysedRun[]): PaperRun[] {
  const fitted = runs.some(({ analysis }) => analysis && analysis.result.kind !== 'sweep');
  const rows = fitted ? [] : comparedRows(runs).filter(({ table, differs }) => table === 'report' && differs);
  return runs.map(({ name, model, analysis }, i) => ({
    name,
    model,
    result: analysis?.result,
    reported: rows.flatMap(({ name: address, unit, cells }) =>
      cells[i] ? [{ address, unit, value: Number(cells[i].value) }] : [],
    ),
  }));
}

/** The rows that differ, or with `all` every row. A fitted parameter is followed by its two errors. */
export function comparisonSheet(runs: readonly AnalysedRun[], all = false): Sheet {
  const rows = comparedRows(runs)
    .filter((row) => all || isTelling(row))
    .flatMap(({ table, name, unit, cells }): Cell[][] => [
      [table, name, unit, ...cells.map((cell) => cell?.value ?? null)],
      ...(cells.some((cell) => cell?.errors) ? ['error_below', 'error_above'] : []).map((side, i) => [
        side,
        name,
        unit,
        ...cells.map((cell) => cell?.errors?.[i] ?? null),
      ]),
    ]);
  const columns = ['table', 'name', 'unit', ...runs.map(({ name }) => name)].map((name) => ({ name }));
  return {
    title: all ? 'Runs side by side' : 'Differences between runs',
    columns,
    rows,
    printed: printedForms(paperRuns(runs)),
  };
}
