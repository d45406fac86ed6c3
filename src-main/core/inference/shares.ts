/** χ² taken apart: each row's residual, each data set's share, and the pulls. */
import { baseUnit } from '#core/base/units.ts';
import { wrapPhase } from '#core/model/laws/orbit.ts';
import type { Prediction, Pull, Residual } from './analysis.ts';
import type { Observation } from './kinds/kind.ts';
import { type Likelihood, residualsOf } from './likelihood.ts';
import { type Clock, clockOf, middleOf, spanOf } from './phases.ts';

/** For a bin, the weighted mean of its rows' phases, and a span about it that holds the middle of each. */
function phaseOf({ times }: Observation, clock: Clock | undefined): Pick<Residual, 'phase' | 'phase_span'> {
  if (!clock || times.length === 0) return {};
  const spans = times.map(({ when }) => spanOf(when, clock));
  const first = middleOf(spans[0]);
  if (spans.length === 1) return { phase: first, phase_span: spans[0].length };
  const offsets = spans.map((span) => wrapPhase(middleOf(span) - first + 0.5) - 0.5);
  const mean = offsets.reduce((sum, offset, i) => sum + offset * times[i].weight, 0);
  const reach = offsets.reduce((most, offset) => Math.max(most, Math.abs(offset - mean)), 0);
  return { phase: wrapPhase(first + mean), phase_span: 2 * reach };
}

const ORDER = [undefined, 'flux', 'index', 'curvature'];

export function sharesAt(
  likelihood: Likelihood,
  values: Float64Array,
  setCount: number,
): Pick<Prediction, 'chi2' | 'residuals' | 'shares' | 'pulls'> {
  const { observations, measured, priors, parameters } = likelihood;
  const predicted = likelihood.predict(values);
  const all = residualsOf(likelihood, predicted);
  const clock = clockOf(likelihood.resolve(values));
  const shares = Array.from({ length: setCount }, () => ({ chi2: 0, count: 0 }));
  let chi2 = 0;
  const residuals = observations.points.map((observation, i): Residual => {
    const { set, point, nuHz, limit, shown } = observation;
    chi2 += all[i] * all[i];
    shares[set].chi2 += all[i] * all[i];
    shares[set].count++;
    return {
      set,
      point,
      nu_hz: nuHz,
      model: predicted[i],
      residual: all[i],
      upper_limit: limit,
      ...shown,
      ...phaseOf(observation, clock),
    };
  });
  residuals.sort(
    (a, b) => a.set - b.set || a.point - b.point || ORDER.indexOf(a.quantity) - ORDER.indexOf(b.quantity),
  );
  const terms: Omit<Pull, 'pull'>[] = [
    ...priors.map(({ index, mean, sigma }) => {
      const { address, unit, nuisance } = parameters[index];
      const kind = nuisance && nuisance.kind !== 'own' ? nuisance.kind : ('prior' as const);
      return { kind, address, unit, value: values[index], mean, sigma };
    }),
    ...measured.map(({ slot: { address, spec }, mean, sigma }, i) => ({
      kind: 'measured' as const,
      address,
      unit: baseUnit(spec.dimension),
      value: predicted[residuals.length + i],
      mean,
      sigma,
    })),
  ];
  const pulls = terms.map((term) => ({ ...term, pull: (term.value - term.mean) / term.sigma }));
  return { chi2: pulls.reduce((sum, { pull }) => sum + pull * pull, chi2), residuals, shares, pulls };
}
