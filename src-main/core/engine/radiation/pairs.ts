/** The optical depth of photon fields to pair production, against the ln ε of the gamma ray. */
import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { pairCrossSection } from '../kernels/pairs.ts';
import { CubicTable, once } from '../numerics/cubic-table.ts';
import { integrate } from '../numerics/quadrature.ts';
import type { Source } from '../numerics/spectrum.ts';
import { photonNodes } from '../photons/photon-nodes.ts';
import type { Glow } from '../photons/planck.ts';
import { rayShares } from '../photons/star.ts';

export type Depth = (lnEnergy: number) => number;

const LN_TO = 45;

/** ln of σ(1 − cos ψ) averaged over directions, (2/s²) ∫ s′σ ds′, against ln(ε₁ε₀ − 1). */
const overDirections = once(() => {
  let [reached, sum] = [-40, 0];
  return new CubicTable(-20, LN_TO + 6, 0.25, (lnExcess) => {
    sum += integrate(reached, lnExcess, 1, (y) => exp(y) * (1 + exp(y)) * pairCrossSection(exp(y)));
    reached = lnExcess;
    return Math.log(2 * sum) - 2 * Math.log1p(exp(lnExcess));
  });
});

/** Beyond its table it goes on falling, as 1/s. */
function isotropicCrossSection(excess: number): number {
  const table = overDirections();
  const lnExcess = Math.log(excess);
  return exp(table.at(lnExcess) - Math.max(0, lnExcess - table.to));
}

/** No photon of a Planck spectrum reaches the threshold below this ln w. */
const LN_W_FROM = -6.5;

/** ∫ σ x²/(eˣ − 1) dx with s = wx, against ln w. The table leaves out the factor exp(−1/w), to be smooth. */
function overPlanck(sigma: (excess: number) => number): (lnW: number) => number {
  const table = new CubicTable(LN_W_FROM, LN_TO, 0.25, (lnW) => {
    const w = exp(lnW);
    let sum = 0;
    for (let lnZ = -11; lnZ < 4; lnZ += 0.4) {
      const z = exp(lnZ);
      const x = z + 1 / w;
      sum += (0.4 * z * x * x * exp(-z) * sigma(w * z)) / -Math.expm1(-x);
    }
    return Math.log(sum);
  });
  return (lnW) => (lnW < LN_W_FROM ? 0 : exp(table.at(lnW) - exp(-lnW) - Math.max(0, lnW - table.to)));
}
const isotropicPlanck = once(() => overPlanck(isotropicCrossSection));
const beamPlanck = once(() => overPlanck(pairCrossSection));

/** n dε = this × x²/(eˣ − 1) dx. */
const planckScale = ({ lnTheta, amount }: Glow): number =>
  ((15 / Math.PI ** 4) * amount * exp(-lnTheta)) / ELECTRON_REST_ERG;

export function greyBodyDepth(glow: Glow, pathCm: number): Depth {
  const [averaged, column] = [isotropicPlanck(), pathCm * planckScale(glow)];
  return (lnEnergy) => column * averaged(lnEnergy + glow.lnTheta);
}

/** For any isotropic field, given by its νu_ν. */
export function spectrumDepth(energy: Source, pathCm: number, widest: number): Depth {
  const lines = photonNodes(energy, widest).map(({ lnEnergy, amount }) => ({
    energy: exp(lnEnergy),
    column: (pathCm * amount * exp(-lnEnergy)) / ELECTRON_REST_ERG,
  }));
  return (lnEnergy) => {
    const gammaRay = exp(lnEnergy);
    let depth = 0;
    for (let i = lines.length - 1; i >= 0 && gammaRay * lines[i].energy > 1; i--)
      depth += lines[i].column * isotropicCrossSection(gammaRay * lines[i].energy - 1);
    return depth;
  };
}

/**
 * From a zone at a distance from a star, out to the observer: ∫ ds ∫ dΩ (1 − cos ψ) ∫ nσ dε₀.
 * The star is a point unless it has a half-angle.
 */
export function starDepth(glow: Glow, distanceCm: number, thetaRad: number, halfAngleRad = 0): Depth {
  const averaged = beamPlanck();
  const steps = rayShares({ thetaRad, halfAngleRad }).map(({ haversine, share }) => ({
    lnShift: glow.lnTheta + Math.log(haversine),
    column: planckScale(glow) * distanceCm * share * 2 * haversine,
  }));
  return (lnEnergy) => {
    let depth = 0;
    for (let i = steps.length - 1; i >= 0 && lnEnergy + steps[i].lnShift > LN_W_FROM; i--)
      depth += steps[i].column * averaged(lnEnergy + steps[i].lnShift);
    return depth;
  };
}
