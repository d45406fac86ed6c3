/** What `galsed fit` prints of a posterior, for people and as JSON. */
import { counted, grouped } from '#core/base/text.ts';
import type { DerivedQuantity, Interval, PosteriorResult } from '#core/inference/analysis.ts';
import type { Model } from '#core/model/types.ts';
import { type Sampled, table, typedUnit } from './fit-report.ts';

const intervalJson = ({ median, p16, p84, p2_5, p97_5 }: Interval): Interval => ({
  median,
  p16,
  p84,
  p2_5,
  p97_5,
});

export const posteriorParametersJson = ({ parameters }: PosteriorResult): Sampled['parametersJson'] =>
  Object.fromEntries(
    parameters.map((each) => [
      each.address,
      {
        ...intervalJson(each),
        prior: each.prior,
        reaches: each.reaches,
        autocorrelation_time: each.autocorrelationTime,
        effective_samples: each.effectiveSamples,
        r_hat: each.rHat ?? null,
        unit: each.unit,
      },
    ]),
  );

export const derivedJson = (derived: readonly DerivedQuantity[]): object =>
  Object.fromEntries(derived.map((each) => [each.name, { ...intervalJson(each), unit: each.unit }]));

export function posteriorJson(result: PosteriorResult): object {
  const {
    chain,
    seed,
    burn,
    acceptance,
    evidence,
    converged,
    modes = [],
    pulls = [],
    check,
    derived,
  } = result;
  const measure = (each: { logEvidence: number; error: number } | null): object | null =>
    each && { log_evidence: each.logEvidence, log_evidence_error: each.error };
  return {
    ...measure(evidence ?? null),
    posterior: {
      method: evidence ? 'nested' : 'mcmc',
      walkers: chain.walkers,
      steps: chain.steps,
      seed,
      burn,
      acceptance,
      converged,
      ...(evidence && {
        live_points: evidence.livePoints,
        information: evidence.information,
        evaluations: evidence.evaluations,
        by_nesting: measure(evidence.nested),
        by_importance: measure(evidence.importance),
      }),
      modes: modes.map(({ weight, parameters }) => ({
        weight,
        parameters: Object.fromEntries(parameters.map((each, i) => [chain.addresses[i], each])),
      })),
      pulls: Object.fromEntries(pulls.map((each) => [each.name, intervalJson(each)])),
      engine_check: check && { draws: check.draws, largest_chi2_difference: check.largestDifference },
      derived: derivedJson(derived),
    },
  };
}

const spread = ({ median, p16, p84 }: Interval): number[] => [median, p16 - median, p84 - median];
const SPREAD = ['median', 'to 16%', 'to 84%'];

/** Without those that no sample changes, unless they were asked for. */
export const derivedText = (derived: readonly DerivedQuantity[]): string =>
  table(
    'Derived',
    ['quantity', ...SPREAD, 'unit'],
    derived
      .filter(({ p16, p84, asked }) => asked || Math.abs(p84 - p16) > 1e-9 * Math.abs(p84))
      .map((each) => [each.label, ...spread(each), each.unit]),
  );

function headingOf({ chain, burn, seed, acceptance, evidence, converged }: PosteriorResult): string {
  if (evidence)
    return `Posterior by nested sampling: ${grouped(evidence.livePoints)} live points, ${grouped(evidence.evaluations)} evaluations, seed ${seed}`;
  return `Posterior: ${chain.walkers} walkers, ${counted(chain.steps, 'step')} (${burn} burn-in), seed ${seed}, ${Math.round(100 * acceptance)}% accepted, ${converged ? '' : 'not '}converged`;
}

export function posteriorText(model: Model, result: PosteriorResult): string[] {
  const { parameters, derived, evidence, modes = [], pulls = [] } = result;
  const cellsOf = (interval: Interval, i: number): (string | number)[] => {
    const { unit, shown } = typedUnit(model, parameters[i].address);
    return [parameters[i].address, ...spread(interval).map(shown), unit];
  };
  const rows = parameters.map((parameter, i) => {
    const { autocorrelationTime: time, effectiveSamples: samples, rHat, prior } = parameter;
    return [
      ...cellsOf(parameter, i),
      time && Math.round(time),
      samples && Math.round(samples),
      rHat?.toFixed(3) ?? null,
      prior,
    ];
  });
  const names = ['parameter', ...SPREAD, 'unit'];
  return [
    table(headingOf(result), [...names, 'τ', 'ESS', 'R-hat', 'prior'], rows),
    evidence
      ? `ln Z = ${evidence.logEvidence.toFixed(2)} ± ${evidence.error.toPrecision(1)}. This evidence depends on the priors above, and on their ranges.`
      : '',
    ...modes.map((mode, n) =>
      table(
        `Mode ${n + 1}: ${Math.round(100 * mode.weight)}% of the posterior`,
        names,
        mode.parameters.map(cellsOf),
      ),
    ),
    table(
      'Pulls over the posterior, in standard deviations',
      ['of', ...SPREAD],
      pulls.map((each) => [each.name, ...spread(each)]),
    ),
    derivedText(derived),
  ];
}
