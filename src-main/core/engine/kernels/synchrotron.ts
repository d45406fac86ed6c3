/** Synchrotron light of one electron with γ ≫ 1, averaged over pitch angle: P(ν) = √3 e³B/(m_e c²) · S(ν/ν_c). */
import { C_CM_PER_S, E_ESU, ELECTRON_REST_ERG, M_E_G } from '#core/base/constants.ts';
import { once } from '../numerics/cubic-table.ts';

/** ν_c in Hz. */
export const criticalFrequency = (gamma: number, fieldGauss: number): number =>
  (3 * E_ESU * fieldGauss * gamma ** 2) / (4 * Math.PI * M_E_G * C_CM_PER_S);

/** P/S, in erg s⁻¹ Hz⁻¹. */
export const powerScale = (fieldGauss: number): number =>
  (Math.sqrt(3) * E_ESU ** 3 * fieldGauss) / ELECTRON_REST_ERG;

const BESSEL_STEP = 0.1;
/** Enough for y down to 1e-11. */
const besselNodes = once(() =>
  Array.from({ length: 300 }, (_, i) => i * BESSEL_STEP).map((t) => [
    Math.cosh(t),
    Math.cosh(t / 3),
    Math.cosh((4 * t) / 3),
  ]),
);

/** K_4/3(y) and K_1/3(y), from K_ν(y) = ∫ exp(−y cosh t) cosh νt dt. */
function besselPair(y: number): [number, number] {
  let fourThirds = (-BESSEL_STEP / 2) * Math.exp(-y);
  let third = fourThirds;
  for (const node of besselNodes()) {
    if (y * (node[0] - 1) > 45) break;
    const term = BESSEL_STEP * Math.exp(-y * node[0]);
    third += term * node[1];
    fourThirds += term * node[2];
  }
  return [fourThirds, third];
}

export interface SynchrotronKernel {
  /** S(x) = 2y² {K_4/3 K_1/3 − (3/5) y [K²_4/3 − K²_1/3]}, with y = x/2. */
  readonly emission: number;
  /** (1/γ) ∂(γ²S)/∂γ = 2(S − x dS/dx), which self-absorption needs. */
  readonly absorption: number;
}

/** At x = ν/ν_c. Crusius & Schlickeiser 1986. */
export function synchrotronKernel(x: number): SynchrotronKernel {
  const y = x / 2;
  const [a, b] = besselPair(y);
  const split = 0.6 * y * (a * a - b * b);
  const emission = 2 * y * y * (a * b - split);
  const [da, db] = [-y * b - (4 / 3) * a, -y * a + b / 3]; // y d/dy of each
  const slope = 2 * emission + 2 * y * y * (da * b + a * db - split - 1.2 * y * (a * da - b * db));
  return { emission, absorption: 2 * (emission - slope) };
}
