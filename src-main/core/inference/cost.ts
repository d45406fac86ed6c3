import { sumOfSquares } from '#core/base/statistics.ts';
import { type Likelihood, residualsOf } from './likelihood.ts';
import { residualOf } from './observations.ts';
import type { Costly } from './sampling/stand-in.ts';

/** With more parameters a stand-in needs too many points, and with more terms it is no longer quick. */
const [MOST_PARAMETERS, MOST_TERMS] = [16, 1000];
/** An orbit alone makes no model costly, unless the data ask for its phases. */
const LEAST_PRICE = 3;

/** The likelihood as a stand-in needs it, if one is worth its making. */
export function costlyOf(likelihood: Likelihood): Costly | undefined {
  const { price, parameters, observations, measured, predict } = likelihood;
  const errors = Float64Array.from([
    ...observations.points.map(
      ({ sigmaBelow, sigmaAbove, flux }) =>
        [Math.min(sigmaBelow, sigmaAbove), sigmaAbove, Math.abs(flux)].find(
          (size) => size > 0 && size < Infinity,
        ) ?? 1,
    ),
    ...measured.map(({ sigma }) => sigma),
  ]);
  const few = parameters.length <= MOST_PARAMETERS && errors.length <= MOST_TERMS;
  const dear =
    price !== undefined &&
    (price >= LEAST_PRICE || observations.points.some(({ times }) => times.length > 0));
  if (!dear || !few || observations.points.length === 0) return undefined;
  return {
    errors,
    predict,
    chi2Of: (predicted) => sumOfSquares(residualsOf(likelihood, predicted, residualOf, predicted)),
  };
}
