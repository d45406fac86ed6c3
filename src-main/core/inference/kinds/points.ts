/** Fluxes at one frequency or over a bin, with errors, a limit or a likelihood profile. */
import { normalQuantile } from '#core/base/statistics.ts';
import type { DataSet, FluxPoint } from '#core/tables/data-set.ts';
import type { LeftOutPoint } from '../analysis.ts';
import { whenOf } from '../phases.ts';
import { type DataKind, type Observation, type Question, refuse } from './kind.ts';
import { profileResidual } from './likelihood-profile.ts';

type Term = Pick<Observation, 'flux' | 'sigmaBelow' | 'sigmaAbove' | 'shown' | 'residual' | 'identity'>;
type Reason = LeftOutPoint['reason'];

export const isLength = (value: number | null | undefined): boolean =>
  (value ?? 0) >= 0 && value !== Infinity;

/** A model on either kind of limit costs z². Under a lower limit, the cost grows with the logarithm. */
function limitTerm({ nufnu: value, confidence, upper_limit }: FluxPoint, data: DataSet): Term | Reason {
  const level = confidence ?? data.limitConfidence;
  if (!(level > 0.5 && level < 1))
    refuse(data, `the confidence level of a limit must lie between 0.5 and 1, not at ${level}`);
  const z = normalQuantile(level);
  const sigma = value / z;
  if (!(sigma > 0)) return 'limit not above zero';
  if (upper_limit) return { flux: 0, sigmaBelow: sigma, sigmaAbove: sigma, shown: { value } };
  return {
    flux: value,
    sigmaBelow: sigma,
    sigmaAbove: sigma,
    shown: { value, lower_limit: true },
    residual: (model) => z * (model > value ? value / model : 1 - Math.log(Math.max(model / value, 1e-100))),
    identity: 'lower limit',
  };
}

/** What is added in quadrature, below and above. */
function scatterOf({ nufnu, sys_lo = 0, sys_hi = 0 }: FluxPoint, data: DataSet): number[] {
  const common = data.systematic * nufnu;
  return [sys_lo, sys_hi].map((own) => (data.fileSystematics ? Math.hypot(common, own) : common));
}

function gaussianTerm(point: FluxPoint, data: DataSet): Term | Reason {
  const { nufnu: flux, err_lo, err_hi } = point;
  const assumed = (data.assumedError ?? 0) * Math.abs(flux);
  const [below, above] = [err_lo || err_hi || assumed, err_hi || err_lo || assumed];
  if (below === 0) return 'no error';
  const scatter = scatterOf(point, data);
  const [sigmaBelow, sigmaAbove] = [Math.hypot(below, scatter[0]), Math.hypot(above, scatter[1])];
  return { flux, sigmaBelow, sigmaAbove, shown: { value: flux, err_lo: sigmaBelow, err_hi: sigmaAbove } };
}

/** Scatter widens a profile by the factor by which it widens the point's errors. */
function withProfile(plain: Term | Reason, point: FluxPoint, data: DataSet): Term | Reason {
  const curve = point.profile && !data.ignoreProfiles ? profileResidual(point.profile) : undefined;
  if (!curve) return plain;
  const { nufnu: value, upper_limit } = point;
  const width = Math.abs(value) || (point.profile?.nufnu.at(-1) ?? 1);
  const term =
    typeof plain === 'string'
      ? { flux: upper_limit ? 0 : value, sigmaBelow: width, sigmaAbove: width, shown: { value } }
      : plain;
  const [below, above] = scatterOf(point, data).map((scatter, side) =>
    upper_limit || typeof plain === 'string'
      ? 1
      : Math.sqrt(1 - (scatter / (side ? term.sigmaAbove : term.sigmaBelow)) ** 2),
  );
  const residual = (model: number): number => {
    const own = curve(model);
    return own * (own > 0 ? below : above);
  };
  return { ...term, residual, identity: point.profile };
}

/** The model's integral over a bin is put on the scale of the point's νF_ν. */
export function askedBy(point: FluxPoint): Pick<Question, 'probes' | 'answer'> {
  const { nu_hz, integral, nu_min_hz: fromHz = NaN, nu_max_hz: toHz = Infinity } = point;
  if (!integral) return { probes: [{ of: 'nufnu', nuHz: nu_hz }] };
  return { probes: [{ of: integral.of, fromHz, toHz }], answer: (values) => values[0] * integral.to_nufnu };
}

function checkPoint(point: FluxPoint, row: number, data: DataSet): void {
  const {
    nu_hz,
    nufnu,
    err_lo,
    err_hi,
    sys_lo,
    sys_hi,
    integral,
    nu_min_hz = 0,
    nu_max_hz = Infinity,
  } = point;
  if (!(nu_hz > 0 && Number.isFinite(nu_hz + nufnu) && [err_lo, err_hi, sys_lo, sys_hi].every(isLength)))
    refuse(data, `point ${row + 1} needs a frequency above 0, a finite flux, and no negative error`);
  if (integral && !(nu_min_hz > 0 && nu_max_hz > nu_min_hz && integral.to_nufnu > 0))
    refuse(
      data,
      `point ${row + 1} is an integral, so it needs a bin from a frequency above 0 to a higher one`,
    );
}

export const observePoints: DataKind['observe'] = ({ data, set, masked, leaveOut }) =>
  data.points.flatMap((given, point): Observation[] => {
    checkPoint(given, point, data);
    const isLimit = given.upper_limit || given.lower_limit;
    const term = masked[point]
      ? 'masked'
      : withProfile((isLimit ? limitTerm : gaussianTerm)(given, data), given, data);
    if (typeof term === 'string') {
      leaveOut(point, term);
      return [];
    }
    const [when, asked] = [whenOf(data, point), askedBy(given)];
    return [
      {
        set,
        point,
        nuHz: given.nu_hz,
        limit: given.upper_limit,
        times: when ? [{ when, weight: 1 }] : [],
        precision: term.sigmaAbove / (given.integral?.to_nufnu ?? 1),
        ...asked,
        ...term,
        ...(given.integral && { identity: [asked.probes, term.identity] }),
      },
    ];
  });

export const points: DataKind = {
  observe: (context) => (context.data.lightCurve ? [] : observePoints(context)),
};
