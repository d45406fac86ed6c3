/** What `compileModel` works out once: where each number stands, and the steps that follow links and laws. */
import { LAWS } from './catalogue/evolution.ts';
import type { Values } from './catalogue/spec.ts';
import { checkBounds, checkZone, refuseOutput, slotIndex } from './checks.ts';
import { fail } from './json.ts';
import { outputsOf } from './outputs.ts';
import type { Resolved, ResolvedModel, ResolvedZone } from './resolved.ts';
import { type Slot, slotsOf } from './slots.ts';
import { following, sourcesOf, type Step, stepsOf } from './steps.ts';
import type { Model, Part, Zone } from './types.ts';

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
  /** By the zone's name. */
  readonly clocks = new Map<string, Clock>();
  /** The indices of each owner's values. */
  readonly #places = new Map<string, number[]>();
  readonly #first = new Map<string, Values>();

  constructor(model: Model, free: readonly string[], slots: readonly Slot[] = slotsOf(model)) {
    const outputs = outputsOf(model);
    this.model = model;
    this.slots = slots;
    this.outputs = outputs.map(({ slot }) => slot);
    this.all = outputs.length > 0 ? [...slots, ...this.outputs] : slots;
    for (const address of free) refuseOutput(this.outputs, address);
    this.free = free.map((address) => slotIndex(slots, address));
    this.steps = stepsOf(this.all, outputs, this.free);
    this.all.forEach(({ owner }, i) => this.#places.get(owner)?.push(i) ?? this.#places.set(owner, [i]));
    for (const zone of model.zones) if (zone.evolution) this.clocks.set(zone.name, this.#clockOf(zone));
    Object.defineProperty(slots, PLAN, { value: this, configurable: true });
  }

  /** That of a resolved model. One that has crossed to another thread gets a new one. */
  static of({ model, slots }: Pick<ResolvedModel, 'model' | 'slots'>): Plan {
    return planOf(slots) ?? new Plan(model, [], slots);
  }

  static known(slots: readonly Slot[]): Plan {
    return planOf(slots) ?? fail('', 'a model with a past must be resolved in the thread that evaluates it');
  }

  #clockOf({ name, evolution = 'given' }: Zone): Clock {
    const time = slotIndex(this.all, `${name}.t`);
    const own = this.all.flatMap(({ owner }, i) => (owner === name || owner.startsWith(`${name}.`) ? i : []));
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

  valuesOf(owner: string, numbers: readonly number[]): Values {
    const places = this.#places.get(owner) ?? [];
    // A copy of the first is quicker to make, and to read, than an object that grows key by key.
    const values: Record<string, number> = { ...this.#first.get(owner) };
    for (const i of places) values[this.all[i].name] = numbers[i];
    if (this.clocks.size > 0 && !this.#first.has(owner))
      this.#first.set(owner, Object.fromEntries(Object.entries(values)));
    return values;
  }

  #zoneOf(zone: Zone, numbers: readonly number[]): ResolvedZone {
    const inside = <T extends Part>(part: T): Resolved<T> =>
      this.#partOf(part, `${zone.name}.${part.name}`, numbers);
    const clock = this.clocks.get(zone.name);
    return {
      part: zone,
      address: zone.name,
      values: this.valuesOf(zone.name, numbers),
      emitters: zone.emitters.map(inside),
      fields: zone.fields.map(inside),
      past: clock && {
        slots: this.slots,
        numbers: numbers.map((value, i) => (clock.sources.has(i) ? value : 0)),
      },
    };
  }

  #partOf<T extends Part>(part: T, address: string, numbers: readonly number[]): Resolved<T> {
    return { part, address, values: this.valuesOf(address, numbers) };
  }

  /** The model with these numbers, all of whose steps have been run. */
  resolved(numbers: readonly number[]): ResolvedModel {
    const { model, slots, outputs } = this;
    const zones = model.zones.map((zone) => this.#zoneOf(zone, numbers));
    for (const zone of zones) checkZone(slots, zone);
    return {
      model,
      distanceCm: numbers[0],
      zones,
      orbit: model.orbit && this.valuesOf('orbit', numbers),
      light: model.light?.map((part) => this.#partOf(part, part.name, numbers)),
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
