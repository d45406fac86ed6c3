/** Dense points, merged for display. A fit still counts each one. */
import { groupedBy } from './grouped.ts';
import type { Point } from './types.ts';

const isMeasured = ({ faded, upperLimit, lowerLimit, low = NaN, high = NaN }: Point): boolean =>
  !faded && !upperLimit && !lowerLimit && high > low;

/** Limits, masked points and points that are alone in their bin stay as they are. */
function merged(points: readonly Point[], perDecade: number, merge: (members: Point[]) => Point): Point[] {
  const bins = groupedBy(points.filter(isMeasured), ({ x }) => Math.floor(Math.log10(x) * perDecade));
  return [
    ...points.filter((point) => !isMeasured(point)),
    ...[...bins.values()].map((members) => (members.length === 1 ? members[0] : merge(members))),
  ];
}

const total = (points: readonly Point[], term: (point: Point) => number): number =>
  points.reduce((sum, point) => sum + term(point), 0);

const middle = (points: readonly Point[]): number =>
  Math.exp(total(points, ({ x }) => Math.log(x)) / points.length);

/** The plain mean, with its error. Weights from the errors would pull counted fluxes low. */
export const rebinnedFluxes = (points: readonly Point[], perDecade: number): Point[] =>
  merged(points, perDecade, (members) => {
    const y = total(members, (point) => point.y) / members.length;
    const [below, above] = (['low', 'high'] as const).map(
      (end) => Math.sqrt(total(members, (point) => ((point[end] ?? NaN) - point.y) ** 2)) / members.length,
    );
    const left = members.reduce((least, { x, left = x }) => Math.min(least, left), Infinity);
    const right = members.reduce((most, { x, right = x }) => Math.max(most, right), 0);
    return { x: middle(members), y, low: y - below, high: y + above, left, right };
  });

/** The sum over √n, which has a standard deviation of 1 again. */
export const rebinnedResiduals = (points: readonly Point[], perDecade: number): Point[] =>
  merged(points, perDecade, (members) => {
    const y = total(members, (point) => point.y) / Math.sqrt(members.length);
    return { x: middle(members), y, low: y - 1, high: y + 1 };
  });
