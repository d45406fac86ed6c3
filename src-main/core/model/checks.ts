/** Whether a model's values lie within their bounds, and fit each other. */
import { quoted, suggestion } from '#core/base/errors.ts';
import { baseUnit, formatNumber, inUnit, parseQuantity } from '#core/base/units.ts';
import { boundsText, withinBounds } from './catalogue/spec.ts';
import { fail } from './json.ts';
import type { Resolved, ResolvedZone } from './resolved.ts';
import type { Slot } from './slots.ts';
import type { Part } from './types.ts';

export const unknownAddress = (slots: readonly Slot[], address: string): string =>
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

export function refuseOutput(outputs: readonly Slot[], address: string): void {
  if (outputs.some((output) => output.address === address))
    fail(address, 'is an output of the model: a link can read it, and nothing can set it');
}

/** The unit that a parameter was typed in, or else its CGS unit. */
export const shownUnit = ({ spec, parameter, measure }: Slot): string =>
  parseQuantity(parameter.value, measure).unit || baseUnit(spec.dimension);

export function shown(slot: Slot, value: number, digits = 7): string {
  const unit = shownUnit(slot);
  return `${formatNumber(inUnit(value, unit, slot.measure), digits)}${unit && ` ${unit}`}`;
}

export function checkBounds(slot: Slot, value: number): void {
  const { address, spec, parameter } = slot;
  if (withinBounds(value, spec)) return;
  const show = (cgs: number): string => shown(slot, cgs);
  const origin =
    spec.type === 'output' ? 'the model gives ' : parameter.link === undefined ? '' : 'the link gives ';
  const verdict = value < 0 && spec.min >= 0 ? 'is negative' : 'is out of bounds';
  fail(
    address,
    `${origin}${show(value)}${origin && ', which'} ${verdict}: it must be ${boundsText(spec, show)}`,
  );
}

function refuseOrder(
  slots: readonly Slot[],
  { address, values }: Resolved<Part>,
  low: string,
  high: string,
): never {
  const slot = slots[slotIndex(slots, `${address}.${low}`)];
  return fail(
    slot.address,
    `${shown(slot, values[low])} must be below ${address}.${high}, which is ${shown(slot, values[high])}`,
  );
}

/** A part that lacks a pair of values passes their comparison. */
export function checkZone(slots: readonly Slot[], zone: ResolvedZone): void {
  const { R_in, R, R_H, R_H_end } = zone.values;
  if (R_in >= R) refuseOrder(slots, zone, 'R_in', 'R');
  if (R_H >= R_H_end) refuseOrder(slots, zone, 'R_H', 'R_H_end');
  if (zone.part.geometry === 'cone' && R_H === 0)
    fail(`${zone.address}.R_H`, "a cone's base must lie above its apex: give a height above 0");
  for (const field of zone.fields) {
    const { R_Disk_in, R_Disk_out, R_Star, d_Star } = field.values;
    if (R_Disk_in >= R_Disk_out) refuseOrder(slots, field, 'R_Disk_in', 'R_Disk_out');
    if (R_Star >= d_Star) refuseOrder(slots, field, 'R_Star', 'd_Star');
  }
  for (const emitter of zone.emitters) {
    const { part, values, address } = emitter;
    if (values.gmin >= values.gmax) refuseOrder(slots, emitter, 'gmin', 'gmax');
    const { table } = part;
    if (table && (values.gmin >= table[table.length - 1][0] || values.gmax <= table[0][0]))
      fail(`${address}.gmin`, 'no part of the table lies between gmin and gmax');
    if (values.r_source === undefined) continue;
    if (values.D_0 === 0) fail(`${address}.D_0`, 'must be above 0, or no proton diffuses as far as r_source');
    if (values.W !== undefined && values.age === Infinity)
      fail(
        `${address}.age`,
        'must be finite: it is the time since the burst whose protons diffuse to r_source',
      );
  }
}
