import { readdirSync, readFileSync } from 'node:fs';
import { parseModel } from '#core/model/read.ts';

const FIXTURES = new URL('./fixtures/', import.meta.url);
const read = (name) => readFileSync(new URL(name, FIXTURES), 'utf8');

export const REFERENCES = readdirSync(FIXTURES)
  .filter((name) => name.endsWith('.expected.json'))
  .map((name) => name.replace('.expected.json', ''));
export const referenceModel = (name) => parseModel(read(`${name}.galsed`));
export const referenceResult = (name) => JSON.parse(read(`${name}.expected.json`));

/** 1%, plus 0.3% for each unit of logarithmic slope toward the steeper neighbour. */
export function toleranceAt(nu, values, i) {
  const slopes = [i - 1, i + 1]
    .filter((j) => j >= 0 && j < nu.length)
    .map((j) => Math.abs(Math.log(values[j] / values[i]) / Math.log(nu[j] / nu[i])));
  return 0.01 + 0.003 * Math.max(...slopes);
}

/** Wherever `expected` is above 1e-3 of its peak, the error that uses most of its tolerance: `used` is 1 on it. */
export function worstError(nu, actual, expected) {
  const peak = Math.max(...expected);
  let worst = { used: 0, error: 0, nu: NaN };
  for (let i = 0; i < nu.length; i++) {
    if (!(expected[i] > 1e-3 * peak) || peak < 1e-250) continue;
    const error = actual[i] / expected[i] - 1;
    const used = Number.isNaN(error) ? Infinity : Math.abs(error) / toleranceAt(nu, expected, i);
    if (used > worst.used) worst = { used, error, nu: nu[i] };
  }
  return worst;
}

/** Every component and report row of `expected`, each with its worst error, the worst first. */
export function compareResults(actual, expected) {
  const errors = expected.zones.flatMap((zone, i) => [
    ...Object.entries(zone.components).map(([name, values]) => ({
      what: `${zone.name}.${name}`,
      ...worstError(expected.nu, actual.zones[i].components[name], values),
    })),
    ...Object.entries(zone.energetics)
      .filter(([name, value]) => name !== 'L_secondaries' && value > 1e-250)
      .map(([name, value]) => {
        const error = actual.zones[i].energetics[name] / value - 1;
        return {
          what: `${zone.name}.${name}`,
          used: Number.isNaN(error) ? Infinity : Math.abs(error) / 0.01,
          error,
        };
      }),
  ]);
  if (expected.sum) errors.push({ what: 'sum', ...worstError(expected.nu, actual.sum, expected.sum) });
  return errors.sort((a, b) => b.used - a.used);
}
