/** Turns a model into plain CGS numbers: units read, links followed and bounds checked. */
import { boundsText, type Values, withinBounds } from './catalogue/spec.ts';
import { located, quoted, suggestion } from '#core/base/errors.ts';
import { baseUnit, formatNumber, inUnit, isEnergyUnit, parseQuantity } from '#core/base/units.ts';
import { fail } from './json.ts';
import { type Link, parseLink } from './links.ts';
import { type Slot, slotsOf } from './slots.ts';
import type { Emitter, Field, Model, Part, Zone } from './types.ts';

/** A zone, emitter or field beside the values of its parameters. */
export interface Resolved<T extends Part> {
  readonly part: T;
  readonly address: string;
  readonly values: Values;
}

export interface ResolvedZone extends Resolved<Zone> {
  readonly emitters: readonly Resolved<Emitter>[];
  readonly fields: readonly Resolved<Field>[];
}

/** What the engine computes from. Muted parts are still here. */
export interface ResolvedModel {
  readonly model: Model;
  readonly distanceCm: number;
  readonly zones: readonly ResolvedZone[];
  readonly slots: readonly Slot[];
  /** The value of each slot, in CGS. */
  readonly numbers: readonly number[];
}

interface Step {
  readonly target: number;
  readonly link: Link;
  readonly inputs: readonly number[];
  readonly scales: readonly number[];
}

const unknownAddress = (slots: readonly Slot[], address: string): string =>
  suggestion(
    address,
    slots.map((slot) => slot.address),
  );

/** The index of a parameter's slot, or an error that suggests the address meant. */
export function slotIndex(slots: readonly Slot[], address: string): number {
  const index = slots.findIndex((slot) => slot.address === address);
  return index >= 0
    ? index
    : fail(quoted(address).slice(1, -1), `no such parameter; ${unknownAddress(slots, address)}`);
}

/** In a link to a Lorentz factor, a variable typed as an energy counts in the particle's rest energy. */
function inputScale(input: Slot, { measure }: Slot): number {
  if (input.ownerKind !== 'variable' || measure.dimension !== 'lorentz') return 1;
  return isEnergyUnit(parseQuantity(input.parameter.value, input.measure).unit)
    ? 1 / (measure.restEnergyErg ?? 1)
    : 1;
}

/** The links, each after those that it reads. */
function orderLinks(slots: readonly Slot[], free: readonly number[]): Step[] {
  const waiting = new Map<number, Step>();
  let indices: Map<string, number> | undefined;
  slots.forEach((slot, target) => {
    const { address, parameter } = slot;
    const text = parameter.link;
    if (text === undefined || free.includes(target)) return;
    const known = (indices ??= new Map(slots.map((each, i) => [each.address, i])));
    const link = located({ address }, () => parseLink(text));
    const inputs = link.inputs.map(
      (name) =>
        known.get(name) ??
        fail(
          address,
          `the link names ${quoted(name)}, which is not a parameter; ${unknownAddress(slots, name)}`,
        ),
    );
    waiting.set(target, { target, link, inputs, scales: inputs.map((i) => inputScale(slots[i], slot)) });
  });
  const ordered: Step[] = [];
  for (const start of waiting.values()) {
    const path = [start]; // a stack of our own, since a chain of links may be thousands long
    while (path.length > 0) {
      const step = path[path.length - 1];
      const next = waiting.get(step.inputs.find((i) => waiting.has(i)) ?? -1);
      if (next && path.includes(next)) {
        const cycle = [...path.slice(path.indexOf(next)), next].map(({ target }) => slots[target].address);
        fail(cycle[0], `the links form a cycle: ${cycle.join(' → ')}`);
      }
      if (next) path.push(next);
      else {
        waiting.delete(step.target);
        ordered.push(step);
        path.pop();
      }
    }
  }
  return ordered;
}

