/** Gamma rays from a population of protons, by the kernel of Kafexhiu et al. 2014. Energies are in GeV. */
import { C_CM_PER_S, ELECTRON_REST_ERG, GEV_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { zeros } from '#core/base/zeros.ts';
import {
  formAt,
  GENERATORS,
  HIGH_FORM_GEV,
  peak,
  PION,
  pionLimit,
  PROTON,
  THRESHOLD,
} from '../kernels/kafexhiu.ts';
import { log } from '../numerics/log.ts';
import { firstAbove } from '../numerics/quadrature.ts';
import { narrowed, type Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { isEmpty, type Population, tabulate } from '../particles/population.ts';

const LN_ELECTRON = Math.log(ELECTRON_REST_ERG / GEV_ERG);

/** (1 − u)^β, good to 1e-7 for β up to 5, and quick for the small u of protons far above the photon's energy. */
const powerOfOneMinus = (u: number, beta: number): number =>
  u < 0.04
    ? 1 - beta * u * (1 - (beta - 1) * 0.5 * u * (1 - (beta - 2) * (1 / 3) * u * (1 - (beta - 3) * 0.25 * u)))
    : exp(beta * log(Math.max(0, 1 - u)));

/** Kinetic energies at which panels end: where the yield jumps, and closely where it rises from its threshold. */
const STEPS = [0.285, 0.3, 0.33, 0.38, 0.46, 0.56, 0.66, 0.8, 1, 1.2, 1.5, 2, 2.8, 4, 5, HIGH_FORM_GEV];
const lnGammaOf = (T: number): number => Math.log1p(T / PROTON);
const LN_STEPS = STEPS.map(lnGammaOf);

/** νL_ν per unit volume, in erg s⁻¹ cm⁻³, against ln ε. `targetPerCm3` includes the nuclear factor. */
export function kafexhiu(
  all: Population,
  model: keyof typeof GENERATORS,
  targetPerCm3: number,
  resolution: Resolution,
): Source {
  const generator = GENERATORS[model];
  const from = Math.max(all.shape.from, lnGammaOf(THRESHOLD));
  const last = Math.min(1, all.shape.to - from);
  const kinks = [
    ...all.shape.kinks,
    ...LN_STEPS,
    lnGammaOf(generator.switchGeV),
    all.shape.to - last / 8,
    all.shape.to - last / 2,
  ];
  const protons = tabulate({ ...all.shape, from, kinks }, narrowed(resolution, 1.5));
  if (isEmpty(protons) || targetPerCm3 === 0) return NOTHING;

  const count = protons.gamma.length;
  const [kinetic, limits, peaks, scales, wings, roots, betas, falls] = Array.from({ length: 8 }, () =>
    zeros(count),
  );
  for (let i = 0; i < count; i++) {
    const T = (kinetic[i] = (protons.gamma[i] - 1) * PROTON);
    const form = formAt(T, generator);
    limits[i] = pionLimit(T);
    peaks[i] = protons.weight[i] * peak(T, generator);
    // The paper's X is a photon's excess over the pion's mass, times `scales`.
    scales[i] = 1 / (limits[i] - PION);
    wings[i] = (scales[i] * limits[i]) / (form[0] * PION);
    roots[i] = Math.sqrt(scales[i]);
    betas[i] = form[1];
    falls[i] = form[2];
  }
  const firstHigh = firstAbove(kinetic, HIGH_FORM_GEV);

  const at = (lnEnergy: number): number => {
    const energy = exp(lnEnergy + LN_ELECTRON);
    const least = energy + PION ** 2 / (4 * energy);
    const excess = Math.max(0, least - PION);
    const root = Math.sqrt(excess);
    let total = 0;
    let i = firstAbove(limits, least);
    for (; i < firstHigh; i++) {
      const lnFall = log(Math.max(0, 1 - excess * scales[i]));
      total += peaks[i] * exp(betas[i] * lnFall - falls[i] * log(1 + excess * wings[i]));
    }
    for (; i < limits.length; i++)
      total += (peaks[i] * powerOfOneMinus(root * roots[i], betas[i])) / (1 + excess * wings[i]);
    return 1e-27 * C_CM_PER_S * GEV_ERG * targetPerCm3 * energy * energy * total;
  };

  const lnCentre = Math.log(PION / 2) - LN_ELECTRON;
  const reach = Math.acosh(Math.max(1, limits[limits.length - 1] / PION));
  return {
    at,
    from: lnCentre - 5,
    to: lnCentre + reach,
    floor: lnCentre - reach,
    kinks: [lnCentre],
    rough: true,
  };
}
