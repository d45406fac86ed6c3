import {
  A_RAD_CGS,
  C_CM_PER_S as c,
  ELECTRON_REST_ERG as mc2,
  H_ERG_S,
  K_B_ERG_PER_K,
} from '#core/base/constants.ts';
import { cells, fromTable, integral, tabulated } from './quadrature.ts';

const RADIAN = Math.PI / 180;

/** Light as { n(ε), low, high, cuts }. */
export function planck(T, U) {
  const theta = (K_B_ERG_PER_K * T) / mc2;
  const n = (energy) =>
    (15 * U * energy * energy) / (Math.PI ** 4 * mc2 * theta ** 4 * Math.expm1(energy / theta));
  return { n, low: 1e-5 * theta, high: 50 * theta, cuts: [5 * theta] };
}

function own(table, U) {
  const hertz = mc2 / H_ERG_S;
  const [cuts, u] = [table.map(([nu]) => nu / hertz), fromTable(table)];
  const total = integral((energy) => u(energy * hertz), cuts[0], cuts.at(-1), 0.02, cuts);
  return {
    n: (energy) => (U * u(energy * hertz)) / (total * mc2 * energy),
    low: cuts[0],
    high: cuts.at(-1),
    cuts,
  };
}

/** Each ring as [T, luminosity, radius, height of its plane]. */
function ringsOf(type, v, disk) {
  if (type === 'dt') return [[v.T_DT, v.tau_DT * disk, v.R_DT, 0]];
  if (type === 'blr')
    return cells(0, Math.PI, 0.02, [0.1]).map(([angle, width]) => [
      v.T_BLR,
      (v.tau_BLR * disk * Math.sin(angle) * width) / 2,
      v.R_BLR * Math.sin(angle),
      v.R_BLR * Math.cos(angle),
    ]);
  return cells(Math.log(v.R_Disk_in), Math.log(v.R_Disk_out), 0.04).map(([lnR, width]) => {
    const r = Math.exp(lnR);
    return [
      v.T_Disk * (r / v.R_Disk_in) ** -0.75,
      (v.L_Disk * width) / r / (1 / v.R_Disk_in - 1 / v.R_Disk_out),
      r,
      0,
    ];
  });
}

/** Many Planck spectra, each [T, U], as one. */
export function blend(parts) {
  const lights = parts.map(([T, U]) => planck(T, U));
  if (lights.length === 1) return lights[0];
  const [low, high] = [
    Math.min(...lights.map((light) => light.low)),
    Math.max(...lights.map((light) => light.high)),
  ];
  return {
    n: tabulated((energy) => lights.reduce((sum, light) => sum + light.n(energy), 0), low, high, 0.03),
    low,
    high,
    cuts: [],
  };
}

/** `scattered` is the light that electrons scatter to the observer; `isotropic(a, b)` is at a × T and b × U, for losses. */
export function lightOf({ part: { type, table }, values: v }, { height, viewing, disk, bulk, beta }) {
  const gain = bulk ** 2 * (1 + beta ** 2 / 3);
  if (table) {
    const moved = (a, b) =>
      own(
        table.map(([nu, u]) => [a * nu, u]),
        b * v.U,
      );
    return { scattered: moved(1, 1), isotropic: moved, U: gain * v.U };
  }
  if (type === 'cmb' || type === 'greybody' || type === 'star') {
    const T = v.T ?? v.T_Star ?? 2.72548;
    const U = v.U ?? (type === 'star' ? v.L_Star / (4 * Math.PI * v.d_Star ** 2 * c) : A_RAD_CGS * T ** 4);
    const versine = type === 'star' ? 1 - Math.cos(v.theta_Star * RADIAN) : undefined;
    return {
      scattered: { ...planck(T, U), versine },
      isotropic: (a, b) => planck(a * T, b * U),
      U: U * (type === 'star' ? bulk ** 2 : gain),
    };
  }
  const rings = ringsOf(type, v, disk).map(([T, L, r, z]) => {
    const distance = Math.hypot(r, height - z);
    return { T, U: L / (4 * Math.PI * c * distance ** 2), cos: (height - z) / distance, sin: r / distance };
  });
  // The beam's kernel depends on ε₀(1 − cos θ) alone, so each beam is a head-on one that is colder and has as many photons per ε₀.
  const beams = rings.flatMap(({ T, U, cos, sin }) =>
    cells(0, Math.PI, 0.13).map(([azimuth, width]) => {
      const half =
        (1 - cos * Math.cos(viewing * RADIAN) - sin * Math.sin(viewing * RADIAN) * Math.cos(azimuth)) / 2;
      return [T * half, (U * half * half * width) / Math.PI];
    }),
  );
  return {
    scattered: { ...blend(beams), versine: 2 },
    isotropic: (a, b) => blend(rings.map(({ T, U }) => [a * T, b * U])),
    U: rings.reduce((sum, { U, cos }) => sum + U * (bulk * (1 - beta * cos)) ** 2, 0),
  };
}