/** A CGS value in the unit that its parameter was typed in. */
function shown({ spec, parameter, measure }: Slot, value: number): string {
  const unit = parseQuantity(parameter.value, measure).unit || baseUnit(spec.dimension);
  return `${formatNumber(inUnit(value, unit, measure), 7)}${unit && ` ${unit}`}`;
}

function checkBounds(slot: Slot, value: number): void {
  const { address, spec, parameter } = slot;
  if (withinBounds(value, spec)) return;
  const show = (cgs: number): string => shown(slot, cgs);
  const what = `${parameter.link === undefined ? '' : 'the link gives '}${show(value)}`;
  const verdict = value < 0 && spec.min >= 0 ? 'is negative' : 'is out of bounds';
  fail(
    address,
    `${what}${parameter.link === undefined ? '' : ', which'} ${verdict}: it must be ${boundsText(spec, show)}`,
  );
}

function checkBelow(
  slots: readonly Slot[],
  { address, values }: Resolved<Part>,
  low: string,
  high: string,
): void {
  if (!(values[low] >= values[high])) return; // a part may have neither
  const slot = slots[slotIndex(slots, `${address}.${low}`)];
  fail(
    slot.address,
    `${shown(slot, values[low])} must be below ${address}.${high}, which is ${shown(slot, values[high])}`,
  );
}

function checkZone(slots: readonly Slot[], zone: ResolvedZone): void {
  checkBelow(slots, zone, 'R_in', 'R');
  for (const field of zone.fields) checkBelow(slots, field, 'R_Disk_in', 'R_Disk_out');
  for (const emitter of zone.emitters) {
    checkBelow(slots, emitter, 'gmin', 'gmax');
    const {
      part: { table },
      values,
      address,
    } = emitter;
    if (table && (values.gmin >= table[table.length - 1][0] || values.gmax <= table[0][0]))
      fail(`${address}.gmin`, 'no part of the table lies between gmin and gmax');
  }
}

/**
 * Resolves a model once, for a fit or a sweep to feed it vectors: CGS values for the `free` addresses, in order.
 * A free address overrides its link. A vector that makes the model invalid throws an InputError.
 */
export function compileModel(
  model: Model,
  free: readonly string[],
): (vector: ArrayLike<number>) => ResolvedModel {
  if (!model?.variables || !model.settings) fail('', 'this is not a model that parseModel or readModel gave');
  const slots = slotsOf(model);
  const freeIndices = free.map((address) => slotIndex(slots, address));
  const typed = slots.map(({ address, parameter: { value }, measure }) =>
    typeof value === 'number' ? value : located({ address }, () => parseQuantity(value, measure).value),
  );
  const steps = orderLinks(slots, freeIndices);
  slots.forEach((slot, i) => {
    if (slot.parameter.link === undefined && !freeIndices.includes(i)) checkBounds(slot, typed[i]);
  });

  return (vector) => {
    const numbers = typed.slice();
    freeIndices.forEach((index, i) => checkBounds(slots[index], (numbers[index] = vector[i])));
    for (const { target, link, inputs, scales } of steps)
      checkBounds(
        slots[target],
        (numbers[target] = link.compute(inputs.map((index, i) => numbers[index] * scales[i]))),
      );

    let next = slots.findIndex(({ ownerKind }) => ownerKind === 'zone'); // the parts follow in the slots' order
    const valuesOf = (part: Part): Values => {
      const values: Record<string, number> = {};
      for (const name in part.parameters) values[name] = numbers[next++];
      return values;
    };
    const zones = model.zones.map((zone) => {
      const inside = <T extends Part>(part: T): Resolved<T> => ({
        part,
        address: `${zone.name}.${part.name}`,
        values: valuesOf(part),
      });
      const values = valuesOf(zone);
      return {
        part: zone,
        address: zone.name,
        values,
        emitters: zone.emitters.map(inside),
        fields: zone.fields.map(inside),
      };
    });
    for (const zone of zones) checkZone(slots, zone);
    return { model, distanceCm: numbers[0], zones, slots, numbers };
  };
}

export const resolveModel = (model: Model): ResolvedModel => compileModel(model, [])([]);
