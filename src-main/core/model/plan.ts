/** What `compileModel` works out once: where each number stands, and the steps that follow links and laws. */
import { mapped } from '#core/base/lists.ts';
import { LAWS } from './catalogue/evolution.ts';
import type { Values } from './catalogue/spec.ts';
import { checkBounds, checkZone, refuseOutput, slotIndex } from './checks.ts';
import { fail } from './json.ts';
import { outputsOf } from './outputs.ts';
import type { Past, Resolved, ResolvedModel, ResolvedZone } from './resolved.ts';
import { type Slot, slotsOf } from './slots.ts';
import { following, sourcesOf, type Step, stepsOf } from './steps.ts';
import type { Emitter, Field, Light, Model, Part, Zone } from './types.ts';

/** How an evolving zone follows its time. */
export interface Clock {
  /** The index of ZONE.t. */
  readonly time: number;
  readonly steps: readonly Step[];
  /** The addresses that the steps set, and their owners. */
  readonly moving: ReadonlySet<string>;
  /** The indices of all that the zone depends on. */
  readonly sources: ReadonlySet<number>;
}

/** One owner's values: their indices and names, and what they were when last asked for. */
interface Held {
  readonly places: number[];
  readonly names: string[];
  readonly numbers: number[];
  values: Values | undefined;
}

/** A part with its values. A model's own lists are frozen, which makes them slow to read. */
interface Bound<T extends Part> {
  readonly part: T;
  readonly address: string;
  readonly held: Held | undefined;
}

interface BoundZone extends Bound<Zone> {
  readonly emitters: readonly Bound<Emitter>[];
  readonly fields: readonly Bound<Field>[];
}

function valuesIn(held: Held | undefined, numbers: readonly number[]): Values {
  if (!held) return {};
  const { places, names, numbers: last } = held;
  // An object that grows key by key is slow to copy and to read, so the first is made whole, and the rest are copies.
  if (!held.values)
    return (held.values = Object.fromEntries(places.map((i, k) => [names[k], (last[k] = numbers[i])])));
  let changed: Record<string, number> | undefined;
  for (let k = 0; k < places.length; k++)
    if (!Object.is(numbers[places[k]], last[k]))
      (changed ??= { ...held.values })[names[k]] = last[k] = numbers[places[k]];
  return changed ? (held.values = changed) : held.values;
}

function partsIn<T extends Part>(parts: readonly Bound<T>[], numbers: readonly number[]): Resolved<T>[] {
  const all = new Array<Resolved<T>>(parts.length);
  for (let i = 0; i < all.length; i++) {
    const { part, address, held } = parts[i];
    all[i] = { part, address, values: valuesIn(held, numbers) };
  }
  return all;
}

/** A model's slots carry its plan under this key, which a copy for another thread leaves behind. */
const PLAN = Symbol('plan');
const planOf = (slots: readonly Slot[]): Plan | undefined => (slots as { [PLAN]?: Plan })[PLAN];

export class Plan {
  readonly model: Model;
  readonly slots: readonly Slot[];
  readonly outputs: readonly Slot[];
  /** The slots, and then the outputs. */
  readonly all: readonly Slot[];
  readonly free: readonly number[];
  readonly steps: readonly Step[];
  /** By the address of a zone, and of each of its emitters for the zone without the others. */
  readonly clocks = new Map<string, Clock>();
  readonly #owners = new Map<string, Held>();
  readonly #zones: readonly BoundZone[];
  readonly #light: readonly Bound<Light>[] | undefined;

