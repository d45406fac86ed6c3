/**
 * The slow reference for zones with a past. It injects particles at many times and energies, carries each forward to
 * today, and counts them in narrow bins. It shares no numerics with the engine, which goes back along tracks.
 */
import * as K from '#core/base/constants.ts';
import { zoneAt } from '#core/model/state.ts';
import { densityIn } from '../particles/population.ts';
import { planck } from './literal/fields.ts';
import { comptonLoss } from './literal/leptonic.ts';
import { emitted } from './literal/particles.ts';
import { cells, tabulated } from './literal/quadrature.ts';

const { C_CM_PER_S: c, ELECTRON_REST_ERG: mc2, SIGMA_T_CM2: sigma } = K;
const THOMSON = ((4 / 3) * sigma * c) / mc2;
const BIN = 0.01;

let suppression;
/** The loss on Planck light over its Thomson value, against γT. */
function kleinNishina(product) {
  const gamma = 1e7;
  suppression ??= tabulated(
    (gT) => comptonLoss(planck(gT / gamma, 1), gamma) / (THOMSON * gamma ** 2),
    1e4,
    1e21,
    0.2,
  );
  return product < 2e4 ? 1 : suppression(product);
}

function glowOf({ part: { type }, values: v }) {
  if (type === 'cmb') return [K.T_CMB_K, K.A_RAD_CGS * K.T_CMB_K ** 4];
  return type === 'star' ? [v.T_Star, v.L_Star / (4 * Math.PI * c * v.d_Star ** 2)] : [v.T, v.U];
}

/** b of physics.md, but for expansion. */
function lossOf({ part, values: { B, NH_pp }, fields }, particle) {
  const n = part.losses.gas === 'on' ? NH_pp : 0;
  if (particle === 'protons')
    return (g) => {
      const energy = (g * K.PROTON_REST_ERG) / K.TEV_ERG;
      const L = Math.log(energy);
      const onset = Math.max(0, 1 - (1.22e-3 / energy) ** 4) ** 2;
      return 0.5 * c * n * 1e-27 * (34.3 + 1.88 * L + 0.25 * L * L) * onset * (g - 1);
    };
  const glows = fields.map(glowOf);
  return (g) => {
    const density = glows.reduce((sum, [T, U]) => sum + U * kleinNishina(g * T), (B * B) / (8 * Math.PI));
    const bremsstrahlung = 8 * K.FINE_STRUCTURE * K.R_E_CM ** 2 * g * (Math.log(2 * g) - 1 / 3);
    const gas = n > 0 ? c * n * (bremsstrahlung + 0.75 * sigma * (73.4 + Math.log(g / n))) : 0;
    return THOMSON * density * g * g + gas;
  };
}

/** Times that crowd toward both ends of each stretch between breaks, each with its share of ∫dt. */
function timesOf(ageS, breaks, step) {
  const stops = [0, ...breaks.filter((each) => each < ageS).sort((a, b) => a - b), ageS];
  return stops.slice(1).flatMap((stop, i) =>
    cells(i === 0 ? -23 : -14, stop === ageS ? 27 : 14, step).map(([logit, width]) => {
      const [length, part] = [stop - stops[i], 1 / (1 + Math.exp(-logit))];
      const rest = 1 / (1 + Math.exp(logit));
      return {
        t: stops[i] + length * part,
        back: ageS - stop + length * rest,
        dt: length * part * rest * width,
      };
    }),
  );
}

/** By the cubic through the four nearest of `values`, which stand `step` apart from 0. */
function between(values, step, x) {
  const i = Math.max(1, Math.min(values.length - 3, Math.floor(x / step)));
  const s = Math.min(2, x / step - i);
  const outer = (s * (s - 1)) / 6;
  const inner = ((s + 1) * (s - 2)) / 2;
  return (
    outer * ((s + 1) * values[i + 2] - (s - 2) * values[i - 1]) +
    inner * ((s - 1) * values[i] - s * values[i + 1])
  );
}

/**
 * The number of today's particles in bins of ln γ, for one emitter. `breaks` are the times at which links break.
 * `injectionAt` and `extraLossAt` serve for secondaries and for SSC.
 */
