/** What changes from one call of a flux model to the next. */
import { Plan } from '#core/model/plan.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Slot } from '#core/model/slots.ts';
import { following } from '#core/model/steps.ts';
import type { Zone } from '#core/model/types.ts';

/** The parameters and outputs that are free or named as varying, and all that follows them. */
export function movingIn(
  resolved: ResolvedModel,
  varying: readonly Slot[],
): { slots: Slot[]; still: number[] } {
  const { all, free, steps } = Plan.of(resolved);
  const named = new Set(varying.map(({ address }) => address));
  const moving = new Set(free);
  all.forEach(
    ({ address, parameter }, i) => named.has(address) && parameter.link === undefined && moving.add(i),
  );
  // A date is another phase in another orbit.
  if ([...moving].some((i) => all[i].ownerKind === 'orbit'))
    moving.add(all.findIndex(({ ownerKind, name }) => ownerKind === 'orbit' && name === 'phase'));
  for (const { target } of following(steps, moving)) moving.add(target);
  return {
    slots: all.filter((_, i) => moving.has(i)),
    still: all.flatMap((_, i) => (moving.has(i) ? [] : i)),
  };
}

/** The same for one zone. */
export interface Motion {
  /** Anything of the zone itself or of its fields, or the distance. */
  readonly setting: boolean;
  readonly beaming: boolean;
  /** The names of the zone's own parameters that change. */
  readonly own: readonly string[];
  /** For each emitter, the names of its parameters that change. */
  readonly emitters: readonly (readonly string[])[];
  /** By name, the fields whose light changes. */
  readonly fields: ReadonlyMap<string, 'shape' | 'density'>;
}

export const STILL: Motion = { setting: false, beaming: false, own: [], emitters: [], fields: new Map() };

const BEAMING = ['beam_obj', 'BulkFactor', 'theta'];
/** These place a zone among the bodies that shine on it. */
const PLACE = ['R_H', 'R_H_end', 'theta_open', 'm_N'];

export function motionOf(zone: Zone, moving: readonly Slot[]): Motion {
  const namesOf = (address: string): string[] =>
    moving.flatMap(({ owner, name }) => (owner === address ? name : []));
  const own = namesOf(zone.name);
  const distance = moving.some(({ address }) => address === 'DL_cm');
  const placed =
    own.some((name) => PLACE.includes(name)) ||
    zone.fields.some(({ name, type }) => type === 'disk' && namesOf(`${zone.name}.${name}`).length > 0);
  const fields = new Map<string, 'shape' | 'density'>();
  let setting = distance || own.length > 0;
  for (const { name, type } of zone.fields) {
    const names = namesOf(`${zone.name}.${name}`);
    const ofLight = names.filter((each) => each !== 'path');
    const elsewhere = type === 'galaxy' ? distance : placed && !['cmb', 'greybody', 'table'].includes(type);
    setting ||= names.length > 0;
    if (type === 'greybody' && ofLight.join() === 'U') fields.set(name, 'density');
    else if (elsewhere || ofLight.length > 0) fields.set(name, 'shape');
  }
  return {
    setting,
    beaming: own.some((name) => BEAMING.includes(name)),
    own,
    emitters: zone.emitters.map(({ name }) => namesOf(`${zone.name}.${name}`)),
    fields,
  };
}
