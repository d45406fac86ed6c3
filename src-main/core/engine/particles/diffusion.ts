/** Diffusion: out of a zone, and from a point to a cloud without loss (Aharonian & Atoyan 1996). */
import { TEV_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import type { Values } from '#core/model/catalogue/spec.ts';

/** D = D_0 (γmc²/1 TeV)^delta_D, in cm²/s. */
export function diffusionOf({ D_0 = 0, delta_D = 0 }: Values, restErg: number): (lnGamma: number) => number {
  const lnTev = Math.log(TEV_ERG / restErg);
  return (lnGamma) => D_0 * exp(delta_D * (lnGamma - lnTev));
}

/** 6D/R², the rate in s⁻¹ at which particles diffuse out of a zone. */
export const diffusionRateOf = (
  values: Values,
  restErg: number,
  radiusCm: number,
): ((lnGamma: number) => number) =>
  diffusionOf({ D_0: (6 * values.D_0) / radiusCm / radiusCm, delta_D: values.delta_D }, restErg);

/** ln of the density, in cm⁻³, that one particle of a burst gives at a distance. `spreadCm2` is ∫D dt. */
export const lnBurstDensity = (distanceCm: number, spreadCm2: number): number =>
  spreadCm2 > 0
    ? -1.5 * Math.log(4 * Math.PI * spreadCm2) - (distanceCm * distanceCm) / (4 * spreadCm2)
    : -Infinity;

/** ln erfc x for x ≥ 0, to 1e-9: the power series, and then Laplace's continued fraction. */
export function lnErfc(x: number): number {
  if (x < 2.5) {
    let sum = 0;
    for (let n = 0, term = x; term > 1e-17 * sum; n++, term *= (2 * x * x) / (2 * n + 1)) sum += term;
    return Math.log1p((-2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum);
  }
  let fraction = x;
  for (let n = 30; n > 0; n--) fraction = x + n / 2 / fraction;
  return -x * x - Math.log(Math.sqrt(Math.PI) * fraction);
}

/** The same for one particle a second, since `ageS`: erfc(r/2√(Dt))/4πDr. */
export const lnSteadyDensity = (distanceCm: number, diffusionCm2PerS: number, ageS: number): number =>
  lnErfc(distanceCm / (2 * Math.sqrt(diffusionCm2PerS * ageS))) -
  Math.log(4 * Math.PI * diffusionCm2PerS * distanceCm);
