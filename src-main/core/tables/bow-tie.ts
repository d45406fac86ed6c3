/** A published spectral shape with errors: a flux with its photon index, a power law or a log-parabola. */
import { H_ERG_S } from '#core/base/constants.ts';

export interface Estimate {
  readonly value: number;
  /** One standard deviation. With 0, the value was assumed: it is drawn, and constrains nothing. */
  readonly error: number;
}

/** dN/dE ∝ x^(−index − curvature ln x), for x = ν/ν_ref. The errors are taken as independent. */
export interface BowTie {
  /** The band. A flux above a threshold has no upper edge, and one at `nu_ref_hz` may have neither. */
  readonly nu_min_hz?: number;
  readonly nu_max_hz?: number;
  /** Needed with a flux of `nufnu`. Otherwise the default is the middle of the band. */
  readonly nu_ref_hz?: number;
  /** Over the band, `photons` in cm⁻² s⁻¹ or `energy` in erg cm⁻² s⁻¹; or `nufnu`, E² dN/dE at `nu_ref_hz`. */
  readonly flux: Estimate & { readonly of: 'photons' | 'energy' | 'nufnu' };
  readonly index: Estimate;
  /** With the natural logarithm, as in Fermi's catalogues and in Gammapy. */
  readonly curvature?: Estimate;
  /** These are as in a FluxPoint. */
  readonly instrument?: string;
  readonly mjd_min?: number;
  readonly mjd_max?: number;
  readonly phase_min?: number;
  readonly phase_max?: number;
  readonly masked?: boolean;
}

/** The width taken for a band that is not closed. */
const DECADE = 10;
/** An integral with no upper edge ends this far above its threshold. */
export const OPEN_BAND = 1e6;

/** The frequencies between which its shape is drawn, and compared with a model's. */
export function bowTieBand({ nu_min_hz, nu_max_hz, nu_ref_hz = NaN }: BowTie): [number, number] {
  const low = nu_min_hz ?? nu_ref_hz / Math.sqrt(DECADE);
  return [low, nu_max_hz ?? Math.max(low * DECADE, nu_ref_hz * Math.sqrt(DECADE) || 0)];
}

export function bowTieReference(tie: BowTie): number {
  const [low, high] = bowTieBand(tie);
  return tie.nu_ref_hz ?? Math.sqrt(low * high);
}

const STEPS = 2000;

/** νF_ν at the reference for a flux of 1, and the means of ln x and of its square over what the flux counts. */
export function bowTiePivot(tie: BowTie): { toNufnu: number; mean: number; meanSquare: number } {
  const { flux, index, curvature } = tie;
  if (flux.of === 'nufnu') return { toNufnu: 1, mean: 0, meanSquare: 0 };
  const [reference, [low]] = [bowTieReference(tie), bowTieBand(tie)];
  const step = Math.log((tie.nu_max_hz ?? low * OPEN_BAND) / low) / STEPS;
  const slope = (flux.of === 'photons' ? 1 : 2) - index.value;
  let [sum, first, second] = [0, 0, 0];
  for (let i = 0; i < STEPS; i++) {
    const x = Math.log(low / reference) + (i + 0.5) * step;
    const share = step * Math.exp(slope * x - (curvature?.value ?? 0) * x * x);
    [sum, first, second] = [sum + share, first + share * x, second + share * x * x];
  }
  const toNufnu = (flux.of === 'photons' ? H_ERG_S * reference : 1) / sum;
  return { toNufnu, mean: first / sum, meanSquare: second / sum };
}

/** νF_ν across the band, and one standard deviation of its logarithm to either side. */
export function bowTieOutline(tie: BowTie, count = 33): Record<'nu' | 'low' | 'mid' | 'high', number[]> {
  const { flux, index, curvature = { value: 0, error: 0 } } = tie;
  const [[from, to], reference] = [bowTieBand(tie), bowTieReference(tie)];
  const { toNufnu, mean, meanSquare } = bowTiePivot(tie);
  const nu = Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));
  const curve = (sigmas: number): number[] =>
    nu.map((each) => {
      const x = Math.log(each / reference);
      const spread = Math.hypot(
        flux.error / flux.value,
        index.error * (x - mean),
        curvature.error * (x * x - meanSquare),
      );
      return flux.value * toNufnu * Math.exp((2 - index.value - curvature.value * x) * x + sigmas * spread);
    });
  return { nu, low: curve(-1), mid: curve(0), high: curve(1) };
}
