import { C_CM_PER_S as c, ELECTRON_REST_ERG as mc2, M_E_G as m } from '#core/base/constants.ts';
import { electronCrossSection, ionCrossSection } from '../../kernels/bremsstrahlung.ts';
import { beamKernel, COMPTON_RATE, isotropicKernel, leastSeed } from '../../kernels/compton.ts';
import { pairCrossSection } from '../../kernels/pairs.ts';
import { criticalFrequency, powerScale, synchrotronKernel } from '../../kernels/synchrotron.ts';
import { over } from './particles.ts';
import { integral, tabulated } from './quadrature.ts';

/** S(x) eˣ. */
const smoothKernel = tabulated((x) => Math.exp(x) * synchrotronKernel(x).emission, 1e-7, 300, 0.01);
const S = (x) => (x < 2e-7 ? smoothKernel(2e-7) * Math.cbrt(x / 2e-7) : smoothKernel(x) * Math.exp(-x));

/** j and α at a frequency. */
export function synchrotron(populations, B, nu) {
  const P = (g) => powerScale(B) * S(nu / criticalFrequency(g, B));
  const slope = (g) => (1.001 ** 2 * P(1.001 * g) - 0.999 ** 2 * P(0.999 * g)) / (0.002 * g);
  const sum = (kernel) => populations.reduce((total, each) => total + over(each, kernel, 0.08), 0);
  return { j: sum(P) / (4 * Math.PI), alpha: sum(slope) / (8 * Math.PI * m * nu * nu) };
}

/** 1 − f, from the depth along every line of sight through a shell. */
export function heldFraction(alpha, R, inner) {
  const chord = (b) => 2 * (Math.sqrt(R * R - b * b) - Math.sqrt(Math.max(0, inner * inner - b * b)));
  let [held, escaped] = [0, 0];
  for (const [low, high] of inner > 0
    ? [
        [0, inner],
        [inner, R],
      ]
    : [[0, R]])
    for (let i = 0.5; i < 60; i++) {
      const angle = (Math.PI / 2) * (i / 60); // b = low + (high − low) sin: the square roots become smooth
      const b = low + (high - low) * Math.sin(angle);
      const volume = b * (high - low) * Math.cos(angle) * chord(b);
      const tau = alpha * chord(b);
      held += volume * (tau < 1e-5 ? tau / 2 : 1 + Math.expm1(-tau) / tau);
      escaped += volume * (tau < 1e-5 ? 1 : -Math.expm1(-tau) / tau);
    }
  return { held: held / (held + escaped), escaped: escaped / (held + escaped) };
}

/** Photons per electron, second and ε₁, from light { n, low, high, cuts }: a beam if it has a `versine`, 1 − cos θ. */
export function scatteringRate(light, gamma, e1, step = 0.25) {
  const least = leastSeed(gamma, e1);
  const { versine } = light;
  const F = (e0) =>
    versine === undefined ? isotropicKernel(gamma, e0, e1) : beamKernel(gamma, e0, e1, versine);
  const low = Math.max(light.low, versine === undefined ? least : (2 * least) / versine);
  const high = versine === undefined ? Math.min(light.high, 4 * gamma * gamma * least) : light.high;
  const sum = integral((e0) => (light.n(e0) * F(e0)) / e0, low, high, step, [...light.cuts, 1.5 * low]);
  return (COMPTON_RATE / (gamma * gamma)) * sum;
}

/** ∫ n(γ) kernel(γ) dγ over γ > ε + gap, in cells that crowd toward γ = ε. */
function overFaster({ n, low, high, cuts }, e1, gap, kernel) {
  const shifted = [...cuts, 2 * e1, 1.2 * e1].map((cut) => cut - e1).filter((cut) => cut > 0);
  const weighted = (excess) => {
    const density = n(e1 + excess);
    return density > 0 ? density * kernel(e1 + excess) : 0;
  };
  return high - e1 > gap ? integral(weighted, Math.max(gap, low - e1), high - e1, 0.12, shifted) : 0;
}

/** εL_ε per unit volume. */
export const compton = (electrons, light, e1) =>
  mc2 *
  e1 *
  e1 *
  overFaster(electrons, e1, Math.min(0.1 / light.high, 1e-3 * e1) + 1e-14 * e1, (gamma) =>
    scatteringRate(light, gamma, e1),
  );

/** b = ∫ ε₁ × rate dε₁, for isotropic light. The variable is ε₁/(γ − ε₁), which resolves both ends. */
export function comptonLoss(light, gamma) {
  const [coldest, hottest] = [4 * gamma * light.low, 4 * gamma * light.high];
  return integral(
    (ratio) => {
      const e1 = (gamma * ratio) / (1 + ratio);
      return (e1 * scatteringRate(light, gamma, e1, 0.4) * gamma) / (1 + ratio) ** 2;
    },
    Math.min(1e-3 * coldest, 1e-3),
    Math.min(hottest, 1e12),
    0.4,
  );
}

export function bremsstrahlung(electrons, onElectrons, gas, energy) {
  const sigma = (gamma) => (onElectrons ? electronCrossSection : ionCrossSection)(gamma, energy);
  return mc2 * energy * energy * c * gas * overFaster(electrons, energy, 1, sigma);
}

/** ∫ n σ dε₀ (1 − cos ψ). */
export function pairOpacity(light, e1, versine) {
  const threshold = 2 / (e1 * versine);
  const sigma = (e0) => pairCrossSection(e0 / threshold - 1);
  const cuts = [...light.cuts, 1.05 * threshold, 1.5 * threshold];
  return (
    versine *
    integral((e0) => light.n(e0) * sigma(e0), Math.max(threshold, light.low), light.high, 0.25, cuts)
  );
}
