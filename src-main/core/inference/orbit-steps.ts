/** Dates far from T0 fix a period to many digits, and fit as well a whole turn away. The search must know both. */
import type { Observations } from './observations.ts';
import { type FreeParameter, freeParameter } from './parameters.ts';

/** The change that moves the farthest row by one turn, for the three elements that place the rows on the orbit. */
function turnOf({ row }: FreeParameter, { points, clock }: Observations): number | undefined {
  if (!clock || row.ownerKind !== 'orbit') return undefined;
  if (row.name === 'phase_peri') return 1;
  if (row.name === 'T0') return clock.periodDays;
  const farthest = points
    .flatMap(({ times }) => times)
    .reduce(
      (most, { when }) => Math.max(most, when.by === 'date' ? Math.abs(when.to - clock.zeroMjd) : 0),
      0,
    );
  return row.name === 'P_orb' && farthest > 0
    ? row.value * Math.min(0.5, clock.periodDays / farthest)
    : undefined;
}

/** Such an element gets a linear scale on which a step of 1 is a tenth of a turn, and a range if it has none. */
export function withOrbitSteps(parameter: FreeParameter, observations: Observations): FreeParameter {
  const turn = turnOf(parameter, observations);
  if (turn === undefined) return parameter;
  const { row, start } = parameter;
  const reach = row.name === 'P_orb' ? turn : turn / 2;
  const { fitMin = start - reach, fitMax = start + reach } = row;
  return {
    ...freeParameter({ ...row, fitMin, fitMax }, false),
    size: turn / 10,
  };
}
