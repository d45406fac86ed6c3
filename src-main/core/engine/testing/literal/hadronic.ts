import { C_CM_PER_S as c } from '#core/base/constants.ts';
import { GENERATORS, photonCrossSection, PROTON as mp, THRESHOLD as T0 } from '../../kernels/kafexhiu.ts';
import {
  electronsPerPion as w,
  inelasticCrossSection,
  onsetAt,
  productsPerCollision,
  PROTON_TEV as MP_TEV,
} from '../../kernels/kelner.ts';
import { over } from './particles.ts';
import { cells, integral } from './quadrature.ts';

const [NEUTRAL, CHARGED] = [134.9768e-6, 139.57039e-6];

const sigma = (Ep) => inelasticCrossSection(Ep / MP_TEV);

/** Products per TeV, second and cm³, as a function of their energy in TeV. */
export function kelner({ n, low, high, cuts }, product, gas) {
  const perTeV = (Ep) => n(Ep / MP_TEV) / MP_TEV;
  const energies = [low, ...cuts, high].map((g) => g * MP_TEV);
  const H = (E) =>
    c *
    gas *
    integral(
      (Ep) => (sigma(Ep) * perTeV(Ep) * productsPerCollision(product, E / Ep, Ep)) / Ep,
      Math.max(E, 0.1, energies[0]),
      high * MP_TEV,
      0.05,
      energies,
    );
  const q = (pion, Ep = MP_TEV + pion / 0.17) => (c * gas * sigma(Ep) * perTeV(Ep)) / 0.17;
  const pions = energies.map((Ep) => 0.17 * (Ep - MP_TEV)).filter((pion) => pion > 0);
  const top = 0.17 * (high - 1) * MP_TEV;
  function D(E) {
    if (product === 'electrons')
      return (
        2 * integral((pion) => (q(pion) * w(E / pion)) / pion, E + CHARGED ** 2 / (4 * E), top, 0.05, pions)
      );
    const [share, mass] = product === 'photons' ? [1, NEUTRAL] : [0.427, CHARGED];
    const rapidity = (pion) => Math.acosh(Math.max(1, pion / mass));
    const steps = cells(
      rapidity(E / share + (share * mass * mass) / (4 * E)),
      rapidity(top),
      0.004,
      pions.map(rapidity),
    );
    return (2 / share) * steps.reduce((total, [eta, width]) => total + q(mass * Math.cosh(eta)) * width, 0);
  }
  const rho = D(0.1) > 0 ? H(0.1) / D(0.1) : Infinity;
  const [scale, s] = [Math.min(rho, 1.3), Math.min(1, Math.max(0, (rho - 1.1) / 0.2))];
  const X = (E) =>
    c *
    gas *
    integral(
      (Ep) => {
        const end = Math.min(Ep, (0.1 * (Ep - MP_TEV)) / (0.1 - MP_TEV));
        return (sigma(Ep) * perTeV(Ep) * productsPerCollision(product, E / end, Math.max(0.1, Ep))) / end;
      },
      Math.max(E, 1.22e-3, energies[0]),
      high * MP_TEV,
      0.05,
      [...energies, 0.1],
    );
  const ramp = (x, from, to) => Math.min(1, Math.max(0, (x - from) / (to - from)));
  const paper = (E) => scale * D(E) + s * Math.max(H(Math.max(E, NEUTRAL ** 2 / (4 * E))) - scale * D(E), 0);
  const carried = (E) => X(E + NEUTRAL ** 2 / (4 * E));
  const count = (weight) => over({ n, low, high, cuts: [...cuts, 1.3] }, (g) => onsetAt(g) * weight(g));
  const h = Math.max(
    ramp(count((g) => 1 / (1 + (5 / g) ** 4)) / count(() => 1), 0.73, 0.85),
    ...(s < 1 ? [1e-3, 3e-3, 1e-2] : []).map((E) => (1 - s) * ramp(paper(E) / carried(E), 0.46, 0.34)),
  );
  return (E) => (E >= 0.1 ? H(E) : (h < 1 ? (1 - h) * paper(E) : 0) + (h > 0 ? h * carried(E) : 0));
}

/** Photons per TeV, second and cm³. */
export function kafexhiu(protons, model, gas) {
  const cuts = [...protons.cuts, ...[T0, 0.56, 1, 2, 4, 5, 20, 50, 100].map((T) => 1 + T / mp)];
  return (E) =>
    1e-24 *
    c *
    gas *
    over(
      { ...protons, cuts },
      (gamma) => photonCrossSection((gamma - 1) * mp, 1e3 * E, GENERATORS[model]),
      0.03,
    );
}
