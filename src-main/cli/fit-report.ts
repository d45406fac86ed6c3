/** What `galsed fit` prints, for people and as JSON. */
import { parameterNote } from '#core/export/analysis-sheets.ts';
import type { FitResult, Interval, PosteriorResult, ProfileResult } from '#core/inference/analysis.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Cell } from '#core/export/requests.ts';
import { listParameters } from '#core/model/parameters.ts';
import { slotIndex } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { counted } from '#core/base/text.ts';
import { baseUnit, formatNumber, inUnit } from '#core/base/units.ts';
import { tableText } from './print.ts';

export interface Findings {
  readonly data: readonly DataSet[];
  /** The model as it was given. */
  readonly model: Model;
  readonly fit: FitResult | null;
  readonly profile?: ProfileResult;
  readonly posterior?: PosteriorResult;
}

export const warningsOf = ({ fit, profile, posterior }: Findings): string[] =>
  [fit, profile, posterior].flatMap((result) => result?.warnings ?? []);

const intervalJson = ({ median, p16, p84, p2_5, p97_5 }: Interval): Interval => ({
  median,
  p16,
  p84,
  p2_5,
  p97_5,
});

function parametersJson({ fit, posterior }: Findings): object {
  const entries = (fit ?? posterior)?.parameters.map(({ address, unit }, i) => {
    const [best, sampled] = [fit?.parameters[i], posterior?.parameters[i]];
    const ofFit = best
      ? {
          value: best.value,
          error: best.error,
          on_bound: best.onBound,
          unconstrained: best.unconstrained,
          degenerate_with: best.degenerateWith,
        }
      : { value: sampled?.median, error: null };
    const ofChain = sampled && {
      ...intervalJson(sampled),
      prior: sampled.prior,
      autocorrelation_time: sampled.autocorrelationTime,
      effective_samples: sampled.effectiveSamples,
    };
    return [address, { ...ofFit, ...ofChain, unit }] as const;
  });
  return Object.fromEntries(entries ?? []);
}

export function findingsJson(findings: Findings): object {
  const { data, fit, profile, posterior } = findings;
  const leftOut = (fit?.leftOut ?? []).map(({ set, point, reason }) => ({
    file: data[set].name,
    point: point + 1,
    reason,
  }));
  return {
    chi2: fit?.chi2 ?? 0,
    dof: fit?.dof ?? 0,
    aic: fit?.aic ?? null,
    bic: fit?.bic ?? null,
    parameters: parametersJson(findings),
    correlations: fit?.correlations,
    points: fit?.pointCount ?? 0,
    left_out: leftOut.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file)),
    converged: fit?.converged,
    profile: profile && {
      parameter: profile.address,
      confidence: profile.confidence,
      side: profile.side,
      lower: profile.lower,
      upper: profile.upper,
      curve: profile.curve.map(({ value, deltaChi2 }) => ({ value, delta_chi2: deltaChi2 })),
    },
    posterior: posterior && {
      walkers: posterior.chain.walkers,
      steps: posterior.chain.steps,
      seed: posterior.seed,
      burn: posterior.burn,
      acceptance: posterior.acceptance,
      derived: Object.fromEntries(
        posterior.derived.map((each) => [each.name, { ...intervalJson(each), unit: each.unit }]),
      ),
    },
    warnings: warningsOf(findings),
  };
}

/** People see each parameter in the unit that its model has it in. */
function typedUnit(model: Model, address: string): { unit: string; shown: (value: number) => number } {
  const rows = listParameters(model);
  const { typedUnit: unit, measure } = rows[slotIndex(rows, address)];
  return { unit: unit || baseUnit(measure.dimension), shown: (value) => inUnit(value, unit, measure) };
}

const table = (title: string, names: readonly string[], rows: Cell[][]): string =>
  rows.length > 0 ? tableText({ title, columns: names.map((name) => ({ name })), rows }) : '';

function fitText(model: Model, fit: FitResult): string[] {
  const { chi2, dof, aic, bic, pointCount, leftOut, parameters, correlations } = fit;
  const rows = parameters.map((parameter) => {
    const { address, value, error } = parameter;
    const { unit, shown } = typedUnit(model, address);
    return [address, shown(value), error === null ? null : shown(error), unit, parameterNote(parameter)];
  });
  const fixed = (value: number): string => (value < 1e6 ? value.toFixed(2) : formatNumber(value));
  const matrix = correlations.map((row, i) => [
    `${i + 1} ${parameters[i].address}`,
    ...row.map((each, j) => (j < i && each !== null ? each.toFixed(2).padStart(5) : null)),
  ]);
  return [
    table(`Best fit of ${model.name}`, ['parameter', 'value', 'error', 'unit', 'note'], rows),
    `χ² = ${fixed(chi2)} for ${counted(dof, 'degree')} of freedom (${counted(pointCount, 'point')}, ${leftOut.length} left out)\nAIC = ${fixed(aic)}, BIC = ${fixed(bic)}`,
    parameters.length > 1
      ? table('Correlations', ['parameter', ...parameters.map((_, i) => `${i + 1}`.padStart(5))], matrix)
      : '',
  ];
}

function profileText(
  model: Model,
  { address, confidence, side, lower, upper, threshold }: ProfileResult,
): string {
  const { unit, shown } = typedUnit(model, address);
  const text = (value: number): string => `${formatNumber(shown(value))} ${unit}`.trim();
  const ends = [
    ...(lower === null ? [] : [`above ${text(lower)}`]),
    ...(upper === null ? [] : [`below ${text(upper)}`]),
  ];
  const level = `${formatNumber(100 * confidence, confidence > 0.99 ? 7 : 3)}% confidence${side === 'both' ? '' : ', one-sided'}`;
  return `Profile likelihood: ${address} is ${ends.join(' and ') || 'not bounded'} at ${level} (Δχ² = ${threshold.toFixed(2)})`;
}

function posteriorText(
  model: Model,
  { chain, burn, seed, acceptance, parameters, derived }: PosteriorResult,
): string[] {
  const spread = ({ median, p16, p84 }: Interval): number[] => [median, p16 - median, p84 - median];
  const names = ['median', 'to 16%', 'to 84%', 'unit'];
  const rows = parameters.map((parameter) => {
    const { address, autocorrelationTime: time, effectiveSamples: samples, prior } = parameter;
    const { unit, shown } = typedUnit(model, address);
    return [
      address,
      ...spread(parameter).map(shown),
      unit,
      time && Math.round(time),
      samples && Math.round(samples),
      prior,
    ];
  });
  const varying = derived.filter(({ p16, p84 }) => Math.abs(p84 - p16) > 1e-9 * Math.abs(p84));
  return [
    table(
      `Posterior: ${chain.walkers} walkers, ${counted(chain.steps, 'step')} (${burn} burn-in), seed ${seed}, ${Math.round(100 * acceptance)}% accepted`,
      ['parameter', ...names, 'τ', 'ESS', 'prior'],
      rows,
    ),
    table(
      'Derived',
      ['quantity', ...names],
      varying.map((each) => [each.label, ...spread(each), each.unit]),
    ),
  ];
}

export const findingsText = ({ model, fit, profile, posterior }: Findings): string[] => [
  ...(fit ? fitText(model, fit) : []),
  ...(profile ? [profileText(model, profile)] : []),
  ...(posterior ? posteriorText(model, posterior) : []),
];
