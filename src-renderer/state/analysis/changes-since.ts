/** What has changed in a model and its data since a run, in words. Only what could change the run's outcome counts. */
import type { Chain } from '#core/inference/analysis.ts';
import { whenOf } from '#core/inference/phases.ts';
import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { type DataSet, maskOf } from '#core/tables/data-set.ts';
import type { Analysis } from '../../api/index.ts';
import { unitOf, valueText } from '../quantities.ts';

/** A change of unit moves a value by less than this fraction. */
const ROUNDING = 1e-12;

export const sameNumber = (a: number, b: number): boolean =>
  a === b || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));

/** Whatever the order of the keys. A key that holds undefined is as good as absent. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === 'number' && typeof b === 'number') return sameNumber(a, b);
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  return [first, second].every((each) =>
    Object.keys(each).every((key) => sameValue(first[key], second[key])),
  );
}

/** The values of the sample with the least χ². */
export function bestSample({ addresses, values, chi2 }: Chain): Float64Array {
  const best = chi2.reduce((least, value, i) => (value < chi2[least] ? i : least), 0) * addresses.length;
  return values.subarray(best, best + addresses.length);
}

/** The values that a run offers for the model. Taking them leaves it current. */
export function offeredValues(analysis: Analysis): Map<string, number[]> {
  const offered = new Map<string, number[]>();
  const offer = (address: string, value: number): unknown =>
    offered.set(address, [...(offered.get(address) ?? []), value]);
  if (analysis.kind === 'sweep') return offered;
  const fit = analysis.kind === 'fit' ? analysis.result : analysis.result.fit;
  for (const { address, value } of fit?.parameters ?? []) offer(address, value);
  for (const { values } of fit?.minima ?? [])
    fit?.parameters.forEach(({ address }, i) => offer(address, values[i]));
  if (analysis.kind === 'posterior') {
    const { parameters, chain, modes = [] } = analysis.result;
    for (const { address, median } of parameters) offer(address, median);
    for (const mode of modes) mode.parameters.forEach(({ median }, i) => offer(chain.addresses[i], median));
    bestSample(chain).forEach((value, i) => offer(chain.addresses[i], value));
  }
  return offered;
}

/** Words for people, and the frequencies of the plot. Parameters are compared apart. */
const WITHOUT_EFFECT =
  /^(name|label|description|format|version|parameters|variables|nu_min|nu_max|points|figure|meta|\w+Meta)$/;

const isNamed = (value: unknown): value is { name: string } =>
  typeof (value as { name?: unknown } | null)?.name === 'string';

/** A model's parts and choices, by address. A part is listed before what it holds. */
function choicesOf(model: Model): Map<string, unknown> {
  const choices = new Map<string, unknown>();
  const visit = (part: object, prefix: string): void => {
    for (const [key, value] of Object.entries(part) as [string, unknown][]) {
      if (WITHOUT_EFFECT.test(key) || value === undefined) continue;
      if (Array.isArray(value) && value.every(isNamed))
        for (const each of value) {
          choices.set(prefix + each.name, 'part');
          visit(each, `${prefix}${each.name}.`);
        }
      else if (key === 'components' || key === 'settings') visit(value as object, prefix);
      else if (key === 'losses') visit(value as object, `${prefix}losses.`);
      else if (key === 'orbit' || key === 'foreground') {
        choices.set(key, 'part');
        visit(value as object, `${key}.`);
      } else choices.set(prefix + key, value);
    }
  };
  visit(model, '');
  return choices;
}

function choiceChange(address: string, was: unknown, now: unknown): string {
  if (address === 'measured') return 'the measured values changed';
  if (address.endsWith('.muted')) return `${address.slice(0, -6)} ${now ? 'is muted' : 'is no longer muted'}`;
  if (was === undefined && typeof now === 'string' && now !== 'part') return `${address} is ${now}`;
  if (was === undefined || now === undefined)
    return `${address} was ${was === undefined ? 'added' : 'removed'}`;
  if (typeof now === 'object') return `${address} changed`;
  const word = (value: unknown): string => (typeof value === 'boolean' ? (value ? 'on' : 'off') : `${value}`);
  return `${address} went from ${word(was)} to ${word(now)}`;
}

/** With enough digits to show that the two differ. */
function valueChange(was: ParameterRow, now: ParameterRow): string {
  const texts = (digits: number): string[] =>
    [was, now].map(({ value }) => valueText(value, unitOf(now), now.measure, digits));
  const [from, to] = [4, 7, 10].map(texts).find(([a, b]) => a !== b) ?? texts(15);
  return `${now.address} went from ${from} to ${to}`;
}

const isTimed = (set: DataSet): boolean => maskOf(set).every((masked, row) => masked || whenOf(set, row));

