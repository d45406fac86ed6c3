/** A JetSeT pickle as a model, with a sentence for all that is not carried over or is defined otherwise. */
import { PC_CM } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { editModel, patchParameters } from '#core/model/edit.ts';
import { mapAddresses } from '#core/model/links.ts';
import { nameAt } from '#core/model/names.ts';
import { listParameters } from '#core/model/parameters.ts';
import { readModel } from '#core/model/read.ts';
import { slotsOf } from '#core/model/slots.ts';
import { type Model, MODEL_FORMAT, MODEL_VERSION, type Parameter } from '#core/model/types.ts';
import { formatNumber } from '#core/base/units.ts';
import { expressionOf, translate } from './expressions.ts';
import { numberOf, unpickle, valueAt } from './pickle.ts';
import { draftZone, type Sources } from './region.ts';
import { readSavedModel, type SavedModel, type SavedParameter, type SavedRegion } from './saved.ts';
import { distanceEffect, timesAsLarge } from './sizes.ts';

/** Saved parameters that the zone's own form accounts for, when it does not take them. */
const ACCOUNTED_FOR = ['z_cosm', 'DL_cm', 'beam_obj', 'R_H', 'disk_type', 'theta_Star'];

/** Where a saved parameter now is. Its value there is `factor` times JetSeT's. */
interface Place {
  readonly address: string;
  readonly saved: SavedParameter;
  readonly factor: number;
}
type Places = Map<string, Place>;

const differ = (a: number, b: number): boolean => a !== b && !(Math.abs(a / b - 1) < 1e-6);
const kpc = (cm: number): string => `${formatNumber(cm / PC_CM / 1e3)} kpc`;

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Gives out the names of zones and variables: valid, distinct, and as near as may be to JetSeT's. */
function namer(): (wanted: string) => string {
  const taken = new Set(['DL_cm', 'pi', 'c_light', 'meta']);
  return (wanted) => {
    const stem = wanted
      .replace(/\W+/g, '_')
      .replace(/^(?![A-Za-z])/, 'x')
      .slice(0, MODEL_LIMITS.nameCharacters - 8);
    const valid = attempt(() => nameAt(stem, '')) ?? `x_${stem}`;
    let name = valid;
    for (let copy = 2; taken.has(name); copy++) name = `${valid}_${copy}`;
    taken.add(name);
    return name;
  };
}

function entryOf({ saved, factor }: Place): Partial<Parameter> {
  return { value: saved.value * factor, frozen: saved.frozen, ...(saved.log && { log: true }) };
}

function linkIn(places: Places, formula: string): string {
  return mapAddresses(formula, (name) => {
    const place = places.get(name);
    if (!place) throw new InputError(`the saved model has no parameter ${quoted(name)}`);
    return place.factor === 1 ? place.address : `(${place.address} / ${place.factor})`;
  });
}

interface Placed {
  readonly region: SavedRegion;
  readonly places: Places;
  readonly zone: object;
  readonly variables: Record<string, Partial<Parameter>>;
}

function placeRegion(
  region: SavedRegion,
  zoneName: string,
  variableName: (name: string) => string,
  notes: string[],
): Placed {
  const draft = draftZone(region, notes);
  const owners = [
    [zoneName, draft] as const,
    ...[...draft.emitters, ...draft.fields].map((part) => [`${zoneName}.${part.name}`, part] as const),
  ];
  const places: Places = new Map();
  for (const [owner, { parameters }] of owners)
    for (const [name, source] of Object.entries(parameters)) {
      if (!('saved' in source)) continue;
      const saved = region.parameters.get(source.saved);
      if (!saved) throw new InputError(`the saved model has no parameter ${quoted(source.saved)}`);
      places.set(source.saved, { address: `${owner}.${name}`, saved, factor: source.factor ?? 1 });
    }
  const formulas = [...region.parameters.values()].map((saved) => expressionOf(saved) ?? '').join(' ');
  const variables: Placed['variables'] = {};
  for (const [name, saved] of region.parameters) {
    if (name === 'DL_cm') places.set(name, { address: name, saved, factor: 1 });
    if (
      places.has(name) ||
      (ACCOUNTED_FOR.includes(name) && !formulas.includes(name)) ||
      !Number.isFinite(saved.value)
    )
      continue;
    const place = { address: variableName(name), saved, factor: 1 };
    places.set(name, place);
    // JetSeT's expressions take the bare number, in whatever unit it was given.
    const isLarge = Math.abs(Math.log10(saved.value)) > 2;
    variables[place.address] = {
      log: isLarge && saved.value > 0,
      ...entryOf(place),
      label: saved.unit ? `${name}, in ${saved.unit}` : undefined,
    };
  }
  const withEntries = <T extends { parameters: Sources }>(part: T): object => ({
    ...part,
    parameters: Object.fromEntries(
      Object.entries(part.parameters).map(([name, source]) => [
        name,
        'saved' in source
          ? entryOf(places.get(source.saved) as Place)
          : 'formula' in source
            ? { link: linkIn(places, source.formula), frozen: true }
            : source,
      ]),
    ),
  });
  const zone = {
    ...withEntries(draft),
    name: zoneName,
    emitters: draft.emitters.map(withEntries),
    fields: draft.fields.map(withEntries),
  };
  return { region, places, zone, variables };
}

