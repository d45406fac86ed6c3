/** The responses of a model's zones, for each set of the values that do not vary: one set, or one for each phase. */
import { afresh } from '#core/base/memo.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Slot } from '#core/model/slots.ts';
import type { Setting } from '../../processes/process.ts';
import { plannedIn, type Wanted } from '../../zone/emission.ts';
import { settingOf } from '../../zone/setting.ts';
import { resolutionOf, type View, ZonePath } from '../light-path.ts';
import { motionOf, movingIn } from './motion.ts';
import { ZoneResponse } from './zone-response.ts';

/** The store is emptied at this many sets. */
const MOST_SETS = 100;

export interface Prepared {
  readonly response: ZoneResponse;
  /** The zone's setting and its path to the observer, if they never change. */
  readonly fixed?: { readonly setting: Setting; readonly path: ZonePath };
}

/** One for each zone, unless it is muted or nothing of it is wanted. */
type Responses = readonly (Prepared | undefined)[];

export function createResponses(
  varying: readonly Slot[],
  view: View,
  wanted: Wanted,
): (resolved: ResolvedModel) => Responses {
  let slots: readonly Slot[] | undefined;
  let moving: ReturnType<typeof movingIn>;
  let sets: { readonly numbers: readonly number[]; readonly responses: Responses }[] = [];

  const prepare = (resolved: ResolvedModel): Responses =>
    resolved.zones.map((zone) => {
      const components = plannedIn(zone.part).filter((component) => wanted(component, zone.part.name));
      if (zone.part.muted || components.length === 0) return undefined;
      const motion = motionOf(zone.part, moving.slots);
      const setting = settingOf(zone, resolved.distanceCm, resolutionOf(resolved), afresh);
      return {
        response: new ZoneResponse(zone, setting, components, motion, view.lnEnergy),
        fixed: motion.setting
          ? undefined
          : { setting, path: new ZonePath({ setting }, resolved.distanceCm, view, afresh) },
      };
    });

  function agrees(known: readonly number[], numbers: readonly number[]): boolean {
    const { still } = moving;
    for (let i = 0; i < still.length; i++) if (!Object.is(known[still[i]], numbers[still[i]])) return false;
    return true;
  }

  return (resolved) => {
    if (resolved.slots !== slots) [slots, moving, sets] = [resolved.slots, movingIn(resolved, varying), []];
    for (const { numbers, responses } of sets) if (agrees(numbers, resolved.numbers)) return responses;
    const responses = prepare(resolved);
    if (sets.length >= MOST_SETS) sets = [];
    sets.push({ numbers: resolved.numbers, responses });
    return responses;
  };
}
