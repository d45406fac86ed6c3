import { C_CM_PER_S as c, PROTON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';
import { over } from './particles.ts';
import { cells, integral } from './quadrature.ts';

const MP_TEV = PROTON_REST_ERG / TEV_ERG;
const [NEUTRAL, CHARGED] = [134.9768e-6, 139.57039e-6];

const sigma = (Ep, L = Math.log(Ep)) =>
  Ep < 1.22e-3 ? 0 : 1e-27 * (34.3 + 1.88 * L + 0.25 * L * L) * (1 - (1.22e-3 / Ep) ** 4) ** 2;

function G(x, A, b, k) {
  if (x >= 1) return 0;
  const [u, ln] = [x ** b, Math.log(x)];
  const D = 1 + k * u * (1 - u);
  return (
    A * (ln / x) * ((1 - u) / D) ** 4 * (1 / ln - (4 * b * u) / (1 - u) - (4 * k * b * u * (1 - 2 * u)) / D)
  );
}

const PHI = {
  gamma: (x, L) =>
    G(
      x,
      1.3 + 0.14 * L + 0.011 * L * L,
      1 / (1.79 + 0.11 * L + 0.008 * L * L),
      1 / (0.801 + 0.049 * L + 0.014 * L * L),
    ),
  pion: (x, L) =>
    G(
      x / 0.427,
      1.75 + 0.204 * L + 0.01 * L * L,
      1 / (1.67 + 0.111 * L + 0.0038 * L * L),
      1.07 - 0.086 * L + 0.002 * L * L,
    ),
  electron: (x, L) => {
    const [A, b] = [1 / (69.5 + 2.65 * L + 0.3 * L * L), (0.201 + 0.062 * L + 0.00042 * L * L) ** -0.25];
    const k = (0.279 + 0.141 * L + 0.0172 * L * L) / (0.3 + (2.3 + L) ** 2);
    return (A * (1 + k * Math.log(x) ** 2) ** 3 * (-Math.log(x)) ** 5) / (x * (1 + 0.3 / x ** b));
  },
};

function w(x, r = 0.573) {
  const g = (y) => ((3 - 2 * r) * (9 * y * y - 6 * Math.log(y) - 4 * y ** 3 - 5)) / (9 * (1 - r) ** 2);
  return x > r
    ? g(x)
    : g(r) + ((1 + 2 * r) * (r - x) * (9 * (r + x) - 4 * (r * r + r * x + x * x))) / (9 * r * r);
}

/** Products per TeV, second and cm³, as a function of their energy in TeV. */
export function kelner({ n, low, high, cuts }, product, gas) {
  const perTeV = (Ep) => n(Ep / MP_TEV) / MP_TEV;
  const energies = [low, ...cuts, high].map((g) => g * MP_TEV);
  const H = (E) =>
    c *
    gas *
    integral(
      (Ep) => (sigma(Ep) * perTeV(Ep) * PHI[product](E / Ep, Math.log(Ep))) / Ep,
      Math.max(E, 0.1, energies[0]),
      high * MP_TEV,
      0.05,
      energies,
    );
  const q = (pion, Ep = MP_TEV + pion / 0.17) => (c * gas * sigma(Ep) * perTeV(Ep)) / 0.17;
  const pions = energies.map((Ep) => 0.17 * (Ep - MP_TEV)).filter((pion) => pion > 0);
  const top = 0.17 * (high - 1) * MP_TEV;
  function D(E) {
    if (product === 'electron')
      return (
        2 * integral((pion) => (q(pion) * w(E / pion)) / pion, E + CHARGED ** 2 / (4 * E), top, 0.05, pions)
      );
    const [share, mass] = product === 'gamma' ? [1, NEUTRAL] : [0.427, CHARGED];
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
  return (E) => {
    if (E >= 0.1) return H(E);
    const decayed = scale * D(E);
    return decayed + s * Math.max(H(Math.max(E, NEUTRAL ** 2 / (4 * E))) - decayed, 0);
  };
}

const GENERATORS = {
  geant4: [100, [0.728, 0.596, 0.491, 0.2503, 0.117], [9.13, 0.35, 0.0097], [3, 0.5, 4.9, 1]],
  pythia8: [50, [0.652, 0.0016, 0.488, 0.1928, 0.483], [9.06, 0.3795, 0.01105], [3.5, 0.5, 4, 1]],
  sibyll: [100, [5.436, 0.254, 0.072, 0.075, 0.166], [10.77, 0.412, 0.01264], [3.55, 0.5, 3.6, 1]],
  qgsjet: [100, [0.908, 0.0009, 6.089, 0.176, 0.448], [13.16, 0.4419, 0.01439], [3.55, 0.5, 4.5, 1]],
};
const [mp, m] = [1e3 * MP_TEV, 1e3 * NEUTRAL];
const T0 = 2 * m + (m * m) / (2 * mp);

function pionSigma(T, s, a) {
  if (T < 2) {
    const eta = Math.sqrt((s - m * m - 4 * mp * mp) ** 2 - 16 * m * m * mp * mp) / (2 * m * Math.sqrt(s));
    const [M, W] = [1.1883, 0.2264];
    const h = M * Math.sqrt(M * M + W * W);
    const f =
      (mp * Math.sqrt(8) * M * W * h) /
      (Math.PI * Math.sqrt(M * M + h)) /
      (((Math.sqrt(s) - mp) ** 2 - M * M) ** 2 + M * M * W * W);
    return (
      7.66e-3 * eta ** 1.95 * (1 + eta + eta ** 5) * f ** 1.86 +
      (T >= 0.56 ? 5.7 / (1 + Math.exp(-9.3 * (T - 1.4))) : 0)
    );
  }
  const [l, Q, xi] = [Math.log(T / T0), (T - T0) / mp, (T - 3) / mp];
  const inelastic = (30.7 - 0.96 * l + 0.18 * l * l) * (1 - (T0 / T) ** 1.9) ** 3;
  if (T < 5) return inelastic * (-0.006 + 0.237 * Q - 0.023 * Q * Q);
  return (
    inelastic * a[0] * xi ** a[3] * (1 + Math.exp(-a[1] * xi ** a[4])) * (1 - Math.exp(-a[2] * xi ** 0.25))
  );
}

/** dσ/dE in mb/GeV. */
function differential(T, E, generator) {
  if (T <= T0) return 0;
  const [change, , , highForm] = GENERATORS[generator];
  const [, a, highB] = GENERATORS[T > change ? generator : 'geant4'];
  const [s, t] = [2 * mp * (T + 2 * mp), T / mp];
  const [Ec, gc] = [(s - 4 * mp * mp + m * m) / (2 * Math.sqrt(s)), (T + 2 * mp) / Math.sqrt(s)];
  const Emax = gc * (Ec + Math.sqrt(1 - 1 / gc ** 2) * Math.sqrt(Ec * Ec - m * m));
  const X = Math.max(0, E + (m * m) / (4 * E) - m) / (Emax - m);
  if (X > 1) return 0;
  const b = T < 5 ? [9.53, 0.52, 0.054] : highB;
  const A =
    pionSigma(T, s, a) * (T < 1 ? 5.9 / Emax : (b[0] * t ** -b[1] * Math.exp(b[2] * Math.log(t) ** 2)) / mp);
  const mu = 1.25 * ((T - 1) / mp) ** 1.25 * Math.exp((-1.25 * (T - 1)) / mp);
  const forms = [
    [1, [1, 1, 3.29 - 0.2 * t ** -1.5, 0]],
    [4, [3, 1, mu + 2.45, mu + 1.45]],
    [20, [3, 1, 1.5 * mu + 4.95, mu + 1.5]],
    [change, [3, 0.5, 4.2, 1]],
    [Infinity, highForm],
  ];
  const [lambda, alpha, beta, g] = forms.find(([limit]) => T < limit)[1];
  return (A * (1 - X ** alpha) ** beta) / (1 + (X * Emax) / (lambda * m)) ** g;
}

/** Photons per TeV, second and cm³. */
export function kafexhiu(protons, generator, gas) {
  const cuts = [...protons.cuts, ...[T0, 0.56, 1, 2, 4, 5, 20, 50, 100].map((T) => 1 + T / mp)];
  return (E) =>
    1e-24 *
    c *
    gas *
    over({ ...protons, cuts }, (gamma) => differential((gamma - 1) * mp, 1e3 * E, generator), 0.03);
}
