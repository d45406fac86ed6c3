/** Links that are valid, and almost surely not what was meant: an angle enters in degrees, and cos takes radians. */
import { parseQuantity, unitsOf } from '#core/base/units.ts';
import { Plan } from './plan.ts';
import type { ResolvedModel } from './resolved.ts';
import type { Slot } from './slots.ts';
import { following } from './steps.ts';

/** An argument that moves by more than this for each degree has not been turned into radians. */
const BARE_SLOPE = 0.2;
const NUDGE_DEG = 1e-4;

const isAngle = ({ spec, ownerKind, parameter, measure }: Slot): boolean =>
  spec.dimension === 'angle' ||
  (ownerKind === 'variable' && unitsOf('angle').includes(parseQuantity(parameter.value, measure).unit));

export function linkWarnings(resolved: ResolvedModel): string[] {
  const { all, steps } = Plan.of(resolved);
  const warnings = new Set<string>();
  for (const { target, link } of steps)
    if (link?.inRadians && all[target].spec.dimension === 'angle' && !all[target].muted)
      warnings.add(
        `${all[target].address}: its link gives the radians of ${link.inRadians}, and the angle is in degrees. Use ${link.inRadians}d.`,
      );
  if (!steps.some(({ link }) => link?.ofRadians.length)) return [...warnings];

  // Each angle is nudged in turn, so that one that comes through other links is found too.
  all.forEach((angle, index) => {
    if (!isAngle(angle)) return;
    const nudged = resolved.numbers.slice();
    nudged[index] += NUDGE_DEG;
    for (const { target, link, gather, compute } of following(steps, [index])) {
      const { address, muted } = all[target];
      for (const { name, argument } of muted ? [] : (link?.ofRadians ?? []))
        if (Math.abs(argument(gather(nudged)) - argument(gather(resolved.numbers))) > BARE_SLOPE * NUDGE_DEG)
          warnings.add(
            `${address}: its link gives ${name} the angle ${angle.address}, which is in degrees, and ${name} takes radians. Use ${name}d.`,
          );
      if (!isAngle(all[target])) nudged[target] = compute(nudged);
    }
  });
  return [...warnings];
}
