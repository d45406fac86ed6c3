import { exp } from '#core/base/exp.ts';
import { logInterpolant, type Table } from '#core/base/table.ts';
import { defineParameter, type ParameterSpec, type Specs, type Values } from './spec.ts';

export interface Distribution {
  readonly label: string;
  readonly formula: string;
  readonly description: string;
  readonly parameters: Specs;
  /** ln n against ln γ, up to a constant. Logarithms cannot underflow. */
  readonly logShape: (values: Values, table?: Table) => (lnGamma: number) => number;
  /** The Lorentz factors at which the shape is not smooth. */
  readonly kinks?: (values: Values, table?: Table) => readonly number[];
}

const slope = (
  label: string,
  description: string,
  initial: number,
  type = 'LE_spectral_slope',
): ParameterSpec =>
  defineParameter({
    label,
    description,
    type,
    dimension: 'none',
    initial,
    min: -10,
    max: 10,
    scale: 'linear',
    usual: [0, 5],
  });

const turnover = (label: string, description: string, initial = 1e4): ParameterSpec =>
  defineParameter({
    label,
    description,
    type: 'turn-over-energy',
    dimension: 'lorentz',
    initial,
    min: 1,
    max: 1e15,
    usual: [10, 1e10],
  });

const p = slope('Spectral index', 'Index of the power law, n ∝ γ^−p.', 2);
const cutoff = (initial: number): ParameterSpec =>
  turnover('Cut-off', 'Lorentz factor of the exponential cut-off.', initial);
const sharpness = defineParameter({
  label: 'Cut-off sharpness',
  description: 'Power of γ in the exponential cut-off.',
  type: 'spectral_curvature',
  dimension: 'none',
  initial: 1,
  aboveMin: true,
  max: 100,
  scale: 'linear',
  usual: [0.2, 4],
});
const r = defineParameter({
  label: 'Curvature',
  description: 'Curvature of the log-parabola, for logarithms to base 10.',
  type: 'spectral_curvature',
  dimension: 'none',
  initial: 0.4,
  min: -15,
  max: 15,
  scale: 'linear',
  usual: [0, 3],
});
const broken = {
  p: slope('Index below the break', 'Index of the power law below the break.', 2.5),
  p_1: slope('Index above the break', 'Index of the power law above the break.', 3.5, 'HE_spectral_slope'),
  gamma_break: turnover('Break', 'Lorentz factor at which the index changes.'),
};
const parabola = {
  s: slope('Spectral index', 'Index at the reference Lorentz factor.', 2),
  r,
  gamma0_log_parab: turnover('Reference energy', 'Lorentz factor at which the index is s.'),
};

function brokenShape({ p, p_1, gamma_break }: Values): (lnGamma: number) => number {
  const lnBreak = Math.log(gamma_break);
  return (lnGamma) => (lnBreak - lnGamma) * (lnGamma < lnBreak ? p : p_1);
}

function parabolaShape(
  s: number,
  rBelow: number,
  rAbove: number,
  pivot: number,
): (lnGamma: number) => number {
  const lnPivot = Math.log(pivot);
  return (lnGamma) => {
    const x = lnGamma - lnPivot;
    return -x * (s + (x < 0 ? rBelow : rAbove) * x * Math.LOG10E);
  };
}

/** The ids are saved in users' files: never rename one. */
const definitions = {
  pl: {
    label: 'Power law',
    formula: 'γ^−p',
    description: 'What a shock or a pulsar wind injects, with sharp ends.',
    parameters: { p },
    logShape:
      ({ p }) =>
      (lnGamma) =>
        -p * lnGamma,
  },
  plc: {
    label: 'Power law with a cut-off',
    formula: 'γ^−p exp(−γ/gamma_cut)',
    description: 'Acceleration limited by age or escape: the usual choice for a remnant.',
    parameters: { p, gamma_cut: cutoff(1e4) },
    logShape:
      ({ p, gamma_cut }) =>
      (lnGamma) =>
        -p * lnGamma - exp(lnGamma) / gamma_cut,
  },
  superexp: {
    label: 'Power law with a shaped cut-off',
    formula: 'γ^−p exp(−(γ/gamma_cut)^a / a)',
    description: 'A cut-off that is sharper (a > 1) or softer than an exponential.',
    parameters: { p, gamma_cut: cutoff(1e4), a: sharpness },
    logShape: ({ p, gamma_cut, a }) => {
      const lnCut = Math.log(gamma_cut);
      // expm1 drops the constant 1/a, which would swamp the shape when a is tiny
      return (lnGamma) => -p * lnGamma - Math.expm1(a * (lnGamma - lnCut)) / a;
    },
  },
  bkn: {
    label: 'Broken power law',
    formula: 'x^−p below x = γ/gamma_break = 1, x^−p_1 above',
    description: 'Two slopes, as after cooling: the usual choice for a pulsar wind nebula.',
    parameters: broken,
    logShape: brokenShape,
    kinks: ({ gamma_break }) => [gamma_break],
  },
  bknc: {
    label: 'Broken power law with a cut-off',
    formula: 'bkn × exp(−(γ/gamma_cut)^beta)',
    description: 'Two slopes and a cut-off, as in fits to the Crab Nebula.',
    parameters: { ...broken, gamma_cut: cutoff(1e5), beta: sharpness },
    logShape: (values) => {
      const [shape, lnCut, { beta }] = [brokenShape(values), Math.log(values.gamma_cut), values];
      return (lnGamma) => shape(lnGamma) - exp(beta * (lnGamma - lnCut));
    },
    kinks: ({ gamma_break }) => [gamma_break],
  },
  lp: {
    label: 'Log-parabola',
    formula: 'x^(−s − r log₁₀x), x = γ/gamma0_log_parab',
    description: 'A smoothly curved spectrum, as from stochastic acceleration.',
    parameters: parabola,
    logShape: ({ s, r, gamma0_log_parab }) => parabolaShape(s, r, r, gamma0_log_parab),
  },
  lppl: {
    label: 'Power law, then log-parabola',
    formula: 'x^−s below x = γ/gamma0_log_parab = 1, lp above',
    description: 'A power law at low energies that curves above a reference energy.',
    parameters: parabola,
    logShape: ({ s, r, gamma0_log_parab }) => parabolaShape(s, 0, r, gamma0_log_parab),
    kinks: ({ gamma0_log_parab }) => [gamma0_log_parab],
  },
  lpep: {
    label: 'Log-parabola by its peak',
    formula: '10^(−r log₁₀²(γ/gamma_p))',
    description: 'A hump of particles around one energy.',
    parameters: { r, gamma_p: turnover('Peak', 'Lorentz factor at which n(γ) peaks.') },
    logShape: ({ r, gamma_p }) => parabolaShape(0, r, r, gamma_p),
  },
  table: {
    label: 'Your own table',
    formula: 'rows of γ and n(γ), joined by power laws',
    description: 'A spectrum from another code or a paper, stored in the model.',
    parameters: {},
    logShape: (_, table = []) => logInterpolant(table),
    kinks: (_, table = []) => table.map(([gamma]) => gamma),
  },
} satisfies Record<string, Distribution>;

export type DistributionId = keyof typeof definitions;
export const DISTRIBUTIONS: Readonly<Record<DistributionId, Distribution>> = definitions;
export const DISTRIBUTION_IDS = Object.keys(definitions) as DistributionId[];
