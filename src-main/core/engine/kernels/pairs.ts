import { SIGMA_T_CM2 } from '#core/base/constants.ts';

/**
 * Two photons make a pair (Breit & Wheeler 1934): σ in cm² at s = ε₁ε₀(1 − cos ψ)/2, with energies in m_e c².
 * It takes `excess` = s − 1, which keeps its digits at the threshold. The pair's speed has β² = 1 − 1/s.
 */
export function pairCrossSection(excess: number): number {
  if (!(excess > 0)) return 0;
  const s = 1 + excess;
  const square = excess / s;
  const beta = Math.sqrt(square);
  const logarithm = 2 * Math.log1p(beta) + Math.log1p(excess); // ln((1 + β)/(1 − β))
  return ((3 * SIGMA_T_CM2) / (16 * s)) * ((3 - square * square) * logarithm - 2 * beta * (2 - square));
}