export function followForward(
  zone,
  index,
  { breaks = [], step = 0.08, particle = zone.emitters[index].part.type, injectionAt, extraLossAt } = {},
) {
  const rest = particle === 'protons' ? K.PROTON_REST_ERG : mc2;
  const [spacing, size] = [step, Math.ceil(33 / step)];
  const grid = Float64Array.from({ length: size }, (_, i) => i * spacing);
  // For a particle at each point of the grid at one time: where it is today, and how many escape times it has met.
  let [ends, escapes] = [grid, grid.map(() => 0)];
  const bins = new Float64Array(Math.ceil(40 / BIN));
  let later = { t: zone.values.t, back: 0, R: zone.values.R };
  timesOf(zone.values.t, breaks, step)
    .reverse()
    .forEach(({ t, back, dt }) => {
      const [then, middle] = [t, (t + later.t) / 2].map((time) => zoneAt(zone, time));
      const span = back < t ? back - later.back : later.t - t;
      const { T_esc, D_0 = 0, delta_D = 0 } = middle.emitters[index].values;
      const [loss, extra] = [lossOf(middle, particle), extraLossAt?.(middle.values.t)];
      const rates = Float64Array.from({ length: 280 }, (_, i) => {
        const g = Math.exp(i / 8);
        return (loss(g) + (extra?.(g) ?? 0)) / g;
      });
      const { R, v_exp } = middle.values;
      const growth = zone.part.evolution === 'given' ? Math.log(later.R / then.values.R) : (v_exp * span) / R;
      const expansion = zone.part.losses.adiabatic === 'on' ? growth : 0;
      const fall = (x) => span * between(rates, 1 / 8, x) + expansion * (1 - Math.exp(-2 * x));
      const diffusion = ((6 * D_0) / R / R) * (rest / K.TEV_ERG) ** delta_D;
      const [nextEnds, nextEscapes] = [ends, escapes];
      [ends, escapes] = [grid.slice(), grid.slice()];
      grid.forEach((start, i) => {
        let [x, met] = [start, 0];
        for (let left = 1; left > 0 && x > -1;) {
          const first = fall(Math.max(0, x));
          const part = Math.min(left, (x > 25 ? 1 : 3 * step) / Math.abs(first));
          const half = Math.max(0, x - (part * first) / 2);
          x -= part * fall(half);
          met += part * span * (1 / T_esc + (D_0 > 0 ? diffusion * Math.exp(delta_D * half) : 0));
          left -= part;
        }
        ends[i] = x < 0 ? Math.max(-1, x + nextEnds[0]) : between(nextEnds, spacing, x);
        escapes[i] = met + between(nextEscapes, spacing, Math.max(0, x));
      });
      later = { t, back, R: then.values.R };

      const emitter = then.emitters[index];
      const values = { ...emitter.values, gmin: Math.max(1, emitter.values.gmin) };
      if (!injectionAt && !(values.gmax > values.gmin && values.L_inj > 0)) return;
      const { n, low, high, cuts } = injectionAt?.(t) ?? emitted({ ...emitter, values }, 1, rest);
      for (const [centre, width] of cells(Math.log(low), Math.log(high), step, cuts.map(Math.log)))
        for (const side of [-1, 1]) {
          const x = centre + (side * width) / Math.sqrt(12);
          const place = between(ends, spacing, x) / BIN;
          const number =
            (dt * width * Math.exp(x - Math.max(0, between(escapes, spacing, x))) * n(Math.exp(x))) / 2;
          if (!(place >= 0 && number > 0)) continue;
          bins[Math.floor(place)] += number * (1 - (place % 1));
          bins[Math.floor(place) + 1] += number * (place % 1);
        }
    });
  return bins;
}

/** The same bins, from one of the engine's populations. */
export function binsOf(population, volumeCm3) {
  const bins = new Float64Array(Math.ceil(40 / BIN));
  population.from.forEach((from, panel) => {
    const parts = cells(from, population.to[panel], BIN).map(([x, width]) => [
      x,
      width * densityIn(population, panel, x),
    ]);
    const held = population.weight.subarray(4 * panel, 4 * panel + 4).reduce((sum, each) => sum + each);
    const scale = (volumeCm3 * held) / parts.reduce((sum, [, each]) => sum + each, 0) || 0;
    for (const [x, number] of parts) {
      const place = x / BIN;
      bins[Math.floor(place)] += scale * number * (1 - (place % 1));
      bins[Math.floor(place) + 1] += scale * number * (place % 1);
    }
  });
  return bins;
}

/**
 * The light of those bins by a kernel that is narrower than any process's: a Gaussian of 0.2 in ln γ, at ν = γ².
 * Each particle gives γ^power: 2 for synchrotron light, and 1 for collisions.
 */
export function lightOf(bins, power) {
  const lnGamma = Array.from({ length: 170 }, (_, i) => 0.8 + 0.2 * i);
  const values = lnGamma.map((x) => {
    let sum = 0;
    for (let i = Math.max(0, Math.round((x - 1.2) / BIN)); i < (x + 1.2) / BIN; i++)
      sum += bins[i] * Math.exp(power * i * BIN - ((i * BIN - x) / 0.2) ** 2 / 2);
    return sum;
  });
  return { nu: lnGamma.map((x) => Math.exp(2 * x)), values };
}
