/** The values that a model computes from its parameters. Links read them as they read parameters. */
import { DEGREE_RAD, YEAR_S } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';
import { type Evolution, LAWS } from './catalogue/evolution.ts';
import { CONE_OUTPUTS, JET_OUTPUTS, ORBIT_OUTPUTS } from './catalogue/orbit.ts';
import type { Specs } from './catalogue/spec.ts';
import { fail } from './json.ts';
import { angleAtHeight, degreesOfCosine, type OrbitPlace, placeAt } from './laws/orbit.ts';
import {
  decayIndex,
  greatestAgeS,
  shellEnergy,
  shellIndex,
  shellRadius,
  shellScaleCm,
  spinDownPower,
} from './laws/pulsar.ts';
import { gasDensity, sedovTimeS, shocksAt } from './laws/remnant.ts';
import type { Slot } from './slots.ts';
import type { Model } from './types.ts';

/**
 * What it reads, by names of its owner or by whole addresses, and its value from theirs.
 * Without a function, it is the rate at which the first changes with the second. It may break where `turn` changes sign.
 */
type Rule = readonly [
  reads: readonly string[],
  compute?: (inputs: readonly number[], owner: string) => number,
  turn?: (inputs: readonly number[]) => number,
];
type Rules = Readonly<Record<string, Rule>>;

function spinDownTime([age, period, derivative, brake]: readonly number[], zone: string): number {
  const greatest = greatestAgeS(period, derivative, brake);
  if (age < greatest) return greatest - age;
  const [given, most] = [age, greatest].map((seconds) => `${formatNumber(seconds / YEAR_S, 5)} yr`);
  return fail(
    `${zone}.age`,
    `${given} is impossible for this pulsar: the greatest age that its P_spin, P_dot and n_brake allow is ${most}`,
  );
}

const clock: Rules = { t: [['age'], ([age]) => age] };
const SUPERNOVA = ['t', 'E_SN', 'M_ej', 'n_ISM'];

const LAW_RULES: Readonly<Record<Evolution, Rules>> = {
  steady: {},
  given: { ...clock, v_exp: [['R', 't']] },
  pulsar: {
    ...clock,
    tau_0: [['age', 'P_spin', 'P_dot', 'n_brake'], spinDownTime],
    P_0: [['P_spin', 'age', 'tau_0', 'n_brake'], ([P, age, tau, n]) => P * (1 + age / tau) ** (-1 / (n - 1))],
    L_0: [
      ['I_ns', 'P_spin', 'P_dot', 'age', 'tau_0', 'n_brake'],
      ([I, P, Pdot, age, tau, n]) => spinDownPower(I, P, Pdot) * (1 + age / tau) ** decayIndex(n),
    ],
    L_sd: [['L_0', 't', 'tau_0', 'n_brake'], ([L0, t, tau, n]) => L0 * (1 + t / tau) ** -decayIndex(n)],
    R: [
      ['L_0', 't', 'tau_0', 'n_brake', 'E_SN', 'M_ej'],
      ([L0, t, tau, n, E, M]) => shellScaleCm(L0, tau, E, M) * shellRadius(t / tau, decayIndex(n)),
    ],
    v_exp: [['R', 't', 'tau_0', 'n_brake'], ([R, t, tau, n]) => (R / t) * shellIndex(t / tau, decayIndex(n))],
    E_neb: [
      ['L_0', 't', 'tau_0', 'n_brake'],
      ([L0, t, tau, n]) => L0 * tau * shellEnergy(t / tau, decayIndex(n)),
    ],
    // B²V/8π = eta_B E
    B: [['eta_B', 'E_neb', 'R'], ([eta, E, R]) => Math.sqrt((6 * eta * E) / R) / R],
  },
  remnant: {
    ...clock,
    R: [
      SUPERNOVA,
      ([t, E, M, n]) => shocksAt(t, E, M, n).radiusCm,
      ([t, E, M, n]) => t - sedovTimeS(E, M, n),
    ],
    v_exp: [SUPERNOVA, ([t, E, M, n]) => shocksAt(t, E, M, n).speedCmPerS],
    L_shock: [['R', 'v_exp', 'n_ISM'], ([R, v, n]) => 2 * Math.PI * R * R * gasDensity(n) * v * v * v],
  },
};

const ELEMENTS = ['a', 'e', 'omega', 'incl', 'phase_peri', 'phase'];
const placeOf = ([a, e, omega, incl, phase_peri, phase]: readonly number[]): OrbitPlace =>
  placeAt({ a, e, omega, incl, phase_peri }, phase);

const ORBIT_RULES: Rules = {
  separation: [
    ['a', 'e', 'phase_peri', 'phase'],
    ([a, e, peri, phase]) => placeOf([a, e, 0, 0, peri, phase]).separationCm,
  ],
  theta: [ELEMENTS, (elements) => degreesOfCosine(placeOf(elements).cosTheta)],
};

const JET = ['orbit.separation', 'orbit.theta', 'orbit.incl', 'R_H'];
const JET_RULES: Rules = {
  jet_separation: [['orbit.separation', 'R_H'], ([separation, height]) => Math.hypot(separation, height)],
  jet_theta: [JET, ([separation, theta, incl, height]) => angleAtHeight(separation, theta, incl, height)],
  counterjet_theta: [
    JET,
    ([separation, theta, incl, height]) => angleAtHeight(separation, theta, incl, -height),
  ],
};

const CONE_RULES: Rules = {
  R: [['R_H', 'theta_open'], ([height, angle]) => height * Math.tan(angle * DEGREE_RAD)],
};

export interface Output {
  /** Its `parameter` gives only the unit in which it is shown. */
  readonly slot: Slot;
  /** Addresses. */
  readonly reads: readonly string[];
  readonly compute: Rule[1];
  readonly turn: Rule[2];
}

/** Those of the orbit, and then of each zone. */
export function outputsOf({ orbit, zones }: Model): Output[] {
  const outputs: Output[] = [];
  const add = (
    ownerKind: Slot['ownerKind'],
    owner: string,
    muted: boolean,
    specs: Specs,
    rules: Rules,
  ): void => {
    for (const name in specs) {
      const [spec, [reads, compute, turn]] = [specs[name], rules[name]];
      const parameter = { value: spec.initial, frozen: true, log: false };
      const measure = { dimension: spec.dimension };
      outputs.push({
        slot: { address: `${owner}.${name}`, owner, ownerKind, name, parameter, spec, measure, muted },
        reads: reads.map((each) => (each.includes('.') ? each : `${owner}.${each}`)),
        compute,
        turn,
      });
    }
  };
  if (orbit) add('orbit', 'orbit', false, ORBIT_OUTPUTS, ORBIT_RULES);
  for (const { name, muted, evolution, geometry, parameters } of zones) {
    if (evolution) add('zone', name, muted, LAWS[evolution].outputs, LAW_RULES[evolution]);
    if (geometry === 'cone') add('zone', name, muted, CONE_OUTPUTS, CONE_RULES);
    if (orbit && parameters.R_H) add('zone', name, muted, JET_OUTPUTS, JET_RULES);
  }
  return outputs;
}
