import { evaluate } from '../../index.ts';
import { logGrid } from '../models.ts';
import { toleranceAt } from '../compare.ts';
import { literalZone } from './zone.ts';

/** The engine's errors against the literal form, worst first, at up to `points` frequencies of each component. */
export function errorsAgainstLiteral(model, points) {
  const nu = logGrid(1e6, 1e32, 10);
  const [{ components, energetics }] = evaluate(model, { nu }).zones;
  const literal = literalZone(model);
  const errors = Object.entries(literal.energetics)
    .filter(([, value]) => value > 0)
    .map(([what, value]) => ({ what, error: energetics[what] / value - 1, tolerance: 0.01 }));
  for (const [name, values] of Object.entries(components)) {
    const peak = Math.max(...values);
    const bright = [...nu.keys()].filter((i) => values[i] > 1e-3 * peak && peak > 1e-250);
    const chosen = new Set(
      Array.from({ length: points }, (_, k) => bright[Math.round((k * (bright.length - 1)) / (points - 1))]),
    );
    for (const i of bright.length > 0 ? chosen : [])
      errors.push({
        what: `${name} at ${nu[i].toExponential(1)} Hz`,
        error: values[i] / literal.flux(name, nu[i]) - 1,
        tolerance: toleranceAt(nu, values, i),
      });
  }
  return errors
    .map((each) => ({ ...each, used: Math.abs(each.error) / each.tolerance }))
    .sort((a, b) => (b.used <= a.used ? -1 : 1));
}
