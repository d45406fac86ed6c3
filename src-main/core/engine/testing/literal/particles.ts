import { fromTable, integral, tabulated } from './quadrature.ts';

const broken = (g, v) => (g / v.gamma_break) ** -(g < v.gamma_break ? v.p : v.p_1);
const parabola = (x, s, r) => x ** (-s - r * Math.log10(x));
const SHAPES = {
  pl: (g, v) => g ** -v.p,
  plc: (g, v) => g ** -v.p * Math.exp(-g / v.gamma_cut),
  superexp: (g, v) => g ** -v.p * Math.exp(-((g / v.gamma_cut) ** v.a) / v.a),
  bkn: broken,
  bknc: (g, v) => broken(g, v) * Math.exp(-((g / v.gamma_cut) ** v.beta)),
  lp: (g, v) => parabola(g / v.gamma0_log_parab, v.s, v.r),
  lppl: (g, v) => parabola(g / v.gamma0_log_parab, v.s, g < v.gamma0_log_parab ? 0 : v.r),
  lpep: (g, v) => 10 ** (-v.r * Math.log10(g / v.gamma_p) ** 2),
};

/** ∫ n(γ) kernel(γ) dγ, for particles given as { n, low, high, cuts }. */
export const over = ({ n, low, high, cuts }, kernel, step = 0.02) =>
  integral((g) => n(g) * kernel(g), low, high, step, cuts);

/** n, or Q for an emitter given by L_inj. */
export function emitted({ part, values }, volume, restEnergy) {
  const { gmin, gmax, N, W, L_inj } = values;
  const raw = part.table ? fromTable(part.table) : (g) => SHAPES[part.distribution](g, values);
  const corners =
    part.table?.map(([g]) => g) ?? [values.gamma_break, values.gamma0_log_parab].filter(Boolean);
  // A spectrum that starts far beyond its cut-off is a thin layer above gmin.
  const cuts = [
    ...corners,
    ...(raw(1.05 * gmin) < 0.5 * raw(gmin) ? [1.002, 1.02, 1.1].map((k) => k * gmin) : []),
  ];
  const shape = { n: (g) => (g < gmin || g > gmax ? 0 : raw(g)), low: gmin, high: gmax, cuts };
  const scale =
    N === undefined ? (W ?? L_inj) / (volume * restEnergy * over(shape, (g) => g)) : N / over(shape, () => 1);
  return { ...shape, n: (g) => scale * shape.n(g) };
}

/** n(γ) = (1/b) ∫ Q(γ′) exp(−t/T_esc) dγ′, marching up from each γ in steps that start tiny and grow. */
export function cooled(injection, loss, age, escape) {
  const { high, cuts } = injection;
  const stops = [injection.low, ...cuts.filter((cut) => cut > injection.low && cut < high), high].sort(
    (a, b) => a - b,
  );
  const Q = tabulated(injection.n, injection.low, high, 0.005, stops);
  const horizon = Math.min(age, 40 * escape);
  function density(gamma) {
    let [g, t, total] = [gamma, 0, 0];
    for (const stop of stops)
      while (g < stop * (1 - 1e-15) && t < horizon) {
        const byTime = Math.min(escape / 3, 1.0001 * (horizon - t)) * loss(g);
        const step = Math.max(
          1e-15 * g,
          Math.min(stop - g, g < injection.low ? 0.05 * g : 0.015 * g, byTime),
        );
        const dt = step / loss(g + step / 2);
        const counted = Math.min(1, (horizon - t) / dt);
        const x = (counted * dt) / escape;
        total +=
          Q(g + (counted * step) / 2) *
          counted *
          step *
          Math.exp(-t / escape) *
          (x > 1e-9 ? -Math.expm1(-x) / x : 1);
        g += step;
        t += dt;
      }
    return total / loss(gamma);
  }
  const aged = stops.map((start) => {
    let [g, t] = [start, 0];
    while (g > 1 && t < horizon) {
      const step = Math.min(0.002 * g, 1.0001 * (horizon - t) * loss(g) + 1e-15 * g);
      t += step / loss(g - step / 2);
      g -= step;
    }
    return g;
  });
  const all = [...stops, ...aged];
  return { n: tabulated(density, 1, high, 0.015, all), low: 1, high, cuts: all };
}
