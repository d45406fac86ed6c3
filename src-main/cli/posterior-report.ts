/** What `galsed fit` prints of a posterior, for people and as JSON. */
import { counted } from '#core/base/text.ts';
import type { Interval, PosteriorResult } from '#core/inference/analysis.ts';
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
        autocorrelation_time: each.autocorrelationTime,
        effective_samples: each.effectiveSamples,
        unit: each.unit,
      },
    ]),
  );

export const posteriorJson = (posterior: PosteriorResult): object => ({
  posterior: {
    walkers: posterior.chain.walkers,
    steps: posterior.chain.steps,
    seed: posterior.seed,
    burn: posterior.burn,
    acceptance: posterior.acceptance,
    derived: Object.fromEntries(
      posterior.derived.map((each) => [each.name, { ...intervalJson(each), unit: each.unit }]),
    ),
  },
});

export function posteriorText(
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
