/** A published shape is compared with the same shape fitted to the model, across the same band. */
import { inverse } from 'ml-matrix';
import { gaussRule } from '#core/base/gauss-rules.ts';
import { type BowTie, bowTieBand, bowTiePivot, bowTieReference } from '#core/tables/bow-tie.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { whenOf } from '../phases.ts';
import { type DataKind, type Observation, type Probe, type Question, refuse } from './kind.ts';
import { isLength } from './points.ts';

const GAUSS = gaussRule(6);
/** In ln ν, the least width of the weights, and their reach in widths. */
const [NARROWEST, REACH] = [0.3, 3];

/**
 * Where the shape is fitted, in x = ln(ν/ν_ref), and with what weights. A flux in a band weighs all of it alike.
 * Errors at a reference say how the instrument weighed its band: for a power law, σ(ln N)/σ(index) is the spread of x.
 */
function nodesOf(tie: BowTie): { x: number; weight: number }[] {
  const { flux, index } = tie;
  let [from, to] = bowTieBand(tie).map((nu) => Math.log(nu / bowTieReference(tie)));
  const spread = flux.error / flux.value / index.error;
  const pivots = flux.of === 'nufnu' && spread > 0 && from < 0 && to > 0;
  const width = pivots ? Math.max(NARROWEST, spread) : Infinity;
  [from, to] = [Math.max(from, -REACH * width), Math.min(to, REACH * width)];
  return GAUSS.map(([node, weight]) => {
    const x = from + node * (to - from);
    return { x, weight: weight * Math.exp(-((x / width) ** 2) / 2) };
  });
}

/** Least squares of ln νF_ν on powers of x. It gives each coefficient from the model's fluxes at the probes. */
function shapeFit(
  tie: BowTie,
  floor: number,
): { probes: Probe[]; coefficient: (power: number) => (values: Float64Array) => number } {
  const nodes = nodesOf(tie);
  const powers = tie.curvature ? [0, 1, 2] : [0, 1];
  const moment = (n: number): number => nodes.reduce((sum, { x, weight }) => sum + weight * x ** n, 0);
  const solver = inverse(powers.map((i) => powers.map((j) => moment(i + j))));
  return {
    probes: nodes.map(({ x }) => ({ of: 'nufnu', nuHz: bowTieReference(tie) * Math.exp(x) })),
    coefficient: (power) => {
      const shares = nodes.map(({ x, weight }) =>
        powers.reduce((sum, j) => sum + solver.get(power, j) * weight * x ** j, 0),
      );
      return (values) => shares.reduce((sum, share, i) => sum + share * Math.log(values[i] + floor), 0);
    },
  };
}

function checkBowTie(tie: BowTie, number: number, data: DataSet): void {
  const { flux, index, curvature = index, nu_min_hz, nu_ref_hz } = tie;
  const [[low, high], name] = [bowTieBand(tie), `bow-tie ${number}`];
  if ((flux.of === 'nufnu' ? nu_ref_hz : nu_min_hz) === undefined)
    refuse(
      data,
      `${name} needs ${flux.of === 'nufnu' ? 'the energy at which its flux is given' : 'the band of its flux'}`,
    );
  if (!(low > 0 && high > low && high < Infinity && bowTieReference(tie) > 0))
    refuse(data, `${name} needs a band from a frequency above 0 to a higher one`);
  const sound = [flux, index, curvature].every(
    ({ value, error }) => Number.isFinite(value) && isLength(error),
  );
  const { toNufnu } = bowTiePivot(tie);
  if (!(sound && flux.value > 0 && toNufnu > 0 && toNufnu < Infinity))
    refuse(data, `${name} needs a flux above 0, a finite index, and no negative error`);
}

type Part = Pick<Question, 'probes' | 'answer' | 'precision'> & {
  readonly quantity: 'flux' | 'index' | 'curvature';
  readonly value: number;
  readonly error: number;
};

function partsOf(tie: BowTie, { assumedError, systematic }: DataSet): Part[] {
  const { flux, index, curvature, nu_min_hz: fromHz = NaN, nu_max_hz: toHz = Infinity } = tie;
  const { toNufnu } = bowTiePivot(tie);
  const value = flux.value * toNufnu;
  const own = flux.error * toNufnu || (assumedError ?? 0) * value;
  const error = own && Math.hypot(own, systematic * value);
  const { probes, coefficient } = shapeFit(tie, value * 1e-100);
  const [level, slope] = [coefficient(0), coefficient(1)];
  const shape = { probes, precision: value / 100 };
  const ofFlux: Pick<Part, 'probes' | 'answer' | 'precision'> =
    flux.of === 'nufnu'
      ? { ...shape, answer: (values) => Math.exp(level(values)) }
      : {
          probes: [{ of: flux.of, fromHz, toHz }],
          answer: ([integral]) => integral * toNufnu,
          precision: error / toNufnu,
        };
  const parts: Part[] = [
    { quantity: 'flux', value, error, ...ofFlux },
    { quantity: 'index', ...index, ...shape, answer: (values) => 2 - slope(values) },
  ];
  if (!curvature) return parts;
  const bend = coefficient(2);
  return [...parts, { quantity: 'curvature', ...curvature, ...shape, answer: (values) => -bend(values) }];
}

export const bowTies: DataKind = {
  observe: ({ data, set, masked, leaveOut }) =>
    (data.bowTies ?? []).flatMap((tie, i): Observation[] => {
      checkBowTie(tie, i + 1, data);
      const point = data.points.length + i;
      const parts = masked[point] ? [] : partsOf(tie, data).filter(({ error }) => error > 0);
      if (parts[0]?.quantity !== 'flux') leaveOut(point, masked[point] ? 'masked' : 'no error');
      const when = whenOf(data, point);
      return parts.map(({ quantity, value, error, ...asked }) => ({
        set,
        point,
        nuHz: bowTieReference(tie),
        limit: false,
        times: when ? [{ when, weight: 1 }] : [],
        ...asked,
        flux: value,
        sigmaBelow: error,
        sigmaAbove: error,
        shown: { quantity, value, err_lo: error, err_hi: error },
        identity: [quantity, asked.probes],
      }));
    }),
};
