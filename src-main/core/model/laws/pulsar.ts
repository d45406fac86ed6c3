/** A pulsar's spin-down (Gaensler & Slane 2006), and the thin shell that its wind drives into uniform ejecta (Chevalier 2005). */
import { remembered } from '#core/base/memo.ts';

/** P/[(n − 1)Ṗ], the age of a pulsar that was born spinning infinitely fast. */
export const greatestAgeS = (periodS: number, derivative: number, brake: number): number =>
  periodS / ((brake - 1) * derivative);

/** The power falls as (1 + t/τ₀)^−k. */
export const decayIndex = (brake: number): number => (brake + 1) / (brake - 1);

/** 4π² I Ṗ/P³, in erg/s. */
export const spinDownPower = (inertia: number, periodS: number, derivative: number): number =>
  (4 * Math.PI ** 2 * inertia * derivative) / periodS ** 3;

/** The speed of the edge of uniform ejecta, in cm/s. */
export const ejectaSpeed = (energyErg: number, massG: number): number =>
  Math.sqrt((10 * energyErg) / (3 * massG));

/** The unit of the shell's radius: (L₀ v₀³ τ₀⁶/M_ej)^(1/5), in cm. */
export const shellScaleCm = (
  initialPower: number,
  spinDownS: number,
  energyErg: number,
  massG: number,
): number => ((initialPower * ejectaSpeed(energyErg, massG) ** 3) / massG) ** 0.2 * spinDownS ** 1.2;

/**
 * With x = t/τ₀, R in that unit and E in L₀τ₀, the shell's equations depend on k alone:
 * r″ = e x³/r⁴ − 3(r′ − r/x)²/r and e′ = (1 + x)^−k − e r′/r.
 * They are solved for ln r, w = d ln r/d ln x and ln e, against ln x.
 */
const [LN_RADIUS, INDEX, LN_ENERGY, STATE_SIZE] = [0, 1, 2, 3];
const [LN_FIRST, LN_LAST, STEP] = [-18, 18, 0.125];
const STEPS = (LN_LAST - LN_FIRST) / STEP;

function slopesAt(lnX: number, [lnR, w, lnE]: readonly number[], k: number): number[] {
  const power = Math.exp(lnX - lnE - k * Math.log1p(Math.exp(lnX)));
  return [w, w - w * w + Math.exp(lnE + 5 * (lnX - lnR)) - 3 * (w - 1) ** 2, power - w];
}

/** The state and its slopes at each step, by the classical Runge–Kutta rule. */
function solve(k: number): { states: Float64Array; slopes: Float64Array } {
  const [states, slopes] = [0, 1].map(() => new Float64Array(STATE_SIZE * (STEPS + 1)));
  // At early times r = (125/99)^(1/5) x^(6/5) and e = 5x/11.
  let state = [Math.log(125 / 99) / 5 + 1.2 * LN_FIRST, 1.2, Math.log(5 / 11) + LN_FIRST];
  for (let i = 0; i <= STEPS; i++) {
    const lnX = LN_FIRST + i * STEP;
    const ahead = (slope: readonly number[], by: number): number[] =>
      slopesAt(lnX + by, [state[0] + by * slope[0], state[1] + by * slope[1], state[2] + by * slope[2]], k);
    const a = slopesAt(lnX, state, k);
    states.set(state, STATE_SIZE * i);
    slopes.set(a, STATE_SIZE * i);
    const b = ahead(a, STEP / 2);
    const c = ahead(b, STEP / 2);
    const d = ahead(c, STEP);
    state = state.map((value, j) => value + (STEP / 6) * (a[j] + 2 * (b[j] + c[j]) + d[j]));
  }
  return { states, slopes };
}

const solutionFor = remembered(solve, 50);

/** Hermite's cubic between the steps, and the power laws of the two ends beyond them. */
function solved(part: number, x: number, k: number): number {
  const { states, slopes } = solutionFor(k);
  const place = (Math.log(x) - LN_FIRST) / STEP;
  const step = Math.max(0, Math.min(STEPS, Math.floor(place)));
  const [i, u] = [STATE_SIZE * step + part, place - step];
  if (u < 0 || step === STEPS) return states[i] + (part === INDEX ? 0 : u * STEP * slopes[i]);
  const rise = states[i + STATE_SIZE] - states[i];
  const [first, last] = [STEP * slopes[i], STEP * slopes[i + STATE_SIZE]];
  return states[i] + u * (first + u * (3 * rise - 2 * first - last + u * (first + last - 2 * rise)));
}

/** Of x = t/τ₀ and k: R in units of `shellScaleCm`, d ln R/d ln t, and E/L₀τ₀. */
export const shellRadius = (x: number, k: number): number => Math.exp(solved(LN_RADIUS, x, k));
export const shellIndex = (x: number, k: number): number => solved(INDEX, x, k);
export const shellEnergy = (x: number, k: number): number => Math.exp(solved(LN_ENERGY, x, k));
