/** A scan of −2 ln L against the flux, as a residual: the signed root of its rise above its least value. */
import type { LikelihoodProfile } from '#core/tables/flux-point.ts';

type Curve = (x: number) => number;

/** The slope at each node, of the polynomial through it and up to four neighbours. */
function slopesOf(x: readonly number[], y: readonly number[]): number[] {
  return x.map((at, i) => {
    const first = Math.max(0, Math.min(i - 2, x.length - 5));
    const others = [0, 1, 2, 3, 4].map((k) => first + k).filter((j) => j !== i && j < x.length);
    const chordAt = (j: number): number =>
      others.reduce(
        (chord, k) => (k === j ? chord : (chord * (at - x[k])) / (x[j] - x[k])),
        (y[j] - y[i]) / (x[j] - at),
      );
    return others.reduce((sum, j) => sum + chordAt(j), 0);
  });
}

/** Cubics between the nodes, kept from overshooting as by Fritsch & Carlson 1980, and straight lines beyond. */
function curveThrough(x: readonly number[], y: readonly number[]): Curve {
  const slopes = slopesOf(x, y);
  const last = x.length - 1;
  return (at) => {
    let i = 0;
    for (let high = last; high - i > 1;) {
      const middle = (i + high) >> 1;
      if (x[middle] > at) high = middle;
      else i = middle;
    }
    const [width, rise] = [x[i + 1] - x[i], y[i + 1] - y[i]];
    const steepness = (node: number): number => Math.min(Math.max((slopes[node] * width) / rise || 0, 0), 3);
    const [t, a, b] = [(at - x[i]) / width, steepness(i), steepness(i + 1)];
    if (t < 0) return y[0] + rise * t * Math.max(a, 0.5);
    if (t > 1) return y[last] + rise * (t - 1) * Math.max(b, 0.5);
    return y[i] + rise * t * (a + t * (3 - 2 * a - b + t * (a + b - 2)));
  };
}

function dividedDifference(x: readonly number[], y: readonly number[]): number {
  return y.reduce((sum, value, i) => sum + x.reduce((v, at, j) => (j === i ? v : v / (x[i] - at)), value), 0);
}

/**
 * The residual at each node. The true minimum lies between the nodes, which for a bright source are many σ apart.
 * Its depth is the one that makes the residuals around it smoothest, which is exact for a Gaussian.
 */
function residualsAround(x: readonly number[], rise: readonly number[], least: number): number[] {
  const at = (own: number): number[] =>
    rise.map((each, i) => (i === least ? own : Math.sign(least - i) * Math.sqrt(each + own * own)));
  const bend = (own: number, from: number, count: number): number =>
    dividedDifference(x.slice(from, from + count), at(own).slice(from, from + count));
  const solve = (bendAt: Curve, low: number, high: number): number | undefined => {
    const side = Math.sign(bendAt(low));
    if (side === Math.sign(bendAt(high))) return undefined;
    for (let n = 0; n < 60; n++)
      if (Math.sign(bendAt((low + high) / 2)) === side) low = (low + high) / 2;
      else high = (low + high) / 2;
    return low;
  };
  const reach = Math.sqrt(Math.max(rise[least - 1], rise[least + 1]));
  const straight = solve((own) => bend(own, least - 1, 3), -reach, reach) ?? 0;
  const count = Math.min(5, x.length);
  const from = Math.min(Math.max(least - 2, 0), x.length - count);
  return at(solve((own) => bend(own, from, count), straight - reach / 8, straight + reach / 8) ?? straight);
}

/**
 * A Gaussian's residual is straight in the flux, and that of Poisson counts nearly so in its cube root (Wilson &
 * Hilferty 1931). The scan is interpolated in whichever makes it straighter.
 */
function aboutMinimum(x: readonly number[], rise: readonly number[], least: number): Curve {
  const first = least - 1;
  const [{ scale, nodes, residuals }] = (
    x[Math.max(0, least - 2)] > 0 && x[0] >= 0 ? [Number, Math.cbrt] : [Number]
  )
    .map((each: Curve) => {
      const scaled = x.map((flux) => each(flux));
      const found = residualsAround(scaled, rise, least);
      const [near, values] = [scaled, found].map((all) => all.slice(first, first + 3));
      const bend = Math.abs(dividedDifference(near, values)) * (near[2] - near[0]) ** 2;
      return { scale: each, nodes: scaled, residuals: found, bend };
    })
    .sort((a, b) => a.bend - b.bend);
  const [inside, outside] = [curveThrough(nodes, residuals), curveThrough(x, residuals)];
  return (model) => (model > x[0] && model < x[x.length - 1] ? inside(scale(model)) : outside(model));
}

/** A scan that is least at its first node. Below that node it follows a parabola, down to a flux of 0. */
function fromEdge(x: readonly number[], rise: readonly number[]): Curve {
  const [slopes, last, inside] = [slopesOf(x, rise), x.length - 1, curveThrough(x, rise)];
  const bend = (i: number): number => Math.max(0, (slopes[i + 1] - slopes[i]) / (x[i + 1] - x[i]) / 2);
  const beyond = (node: number, curvature: number, at: number): number =>
    rise[node] + (at - x[node]) * (slopes[node] + curvature * (at - x[node]));
  const whole: Curve = (at) =>
    at < x[0] ? beyond(0, bend(0), at) : at > x[last] ? beyond(last, bend(last - 1), at) : inside(at);
  const best = Math.min(x[0], Math.max(0, x[0] - (slopes[0] / (2 * bend(0)) || 0)));
  const lowest = whole(Math.max(0, best));
  return (model) => Math.sign(best - model) * Math.sqrt(Math.max(0, whole(model) - lowest));
}

/** Undefined if the scan does not bound the flux from above: the point's own errors then count. */
export function profileResidual({ nufnu, delta_chi2 }: LikelihoodProfile): Curve | undefined {
  const kept = nufnu.flatMap((flux, i) =>
    Number.isFinite(flux + delta_chi2[i]) && !(flux <= nufnu[i - 1]) ? [i] : [],
  );
  const lowest = Math.min(...kept.map((i) => delta_chi2[i]));
  const [x, rise] = [kept.map((i) => nufnu[i]), kept.map((i) => delta_chi2[i] - lowest)];
  const least = rise.indexOf(0);
  if (!(rise[rise.length - 1] > 0)) return undefined;
  return least === 0 ? fromEdge(x, rise) : aboutMinimum(x, rise, least);
}