function parameterChanges(
  was: ParameterRow,
  now: ParameterRow,
  { kind, request }: Analysis,
  offered: readonly number[],
  priors: boolean,
): string[] {
  const { address, parameter } = now;
  if (kind === 'sweep' && request.axes.some((axis) => axis.address === address)) return [];
  if (was.parameter.link !== parameter.link)
    return [parameter.link === undefined ? `${address} is no longer linked` : `${address} has a new link`];
  if (parameter.link !== undefined || now.muted) return [];
  // Data that each have a time of their own never meet the phase on the screen.
  if (
    address === 'orbit.phase' &&
    now.ownerKind === 'orbit' &&
    kind !== 'sweep' &&
    request.data.every(isTimed)
  )
    return [];
  const moved = ![was.value, ...offered].some((value) => sameNumber(value, now.value));
  const changes = moved ? [valueChange(was, now)] : [];
  if (kind === 'sweep') return changes;
  if (was.parameter.frozen !== parameter.frozen)
    return [...changes, `${address} is now ${parameter.frozen ? 'frozen' : 'free'}`];
  if (parameter.frozen && offered.length === 0) return changes;
  if (!sameValue([was.fitMin, was.fitMax], [now.fitMin, now.fitMax]))
    changes.push(`the range of ${address} changed`);
  const priorOf = ({ prior, parameter }: ParameterRow, counts = false): unknown => {
    if (kind === 'posterior') return prior ?? { type: parameter.log ? 'log-uniform' : 'uniform' };
    return counts && prior?.type === 'normal' ? prior : undefined;
  };
  if (!sameValue(priorOf(was, request.priors), priorOf(now, priors)))
    changes.push(`the prior of ${address} changed`);
  return changes;
}

/** With `priors`, a fit or profile that started now would count normal priors. */
export function modelChanges(
  analysis: Analysis,
  model: Model,
  priors = true,
  offered = offeredValues(analysis),
): string[] {
  const changes: string[] = [];
  /** Parts that came or went. What they hold needs no mention. */
  const told: string[] = [];
  const isTold = (address: string): boolean => told.some((part) => address.startsWith(`${part}.`));

  const [was, now] = [analysis.request.model, model].map(choicesOf);
  for (const address of new Set([...was.keys(), ...now.keys()])) {
    const [from, to] = [was.get(address), now.get(address)];
    if (sameValue(from, to) || isTold(address)) continue;
    if (from === 'part' || to === 'part') told.push(address);
    changes.push(choiceChange(address, from, to));
  }

  const [before, after] = [analysis.request.model, model].map(
    (each) => new Map(listParameters(each).map((row) => [row.address, row])),
  );
  for (const address of new Set([...before.keys(), ...after.keys()])) {
    const [from, to] = [before.get(address), after.get(address)];
    if (from && to) changes.push(...parameterChanges(from, to, analysis, offered.get(address) ?? [], priors));
    else if (!isTold(address)) changes.push(`${address} was ${to ? 'added' : 'removed'}`);
  }
  return changes;
}

/** What each key of a data set is called. Any other is one of its "settings". */
const SETTINGS: Readonly<Record<string, string | undefined>> = {
  points: 'points',
  systematic: 'errors',
  assumedError: 'errors',
  limitConfidence: 'confidence of limits',
  maskedPoints: 'masks',
  maskedRanges: 'masks',
  bowTies: 'bow-ties',
  fileSystematics: 'errors',
  ignoreProfiles: 'errors',
  phaseBins: 'bins',
  binDays: 'bins',
  phases: 'phases',
  dates: 'dates',
  fluxScale: 'flux scale',
  energyScale: 'energy scale',
  sees: 'aperture',
  own: 'own values',
  state: 'state',
  corrected: 'correction for the foreground',
};

function differences(was: DataSet, now: DataSet): string[] {
  const [first, second] = [was, now].map((set): Record<string, unknown> => ({
    ...set,
    name: undefined,
    citation: undefined,
    corrected: set.corrected ?? false,
    maskedPoints: set.maskedPoints.toSorted((a, b) => a - b),
  }));
  const keys = Object.keys({ ...first, ...second }).filter((key) => !sameValue(first[key], second[key]));
  return [...new Set(keys.map((key) => SETTINGS[key] ?? 'settings'))];
}

/** A set that is only renamed, or stands elsewhere in the list, has not changed. */
export function dataChanges(was: readonly DataSet[], now: readonly DataSet[]): string[] {
  const [gone, added] = [[...was], [...now]];
  const changes: string[] = [];
  const likenesses: ((a: DataSet, b: DataSet) => boolean)[] = [
    (a, b) => differences(a, b).length === 0,
    (a, b) => a.name === b.name,
    (a, b) => a.points.length > 0 && sameValue(a.points, b.points),
  ];
  for (const alike of likenesses)
    for (const set of [...added]) {
      const index = gone.findIndex((old) => alike(old, set));
      if (index < 0) continue;
      const what = differences(gone.splice(index, 1)[0], set);
      added.splice(added.indexOf(set), 1);
      if (what.length > 0)
        changes.push(`the ${new Intl.ListFormat('en').format(what)} of “${set.name}” changed`);
    }
  return [
    ...changes,
    ...added.map(({ name }) => `“${name}” is now in use`),
    ...gone.map(({ name }) => `“${name}” is no longer in use`),
  ];
}
