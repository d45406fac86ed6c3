/** What a user should know of the way in which the data met the model. */
import { quoted } from '#core/base/errors.ts';
import { formatNumber } from '#core/base/units.ts';
import { evaluateResolved, foregroundDepths } from '#core/engine/index.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { conjunctionsOf, wrapPhase } from '#core/model/laws/orbit.ts';
import { stateAt } from '#core/model/state.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Pull, Residual } from './analysis.ts';
import { ifValid } from './checks.ts';
import { leftOutWarnings, type Observations } from './observations.ts';

/** The optical depth from which it matters whether a set is corrected. */
const DIMMING = 0.05;
const STRAINED = 3;

function setWarnings(set: DataSet, points: Observations['points'], resolved: ResolvedModel): string[] {
  const [{ orbit }, name, warnings] = [resolved, quoted(set.name), [] as string[]];
  if (orbit && points.some(({ times }) => times.length === 0))
    warnings.push(
      `${name} has no phase or date, so it is compared with the model at phase ${formatNumber(orbit.phase)}. Give it the phases 0 to 1 if it is a mean over the orbit.`,
    );
  if (orbit?.T0 === 0 && points.some(({ times }) => times.some(({ when }) => when.by === 'date')))
    warnings.push(`The dates of ${name} are folded from MJD 0. Set orbit.T0 to the date of phase 0.`);
  if (resolved.foreground && set.corrected === undefined && !set.neutrinos) {
    const lowest = points.flatMap(({ probes }) =>
      probes.map((probe) => (probe.of === 'nufnu' ? probe.nuHz : probe.fromHz)),
    );
    if (foregroundDepths(resolved, Float64Array.from(lowest))?.some((depth) => depth > DIMMING))
      warnings.push(
        `The foreground dims the model for ${name}, which does not say whether it is already corrected for that. It is taken as observed.`,
      );
  }
  return warnings;
}

export const dataWarnings = (
  data: readonly DataSet[],
  { points, leftOut }: Observations,
  resolved: ResolvedModel,
): string[] =>
  [
    ...leftOutWarnings(data, leftOut),
    ...data.flatMap((set, i) =>
      setWarnings(
        set,
        points.filter((point) => point.set === i),
        resolved,
      ),
    ),
  ].sort();

export const pullWarnings = (pulls: readonly Pull[]): string[] =>
  pulls
    .filter(({ pull }) => Math.abs(pull) > STRAINED)
    .map(
      ({ kind, address, pull }) =>
        `${address} ends ${formatNumber(Math.abs(pull), 2)}σ ${pull > 0 ? 'above' : 'below'} its ${kind === 'measured' ? 'measured value' : 'prior'}: the data pull against it.`,
    );

/** The same warning at another phase differs only in its figures. */
const gistOf = (warning: string): string => warning.replace(/[-+]?\d[\d.,e+-]*( \S+)?/g, '');

/** The engine's warnings. Where the data follow an orbit, also those at its most extreme phases. */
export function fittedModelWarnings(resolved: ResolvedModel, residuals: readonly Residual[]): string[] {
  const warningsOf = (state: ResolvedModel): string[] =>
    evaluateResolved(state, { nu: Float64Array.of(residuals[0].nu_hz) }).warnings;
  const [{ orbit }, warnings] = [resolved, warningsOf(resolved)];
  if (!orbit || residuals.every(({ phase }) => phase === undefined)) return warnings;
  const said = new Set(warnings.map(gistOf));
  const places = {
    'superior conjunction': conjunctionsOf(orbit).superior,
    periastron: orbit.phase_peri,
    apastron: orbit.phase_peri + 0.5,
  };
  for (const [place, phase] of Object.entries(places))
    for (const warning of ifValid(() => warningsOf(stateAt(resolved, { phase }))) ?? []) {
      if (!said.has(gistOf(warning)))
        warnings.push(`At ${place}, phase ${wrapPhase(phase).toFixed(2)}: ${warning}`);
      said.add(gistOf(warning));
    }
  return warnings;
}