  constructor(model: Model, free: readonly string[], slots: readonly Slot[] = slotsOf(model)) {
    const outputs = outputsOf(model);
    this.model = model;
    this.slots = slots;
    this.outputs = outputs.map(({ slot }) => slot);
    this.all = outputs.length > 0 ? [...slots, ...this.outputs] : slots;
    for (const address of free) refuseOutput(this.outputs, address);
    this.free = free.map((address) => slotIndex(slots, address));
    this.steps = stepsOf(this.all, outputs, this.free);
    this.all.forEach(({ owner, name }, i) => {
      let held = this.#owners.get(owner);
      if (!held) this.#owners.set(owner, (held = { places: [], names: [], numbers: [], values: undefined }));
      held.places.push(i);
      held.names.push(name);
    });
    const bind = <T extends Part>(part: T, address: string): Bound<T> => ({
      part,
      address,
      held: this.#owners.get(address),
    });
    this.#zones = mapped(model.zones, (zone) => ({
      ...bind(zone, zone.name),
      emitters: mapped(zone.emitters, (part) => bind(part, `${zone.name}.${part.name}`)),
      fields: mapped(zone.fields, (part) => bind(part, `${zone.name}.${part.name}`)),
    }));
    this.#light = model.light && mapped(model.light, (part) => bind(part, part.name));
    for (const { part: zone, ...parts } of this.#zones) {
      if (!zone.evolution) continue;
      const [emitters, fields] = [parts.emitters, parts.fields].map((all) =>
        all.map(({ address }) => address),
      );
      const clock = this.#clockOf(zone, [...emitters, ...fields]);
      this.clocks.set(zone.name, clock);
      for (const emitter of emitters)
        this.clocks.set(emitter, emitters.length > 1 ? this.#clockOf(zone, [emitter, ...fields]) : clock);
    }
    Object.defineProperty(slots, PLAN, { value: this, configurable: true });
  }

  /** That of a resolved model. One that has crossed to another thread gets a new one. */
  static of({ model, slots }: Pick<ResolvedModel, 'model' | 'slots'>): Plan {
    return planOf(slots) ?? new Plan(model, [], slots);
  }

  static known(slots: readonly Slot[]): Plan {
    return planOf(slots) ?? fail('', 'a model with a past must be resolved in the thread that evaluates it');
  }

  #clockOf({ name, evolution = 'given' }: Zone, parts: readonly string[]): Clock {
    const time = slotIndex(this.all, `${name}.t`);
    const own = [name, ...parts].flatMap((owner) => this.#owners.get(owner)?.places ?? []);
    const sources = sourcesOf(this.steps, own);
    const steps = following(this.steps, [time]).filter(({ target }) => sources.has(target));
    const moving = new Set([name, `${name}.t`]);
    for (const { target } of steps) moving.add(this.all[target].address).add(this.all[target].owner);
    const input = LAWS[evolution].inputs.find((each) => moving.has(`${name}.${each}`));
    if (input)
      fail(`${name}.${input}`, `is a constant of the law "${evolution}", and its link follows ${name}.t`);
    return { time, steps, moving, sources };
  }

  /** Follows some of the steps, and checks what each gives. */
  run(steps: readonly Step[], numbers: number[]): void {
    for (const { target, compute } of steps)
      checkBounds(this.all[target], (numbers[target] = compute(numbers)));
  }

  /** The same object as in the last call, if the owner's numbers are the same. */
  valuesOf(owner: string, numbers: readonly number[]): Values {
    return valuesIn(this.#owners.get(owner), numbers);
  }

  #zoneOf({ part, address, held, emitters, fields }: BoundZone, numbers: readonly number[]): ResolvedZone {
    return {
      part,
      address,
      values: valuesIn(held, numbers),
      emitters: partsIn(emitters, numbers),
      fields: partsIn(fields, numbers),
      past: this.pastOf(address, numbers),
    };
  }

  /** That of a zone or of one of its emitters, if it has a clock. */
  pastOf(address: string, numbers: readonly number[]): Past | undefined {
    const sources = this.clocks.get(address)?.sources;
    return (
      sources && {
        slots: this.slots,
        of: address,
        numbers: numbers.map((value, i) => (sources.has(i) ? value : 0)),
      }
    );
  }

  /** The model with these numbers, all of whose steps have been run. */
  resolved(numbers: readonly number[]): ResolvedModel {
    const { model, slots, outputs } = this;
    const zones = new Array<ResolvedZone>(this.#zones.length);
    for (let i = 0; i < zones.length; i++)
      checkZone(slots, (zones[i] = this.#zoneOf(this.#zones[i], numbers)));
    return {
      model,
      distanceCm: numbers[0],
      zones,
      orbit: model.orbit && this.valuesOf('orbit', numbers),
      light: this.#light && partsIn(this.#light, numbers),
      foreground: model.foreground && {
        part: model.foreground,
        values: this.valuesOf('foreground', numbers),
      },
      slots,
      outputs,
      numbers,
    };
  }
}