/** A range that is only the physical bounds, there and here, is no choice of the user's, and is left unset. */
function withFitRanges(model: Model, places: readonly Place[], notes: string[]): Model {
  const specs = new Map(slotsOf(model).map(({ address, spec }) => [address, spec]));
  const patches: Record<string, Partial<Parameter>> = {};
  for (const { address, saved, factor } of places) {
    const { min: lowest = NaN, max: highest = NaN } = specs.get(address) ?? {};
    const [min, max] = [lowest, highest].map((bound, side) => {
      const end = (saved.fitRange[side] ?? NaN) * factor;
      return Number.isFinite(end) && differ(end, bound)
        ? Math.min(Math.max(end, lowest), highest)
        : undefined;
    });
    if ((min ?? lowest) < (max ?? highest)) patches[address] ??= { min, max };
    else notes.push(`The fit range of ${address} is empty, and was not carried over.`);
  }
  return patchParameters(model, patches);
}

function linkOf({ saved, factor }: Place, { region, places }: Placed, all: readonly Placed[]): string {
  const root = all.find((other) => other.region.name === saved.dependence?.region);
  const link = root
    ? linkIn(root.places, saved.name)
    : linkIn(places, translate(expressionOf(saved) ?? '', region));
  return factor === 1 ? link : `(${link}) * ${factor}`;
}

/** A dependence that cannot be a link leaves its parameter frozen at the saved value. */
function withLinks(start: Model, all: readonly Placed[], notes: string[]): Model {
  const dependents = all.flatMap((placed) => [...placed.places.values()].map((place) => ({ placed, place })));
  let model = start;
  let tried = 0;
  for (const { placed, place } of dependents) {
    const { address, saved, factor } = place;
    if (!saved.dependence || (address === 'DL_cm' && saved.dependence.region)) continue;
    if (++tried > FILE_LIMITS.pickleLinks)
      throw new InputError(
        `the model has more dependent parameters than the limit of ${FILE_LIMITS.pickleLinks}`,
      );
    const linked = attempt(() => patchParameters(model, { [address]: { link: linkOf(place, placed, all) } }));
    const value = linked && listParameters(linked).find((row) => row.address === address)?.value;
    const isStale = value !== undefined && differ(value, saved.value * factor);
    const { expression, region } = saved.dependence;
    if (!linked || (isStale && !expression && !region)) {
      const what = expression
        ? `the expression ${quoted(expression)}, which is not a link that GalSED can follow`
        : region
          ? `the part ${quoted(region)}`
          : 'a Python function, which is never run';
      notes.push(
        `${address} depended on ${what}. It keeps its saved value of ${formatNumber(saved.value * factor)}, with no link.`,
      );
      continue;
    }
    if (isStale)
      notes.push(
        `The link of ${address} gives ${formatNumber(value)}, where JetSeT had saved ${formatNumber(saved.value * factor)}, so it is ${timesAsLarge(Math.abs(value / (saved.value * factor)))}. The link counts, and its effect comes on top of the sizes in the other notes.`,
      );
    model = linked;
  }
  return model;
}

