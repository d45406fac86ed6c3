/** The parameters that belong to data sets: their scales, and their own values of the model's parameters. */
import { located, quoted } from '#core/base/errors.ts';
import { parseQuantity } from '#core/base/units.ts';
import { defineParameter } from '#core/model/catalogue/spec.ts';
import type { ParameterRow } from '#core/model/parameters.ts';
import { slotIndex } from '#core/model/resolve.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Nuisance } from './analysis.ts';
import { refuse } from './kinds/kind.ts';
import { type FreeParameter, freeParameter } from './parameters.ts';

/** What one or more sets put in place of the model's values. */
export interface State {
  readonly sets: readonly number[];
  /** Each has the place of its parameter, or else a fixed value. */
  readonly own: readonly { readonly row: ParameterRow; readonly place?: number; readonly value: number }[];
}

export interface SetParameters {
  /** In the order of their addresses, so that the order of the files does not matter. */
  readonly parameters: readonly FreeParameter[];
  /** For each set, the place of its scale among `parameters`. */
  readonly fluxScales: readonly (number | undefined)[];
  readonly energyScales: readonly (number | undefined)[];
  readonly states: readonly State[];
}

/** A scale's range, in standard deviations to either side, and its least value. An energy scale widens what is computed. */
const SCALES = {
  'flux-scale': { key: 'fluxScale', name: 'flux_scale', label: 'Flux scale', reach: 100, least: 1e-3 },
  'energy-scale': { key: 'energyScale', name: 'energy_scale', label: 'Energy scale', reach: 10, least: 0.2 },
} as const;

function scaleParameter(
  kind: keyof typeof SCALES,
  sigma: number,
  set: number,
  setName: string,
): FreeParameter {
  const { name, label, reach, least } = SCALES[kind];
  const [min, max] = [Math.max(least, 1 - reach * sigma), 1 + reach * sigma];
  const spec = defineParameter({
    label,
    description: `A factor for all of ${setName}.`,
    type: 'calibration',
    dimension: 'none',
    initial: 1,
    min,
    max,
    scale: 'linear',
    usual: [Math.max(min, 1 - sigma), 1 + sigma],
  });
  const row: ParameterRow = {
    address: `${name}@${setName}`,
    owner: '',
    ownerKind: 'model',
    name,
    parameter: { value: 1, frozen: false, log: false },
    spec,
    measure: { dimension: 'none' },
    muted: false,
    value: 1,
    typedUnit: '',
    fitMin: undefined,
    fitMax: undefined,
    prior: { type: 'normal', mean: 1, sigma },
  };
  return freeParameter({ ...row, nuisance: { kind, sets: [set] } });
}

/** Each set's name, without its folders where that tells it from the others, and numbered where several share one. */
function namesOf(data: readonly DataSet[]): string[] {
  const short = data.map(({ name }) => /[\\/]([^\\/]+\.\w+)$/.exec(name)?.[1] ?? name);
  return data.map(({ name }, set) => {
    if (short.every((other, i) => i === set || other !== short[set])) return short[set];
    const earlier = data.slice(0, set).filter((other) => other.name === name).length;
    return earlier > 0 ? `${name} (${earlier + 1})` : name;
  });
}

interface Own {
  readonly row: ParameterRow;
  readonly value: number;
  readonly frozen: boolean;
}

/** One set of a state may name a value for all of them, but two may not disagree. */
function ownOf(state: string, members: readonly DataSet[], rows: readonly ParameterRow[]): Own[] {
  const found = new Map<string, Own>();
  for (const member of members)
    for (const { address, value: given, frozen = false } of member.own ?? [])
      located({ address: `data set ${quoted(member.name)}` }, () => {
        const row = rows[slotIndex(rows, address)];
        const value = given === undefined ? row.value : parseQuantity(given, row.measure).value;
        const earlier = found.get(address) ?? { row, value, frozen };
        if (earlier.frozen !== frozen || (frozen && earlier.value !== value))
          refuse(member, `the state ${quoted(state)} has two different values of ${address}`);
        found.set(address, earlier);
      });
  return [...found.values()];
}

export function setParametersOf(data: readonly DataSet[], rows: readonly ParameterRow[]): SetParameters {
  const names = namesOf(data);
  const stateNames = data.map(({ state }, set) => state || names[set]);
  const named = [...new Set(stateNames)].map((name) => {
    const sets = stateNames.flatMap((each, set) => (each === name ? set : []));
    return {
      name,
      sets,
      own: ownOf(
        name,
        sets.map((set) => data[set]),
        rows,
      ),
    };
  });
  const parameters = [
    ...(['flux-scale', 'energy-scale'] as const).flatMap((kind) =>
      data.flatMap(({ [SCALES[kind].key]: sigma }, set) =>
        sigma ? scaleParameter(kind, sigma, set, names[set]) : [],
      ),
    ),
    ...named.flatMap(({ name, sets, own }) =>
      own
        .filter(({ frozen }) => !frozen)
        .map(({ row, value }): FreeParameter =>
          freeParameter({
            ...row,
            address: `${row.address}@${name}`,
            value,
            nuisance: { kind: 'own', sets, of: row.address },
          }),
        ),
    ),
  ].sort((a, b) => (a.address < b.address ? -1 : 1));
  const placeOf = (kind: Nuisance['kind'], set: number, of?: string): number | undefined => {
    const place = parameters.findIndex(
      ({ nuisance }) => nuisance?.kind === kind && nuisance.of === of && nuisance.sets.includes(set),
    );
    return place < 0 ? undefined : place;
  };
  return {
    parameters,
    fluxScales: data.map((_, set) => placeOf('flux-scale', set)),
    energyScales: data.map((_, set) => placeOf('energy-scale', set)),
    states: named
      .filter(({ own }) => own.length > 0)
      .map(({ sets, own }) => ({
        sets,
        own: own.map(({ row, value }) => ({ row, value, place: placeOf('own', sets[0], row.address) })),
      })),
  };
}
