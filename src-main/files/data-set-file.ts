/**
 * A data set as ECSV, whole and exact to the bit. Each point is a row, under the keys of `galsed data --json`.
 * All else, from its bow-ties to its scale factors, is JSON under one keyword of the header.
 */
import Papa from 'papaparse';
import { parseDocument } from 'yaml';
import { InputError, located } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { decodeText } from '#core/base/text.ts';
import { dataSetSchema } from '#core/contract/data-set-schema.ts';
import type { Cell, SheetColumn } from '#core/export/requests.ts';
import { renderSheet } from '#core/export/sheet.ts';
import type { DataSet, FluxPoint } from '#core/tables/data-set.ts';
import { isDataSetFile, KEYWORD } from './data-set-mark.ts';

const FLUX = 'erg / (cm2 s)';
const UNITS: Readonly<Record<string, string | undefined>> = {
  ...Object.fromEntries(['nu_hz', 'nu_min_hz', 'nu_max_hz'].map((key) => [key, 'Hz'])),
  ...Object.fromEntries(['nufnu', 'err_lo', 'err_hi', 'sys_lo', 'sys_hi'].map((key) => [key, FLUX])),
};
const FIRST = { nu_hz: 0, nufnu: 0, err_lo: 0, err_hi: 0, upper_limit: false };
/** The user's mask is a column, so that it still fits once a row has been taken out. */
const MASK = 'masked_by_user';

/** A part's keys are "integral.value", and a list of numbers is one text. */
function cellsOf(point: FluxPoint): [string, Cell][] {
  return Object.entries(point).flatMap(([key, value]): [string, Cell][] => {
    if (typeof value !== 'object' || value === null) return value === undefined ? [] : [[key, value as Cell]];
    return Object.entries(value as object).map(([inner, each]) => [
      `${key}.${inner}`,
      Array.isArray(each) ? JSON.stringify(each) : (each as Cell),
    ]);
  });
}

export function serializeDataSet({ points, maskedPoints, ...rest }: DataSet): string {
  const masked = new Set(maskedPoints);
  const rows = points.map((point, i) => new Map<string, Cell>([...cellsOf(point), [MASK, masked.has(i)]]));
  const samples = new Map<string, Cell>(Object.entries(FIRST));
  for (const row of rows) for (const [key, cell] of row) if (!samples.has(key)) samples.set(key, cell);
  const columns = [...samples].map(([name, sample]): SheetColumn => ({
    name,
    unit: UNITS[name],
    type: typeof sample === 'string' ? 'text' : typeof sample === 'boolean' ? 'flag' : 'number',
  }));
  const maskedBowTies = maskedPoints.map((row) => row - points.length).filter((index) => index >= 0);
  return renderSheet('ecsv', {
    title: rest.name,
    meta: {
      ...(rest.citation && { reference: rest.citation }),
      [KEYWORD]: JSON.stringify({ ...rest, maskedBowTies }),
    },
    columns,
    rows: rows.map((row) => columns.map(({ name }) => row.get(name) ?? null)),
  });
}

interface Header {
  datatype: { name: string; datatype: string; unit?: string }[];
  meta: Map<string, string> | Record<string, string>;
  delimiter?: string;
}

function pointOf(row: Record<string, string>, { datatype }: Header): Record<string, unknown> {
  const point: Record<string, unknown> = { err_lo: null, err_hi: null };
  for (const { name, datatype: type } of datatype) {
    const [text, [key, inner]] = [row[name], name.split('.')];
    if (text === '' || key === '__proto__') continue;
    const isList = inner !== undefined && text.startsWith('[');
    const value =
      type === 'bool'
        ? text === 'True'
        : type !== 'string'
          ? Number(text)
          : isList
            ? (JSON.parse(text) as unknown)
            : text;
    point[key] = inner ? { ...(point[key] as object), [inner]: value } : value;
  }
  return point;
}

function parse(text: string): DataSet {
  const lines = text.split(/\r?\n/);
  const comments = lines.filter((line) => line.startsWith('#')).map((line) => line.slice(2));
  const header = parseDocument(comments.slice(1).join('\n'), { version: '1.1' }).toJS() as Header;
  for (const { name, unit = '' } of header.datatype)
    if (Object.hasOwn(UNITS, name) && unit.replace('s cm2', 'cm2 s') !== UNITS[name])
      throw new InputError(
        `its column ${name} must stay in ${UNITS[name]}, or the keyword ${KEYWORD} must go`,
      );
  const table = lines.filter((line) => !line.startsWith('#')).join('\n');
  const { data, errors } = Papa.parse<Record<string, string>>(table, {
    header: true,
    delimiter: header.delimiter ?? ' ',
    skipEmptyLines: true,
  });
  if (errors.length > 0)
    throw new InputError(`its row ${(errors[0].row ?? 0) + 1} does not have a cell for each column`);
  const points = data.map((row) => pointOf(row, header));
  const kept = header.meta instanceof Map ? header.meta.get(KEYWORD) : header.meta[KEYWORD];
  const { maskedBowTies, ...rest } = JSON.parse(kept ?? '') as { maskedBowTies: number[] };
  const maskedPoints = [
    ...points.flatMap((point, i) => (point[MASK] ? i : [])),
    ...maskedBowTies.map((index) => points.length + index),
  ];
  const { data: set, error } = dataSetSchema.safeParse({ ...rest, points, maskedPoints });
  if (set) return set;
  const [{ path, message }] = error.issues;
  const place =
    path[0] === 'points' ? `${path.slice(2).join('.')} in row ${Number(path[1]) + 1}` : path.join('.');
  throw new InputError(`its ${place} is wrong: ${message}`);
}

/** Undefined for any file but one that `serializeDataSet` wrote. Astropy may have rewritten it since. */
export function parseDataSetFile(source: Uint8Array | string, file?: string): DataSet | undefined {
  if (!isDataSetFile(source) || source.length > FILE_LIMITS.dataBytes) return undefined;
  return located({ file }, () => {
    try {
      return parse(decodeText(source));
    } catch (error) {
      const cause = error instanceof InputError ? error.problem : 'its header is damaged';
      throw new InputError(`this is a data set that GalSED exported, but ${cause}`);
    }
  });
}