function distanceOf({ regions, distanceCm }: SavedModel, notes: string[]): Partial<Parameter> {
  const stated = regions.flatMap(({ name, parameters }) =>
    parameters.has('DL_cm') ? [{ ...(parameters.get('DL_cm') as SavedParameter), name }] : [],
  );
  const value = distanceCm ?? stated.at(0)?.value;
  if (value === undefined) notes.push('The saved model has no distance. DL_cm is set to 3 kpc: change it.');
  for (const { name, value: own } of stated)
    if (value !== undefined && differ(own, value))
      notes.push(
        regions.length > 1
          ? `${quoted(name)} had a DL_cm of ${kpc(own)}. A model has one distance, so it is now at ${kpc(value)}, and ${distanceEffect(own, value)}.`
          : `The saved DL_cm is ${kpc(own)}, but JetSeT ignores a change to it and computed at a distance of ${kpc(value)}. DL_cm is set to ${kpc(value)}, which keeps the spectrum: change it if you meant ${kpc(own)}, where it is ${distanceEffect(value, own)}.`,
      );
  return { value, frozen: stated.at(0)?.frozen ?? true };
}

/** The regions that JetSeT's sum leaves out. Zones here can only add up. */
function unsummed(
  { compositeExpression: text, regions, others }: SavedModel,
  notes: string[],
): SavedRegion[] {
  if (others.length > 0)
    notes.push(
      `These parts are not emitting regions, and were not carried over: ${others.map(quoted).join(', ')}.`,
    );
  if (text === undefined) return [];
  const terms = text.split('+').map((term) => term.replace(/[\s()]/g, ''));
  const known = [...regions.map(({ name }) => name), ...others];
  if (!terms.every((term, i) => known.includes(term) && terms.indexOf(term) === i)) {
    notes.push(
      `The composite expression ${quoted(text)} is not a plain sum, and was not carried over: the zones are simply added.`,
    );
    return [];
  }
  const left = regions.filter(({ name }) => !terms.includes(name));
  for (const { name } of left)
    notes.push(`${quoted(name)} is not in the composite expression, so its zone is muted.`);
  return left;
}

function settingsOf({ entries }: SavedRegion): object {
  const [nu_min, nu_max, points] = ['nu_min', 'nu_max', 'nu_size'].map((key) =>
    numberOf(valueAt(entries, 'internal_pars', key)),
  );
  return { nu_min, nu_max, points };
}

export function importJetset(bytes: Uint8Array): { model: Model; notes: string[] } {
  const saved = readSavedModel(unpickle(bytes));
  const { regions } = saved;
  const notes: string[] = [];
  const nameFor = namer();
  const zoneNames = regions.map(({ name }) => nameFor(name));
  const placed = regions.map((region, i) => {
    const own: string[] = [];
    const one = placeRegion(
      region,
      zoneNames[i],
      (name) => nameFor(regions.length > 1 ? `${zoneNames[i]}_${name}` : name),
      own,
    );
    notes.push(...own.map((note) => (regions.length > 1 ? `${zoneNames[i]}: ${note}` : note)));
    return one;
  });
  const muted = unsummed(saved, notes);
  const plain = readModel({
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    name: saved.name,
    parameters: { DL_cm: distanceOf(saved, notes) },
    variables: Object.assign({}, ...placed.map(({ variables }) => variables)),
    zones: placed.map(({ zone, region }) => ({ ...zone, muted: muted.includes(region) })),
    settings: settingsOf(regions[0]),
  });
  const places = placed.flatMap((each) => [...each.places.values()]);
  const model = withLinks(withFitRanges(plain, places, notes), placed, notes);
  if (places.some((place) => place.saved.wasFitted))
    notes.push("The errors of JetSeT's last fit were not carried over.");
  notes.push(
    "JetSeT's grid sizes were not carried over: GalSED chooses its own grids. Parameters that were not logarithmic there keep GalSED's usual scale for sliders and fits.",
  );
  const description = [`Imported from JetSeT ${saved.version}`.trim() + '.', ...notes.slice(0, -1)].join(' ');
  return { model: editModel(model, (document) => (document.description = description)), notes };
}
