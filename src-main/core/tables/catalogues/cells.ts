/** What the catalogues' readers share. */
import { H_ERG_S, TEV_ERG } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { parseUnit } from '#core/base/unit-algebra.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { FitsColumn, FitsHdu } from '../formats/fits-file.ts';
import { fromEquatorial } from './sky.ts';
import type { CatalogueSource } from './types.ts';

/** One-sided. */
export const TWO_SIGMA = 0.977249868051821;
export const TEV_HZ = TEV_ERG / H_ERG_S;
export const PER_TEV = 'cm-2 s-1 TeV-1';

export const tableWith = (hdus: readonly FitsHdu[], ...columns: string[]): FitsHdu | undefined =>
  hdus.find((hdu) => columns.every((name) => hdu.column(name)));

export function needed(table: FitsHdu, name: string): FitsColumn {
  const column = table.column(name);
  if (!column) throw new InputError(`the catalogue has no column ${name}`);
  return column;
}

/** A cell's numbers, in `unit` if that is given. A column with no unit is taken to be in it. */
export function numbersAt(table: FitsHdu, row: number, name: string, unit?: string): number[] {
  const column = needed(table, name);
  if (!unit || !column.unit) return column.numbers(row);
  const [given, wanted] = [column.unit, unit].map(parseUnit);
  const same =
    given && wanted && JSON.stringify({ ...given, size: 1 }) === JSON.stringify({ ...wanted, size: 1 });
  if (!same) throw new InputError(`the column ${name} is in ${quoted(column.unit)}, and not in ${unit}`);
  return column.numbers(row).map((value) => value * (given.size / wanted.size));
}

/** The names in these columns, where the table has them. A cell may list several, with commas. */
export const namesAt = (table: FitsHdu, row: number, ...columns: string[]): string[] =>
  columns
    .flatMap((name) => table.column(name)?.text(row).split(',') ?? [])
    .map((name) => name.trim())
    .filter((name) => !/^(|none|-+)$/i.test(name));

type Names = Pick<CatalogueSource, 'name' | 'aliases'> &
  Partial<Pick<CatalogueSource, 'neighbours' | 'type'>>;

export function sourcesOf(
  table: FitsHdu,
  [ra, dec]: readonly [string, string],
  namesOf: (row: number) => Names,
): CatalogueSource[] {
  const [ras, decs] = [needed(table, ra), needed(table, dec)];
  return Array.from({ length: table.rowCount }, (_, row) => {
    const { name, aliases, neighbours = [], type = '' } = namesOf(row);
    const position = fromEquatorial(ras.number(row), decs.number(row));
    const others = [...new Set(aliases)].filter((alias) => alias !== name);
    return { row, name, aliases: others, neighbours: [...new Set(neighbours)], type, position };
  }).filter(({ name, position }) => name !== '' && Number.isFinite(position.l_deg));
}

/** Energies in TeV and fluxes in cm⁻² s⁻¹ TeV⁻¹, with NaN for what is not given. */
export interface DifferentialFlux {
  readonly energy: number;
  readonly edges?: readonly [number, number];
  readonly flux: number;
  /** With none, `flux` is an upper limit. */
  readonly errors?: readonly [down: number, up: number];
  readonly confidence?: number;
}

/** None, if the row is padding or has no value. */
export function differentialPoint(
  { energy, edges: [low, high] = [NaN, NaN], flux, errors, confidence }: DifferentialFlux,
  instrument: string | undefined,
): FluxPoint[] {
  if (!(energy > 0 && (errors ? Number.isFinite(flux) : flux > 0))) return [];
  const toNufnu = energy ** 2 * TEV_ERG;
  const known = errors?.every((error) => error > 0);
  return [
    {
      nu_hz: energy * TEV_HZ,
      nufnu: flux * toNufnu,
      err_lo: errors && known ? errors[0] * toNufnu : null,
      err_hi: errors && known ? errors[1] * toNufnu : null,
      upper_limit: !errors,
      ...(!errors && confidence !== undefined && { confidence }),
      ...(instrument && { instrument }),
      ...(low > 0 && high > low && { nu_min_hz: low * TEV_HZ, nu_max_hz: high * TEV_HZ }),
    },
  ];
}

export const UNSTATED_LEVEL =
  'The catalogue does not give the confidence level of the upper limits: see the paper.';
