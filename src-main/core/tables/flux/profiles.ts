/** Likelihood profiles, as Gammapy and Fermipy scan them against `norm`. */
import { parseUnit } from '#core/base/unit-algebra.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import { compact } from '../columns/names.ts';
import type { LikelihoodProfile } from '../flux-point.ts';
import { arrayIn, type RawRow } from '../formats/raw.ts';
import type { Planner } from './planner.ts';

/** `factor` turns the flux's cell into νF_ν at `nu`. */
export type ProfileReader = (row: RawRow, factor: number, nu: number) => LikelihoodProfile | undefined;

export const numbersIn = (cell = ''): number[] => arrayIn(cell)?.map((value) => Number(value || NaN)) ?? [];

/** What a norm of 1 is in νF_ν. */
function normReader(planner: Planner, word: string): (row: RawRow, factor: number, nu: number) => number {
  const { table, roles, value } = planner;
  if (word.startsWith('norm')) return (_, factor) => factor;
  const [own, norm, dnde] = [
    planner.indexOf(`ref${word}`),
    planner.indexOf('norm'),
    planner.indexOf('refdnde', 'refdfde'),
  ];
  const sizeOf = (index = 0): number => parseUnit(table.columns[index].unit)?.size ?? NaN;
  const perEnergy = dnde === undefined ? undefined : fluxUnitOf(table.columns[dnde].unit);
  return (row, factor, nu) =>
    [
      (factor * value(row, own) * sizeOf(own)) / sizeOf(roles.y),
      (factor * value(row, roles.y)) / value(row, norm),
      value(row, dnde) * (perEnergy?.weight(nu) ?? NaN),
    ].find((scale) => scale > 0 && scale < Infinity) ?? NaN;
}

export function planProfiles(planner: Planner): ProfileReader | undefined {
  const { table, roles, value } = planner;
  const word = compact(table.columns[roles.y ?? 0].name);
  const [ofNorm, ofFlux] = [planner.indexOf('normscan'), planner.indexOf(`${word}scan`)];
  const [statistic, logarithm] = [
    planner.indexOf('statscan'),
    planner.indexOf('dloglikescan', 'loglikescan'),
  ];
  const [scan, heights] = [ofNorm ?? ofFlux, statistic ?? logarithm];
  if (scan === undefined || heights === undefined || roles.y === undefined) return undefined;
  if (ofNorm !== undefined && planner.indexOf('norm', `ref${word}`, 'refdnde', 'refdfde') === undefined) {
    planner.notes.push(
      'The likelihood profiles are not used: the file does not say what a norm of 1 is. Gammapy writes that with sed_type="likelihood".',
    );
    return undefined;
  }
  planner.alsoRead.add(scan).add(heights);
  const scaleAt = normReader(planner, ofNorm === undefined ? 'norm' : word);
  const [best, least] = [ofNorm === undefined ? roles.y : planner.indexOf('norm'), planner.indexOf('stat')];
  // Gammapy before 0.16 wrote −2 ln L under the name of Fermipy's ln L. A profile curves up.
  const signOf = (values: number[]): number => {
    const inner = values.slice(1, -1).filter(Number.isFinite);
    const [last = 0] = values.filter(Number.isFinite).slice(-1);
    return statistic !== undefined || (last > Math.max(...inner) && planner.indexOf('refnpred') === undefined)
      ? 1
      : -2;
  };
  return (row, factor, nu) => {
    const [norms, values] = [scan, heights].map((index) => numbersIn(row.cells[index]).slice(0, 1000));
    const sign = signOf(values);
    const nodes = norms
      .map((norm, i) => [norm, sign * values[i]])
      .filter((node) => node.every(Number.isFinite));
    const lowest = Math.min(...nodes.map(([, height]) => height));
    // The best fit lies between the nodes, and is a little lower than they are.
    const fitted = [value(row, best), statistic === undefined ? NaN : value(row, least)];
    const steps = nodes.map(([, height]) => height - lowest).sort((a, b) => a - b);
    if (Number.isFinite(fitted[0]) && fitted[1] < lowest && lowest - fitted[1] <= Math.max(steps[2], 1))
      nodes.push(fitted);
    const sorted = nodes
      .sort((a, b) => a[0] - b[0])
      .filter(([norm], i) => i === 0 || norm > nodes[i - 1][0] + 1e-9 * Math.abs(norm));
    const bottom = Math.min(...sorted.map(([, height]) => height));
    const scale = scaleAt(row, factor, nu);
    const profile = {
      nufnu: sorted.map(([norm]) => norm * scale),
      delta_chi2: sorted.map(([, height]) => height - bottom),
    };
    // A scan that ends before it has risen by one sigma says less than the errors do.
    const isUsable = sorted.length >= 3 && scale > 0 && (profile.delta_chi2.at(-1) ?? 0) >= 1;
    return isUsable && [...profile.nufnu, ...profile.delta_chi2].every(Number.isFinite) ? profile : undefined;
  };
}
