/** The flat records in which `galsed data` writes points and bow-ties, so that they read back whole. */
import { isObject } from '#core/model/json.ts';
import type { RawTable } from './raw.ts';

type Flat = Readonly<Record<string, unknown>>;

/** `{ integral: { of } }` gives the key `integral_of`. */
export const flatRecord = (row: object): Flat =>
  Object.fromEntries(
    Object.entries(row).flatMap(([key, value]) =>
      isObject(value)
        ? Object.entries(value).map(([inner, each]) => [`${key}_${inner}`, each])
        : [[key, value]],
    ),
  );

/** A bow-tie, with its nested keys joined by "_", as a point with a photon index. */
export function bowTieRecord(tie: Flat): Flat {
  const { nu_ref_hz, flux_of, flux_value, flux_error, index_value, index_error, ...rest } = tie;
  const { curvature_value, curvature_error, ...shared } = rest;
  const error = flux_error === 0 ? undefined : flux_error;
  return {
    ...shared,
    nu_hz: nu_ref_hz,
    nufnu: flux_value,
    err_lo: error,
    err_hi: error,
    upper_limit: false,
    ...(flux_of !== 'nufnu' && { integral_of: flux_of, integral_to_nufnu: 1 }),
    photon_index: index_value,
    photon_index_err: index_error,
    ...(curvature_value !== undefined && { curvature_ln: curvature_value, curvature_err: curvature_error }),
  };
}

export const hasOwnColumns = ({ columns }: RawTable): boolean =>
  ['nu', 'nufnu', 'upper_limit'].every((name) => columns.some((column) => column.name === name)) &&
  columns.some(({ name, unit }) => name === 'nu' && /^hz$/i.test(unit));

/** Points under the keys of `galsed data --json` are in its units, in whatever format a script saved them. */
export function withOwnUnits(table: RawTable): RawTable {
  if (!hasOwnColumns(table)) return table;
  const columns = table.columns.map((column) =>
    column.name === 'nufnu' && column.unit === '' ? { ...column, unit: 'erg cm-2 s-1' } : column,
  );
  return { ...table, columns };
}
