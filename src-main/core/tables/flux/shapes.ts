/** Rows that give a photon index with their flux: a band's flux, a power law or a log-parabola. */
import { quoted } from '#core/base/errors.ts';
import type { BowTie, Estimate } from '../bow-tie.ts';
import { readMeasurement } from '../columns/cells.ts';
import { compact } from '../columns/names.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { RawRow } from '../formats/raw.ts';
import { isPlaceholder } from './bins.ts';
import type { Planner } from './planner.ts';

export type Shape = Pick<BowTie, 'index' | 'curvature'>;

export interface Shapes {
  /** Some row has an index with an error. */
  readonly areMeasured: boolean;
  readonly shapeAt: (row: RawRow) => Shape | undefined;
}

const IN_WORDS =
  /(?:(?:photon|spectral)[\s_]+index|gamma|Γ)\s*(?:\(?Γ\)?\s*)?(?:[=:]|of|is)?\s*(-?\d\.\d+(?:\s*(?:±|\+\/?-|\\pm)\s*\d*\.\d+\s*(?:\(?stat\)?)?)*)/i;

/** A paste of one row may give its index in a comment. */
function shapeInWords({ table, notes }: Planner, sigmas: number): Shape | undefined {
  const texts = [
    ...table.comments.slice(0, 200),
    ...table.rows.slice(0, 1).map(({ remark }) => remark ?? ''),
  ];
  const [words, figures = ''] = texts.map((text) => IN_WORDS.exec(text.slice(0, 400))).find(Boolean) ?? [];
  const { value, error } = readMeasurement(figures.trim()) ?? {};
  if (words === undefined || value === undefined || (error === undefined && table.rows.length > 1))
    return undefined;
  const isTaken = table.rows.length === 1 && error !== undefined;
  notes.push(
    `A comment gives ${quoted(words.trim())}. ${isTaken ? 'It is read with the flux.' : 'It is not fitted: for that, give it a row of its own with its flux and errors.'}`,
  );
  return isTaken ? { index: { value: Math.abs(value), error: error / sigmas } } : undefined;
}

function checkColumns(planner: Planner, index: number): number {
  const { table, given, roles } = planner;
  const cutOff = table.columns.findIndex(
    ({ name }, i) =>
      /cut|break|^ec$|^ebr?$/.test(compact(name)) && planner.values(i).some((value) => value > 0),
  );
  if (cutOff >= 0)
    planner.doubtColumns(
      `${planner.title(cutOff)} bends the spectrum, and a bow-tie has only an index and a curvature.`,
    );
  const isRadio =
    /Jy|Hz/i.test(table.columns[roles.y ?? 0].unit) && !/pho|gamma/.test(compact(table.columns[index].name));
  if (isRadio)
    planner.doubtColumns(
      `${planner.title(index)} may be the index of F_ν, which differs by 1 from a photon index, and perhaps in its sign.`,
      {
        index: undefined,
        index_err: undefined,
        index_err_lo: undefined,
        index_err_hi: undefined,
      },
    );
  if (roles.curvature === undefined) return 1;
  const isNatural = /^lp|ln$/.test(compact(table.columns[roles.curvature].name)); // Fermi's catalogues, and our own
  if (!given.curvatureLog && !isNatural)
    planner.ask(
      'curvatureLog',
      `${planner.title(roles.curvature)} may multiply the natural logarithm of the energy, or the decimal one.`,
    );
  return given.curvatureLog === 'log10' ? Math.LOG10E : 1;
}

/** Errors are `sigmas` standard deviations long. */
export function planShapes(planner: Planner, sigmas: number): Shapes {
  const { table, roles, read, value, notes } = planner;
  if (roles.index === undefined) {
    const shape = shapeInWords(planner, sigmas);
    return { areMeasured: shape !== undefined, shapeAt: () => shape };
  }
  const estimate = (
    row: RawRow,
    index: number | undefined,
    errors: (number | undefined)[],
  ): Estimate | undefined => {
    const cell = read(row, index);
    if (!cell || cell.limit || !Number.isFinite(cell.value) || isPlaceholder(cell.value)) return undefined;
    const lengths = [...errors.map((at) => value(row, at)), cell.error ?? NaN, cell.errorBelow ?? NaN]
      .filter((length) => length !== -1 && Math.abs(length) > 0 && Math.abs(length) < 9)
      .map(Math.abs);
    return {
      value: cell.value,
      error: lengths.reduce((sum, length) => sum + length / lengths.length / sigmas, 0),
    };
  };
  const errors =
    roles.index_err_lo === undefined ? [roles.index_err] : [roles.index_err_lo, roles.index_err_hi];
  const indices = table.rows.flatMap((row) => estimate(row, roles.index, errors) ?? []);
  const areMeasured = indices.some(({ error }) => error > 0);
  const sign = indices.length > 0 && indices.every((index) => index.value < 0) ? -1 : 1;
  const title = planner.title(roles.index);
  const toNatural = areMeasured ? checkColumns(planner, roles.index) : 1;
  if (sign < 0)
    notes.push(
      `${title} is negative, so it is read as the exponent of dN/dE: the photon index is its opposite.`,
    );
  if (sign < 0 && areMeasured && roles.curvature !== undefined)
    planner.doubtColumns(
      `${title} is negative, so the sign of the curvature is open too. It is read as positive for a spectrum that steepens.`,
    );
  if (indices.some(({ error }) => error === 0))
    notes.push(
      `Where ${title} has no error it is taken as assumed, and is not fitted. Give it an error to fit it.`,
    );
  return {
    areMeasured,
    shapeAt(row) {
      const [index, curvature] = [
        estimate(row, roles.index, errors),
        estimate(row, roles.curvature, [roles.curvature_err]),
      ];
      return (
        index && {
          index: { value: sign * index.value, error: index.error },
          ...(curvature && {
            curvature: { value: curvature.value * toNatural, error: curvature.error * toNatural },
          }),
        }
      );
    },
  };
}

/** `hasReference` says that the point's frequency is the file's own. Errors on two sides give their mean. */
export function bowTieOf(point: FluxPoint, shape: Shape, hasReference: boolean): BowTie {
  const {
    nu_hz,
    nufnu,
    err_lo,
    err_hi,
    integral,
    upper_limit,
    lower_limit,
    confidence,
    sys_lo,
    sys_hi,
    profile,
    ...shared
  } = point;
  const scale = integral?.to_nufnu ?? 1;
  return {
    ...shared,
    ...((hasReference || !integral) && { nu_ref_hz: nu_hz }),
    flux: {
      of: integral?.of ?? 'nufnu',
      value: nufnu / scale,
      error: ((err_lo ?? 0) + (err_hi ?? 0)) / 2 / scale,
    },
    ...shape,
  };
}
