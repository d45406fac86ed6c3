/** Oscillations averaged over a Galactic distance: P(α → β) = Σᵢ |U_αi|² |U_βi|². */
const SIN2_12 = 0.307;
const SIN2_13 = 0.022;
const SIN2_23 = 0.546;
const CP_PHASE_RAD = 1.36 * Math.PI;

const electron = [(1 - SIN2_12) * (1 - SIN2_13), SIN2_12 * (1 - SIN2_13), SIN2_13];
const interference =
  2 * Math.sqrt(SIN2_12 * (1 - SIN2_12) * SIN2_23 * (1 - SIN2_23) * SIN2_13) * Math.cos(CP_PHASE_RAD);
const muon = [
  SIN2_12 * (1 - SIN2_23) + (1 - SIN2_12) * SIN2_23 * SIN2_13 + interference,
  (1 - SIN2_12) * (1 - SIN2_23) + SIN2_12 * SIN2_23 * SIN2_13 - interference,
  SIN2_23 * (1 - SIN2_13),
];
const tau = electron.map((share, i) => 1 - share - muon[i]);

const overlap = (a: number[], b: number[]): number => a.reduce((sum, share, i) => sum + share * b[i], 0);
const arriving = (flavour: number[]): [number, number] => [
  overlap(electron, flavour),
  overlap(muon, flavour),
];

/** Each neutrino component, as its shares of the ν_e and of the ν_μ made at the source. */
export const NEUTRINO_SHARES: Readonly<Record<string, readonly [number, number]>> = {
  PP_neutrino_tot: [1, 1],
  PP_neutrino_mu: [0, 1],
  PP_neutrino_e: [1, 0],
  PP_neutrino_earth_e: arriving(electron),
  PP_neutrino_earth_mu: arriving(muon),
  PP_neutrino_earth_tau: arriving(tau),
};
