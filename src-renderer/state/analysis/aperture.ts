/** A data set's `sees` as ticks on a list of zones, their components (ZONE.COMPONENT) and other light. */
type Sight = readonly string[] | undefined;

const ownerOf = (name: string): string => name.split('.')[0];

export const isSeen = (sees: Sight, name: string): boolean =>
  !sees || sees.includes(name) || sees.includes(ownerOf(name));

/** With one tick turned over. A zone stands for all its components, and undefined for everything. */
export function toggledSight(sees: Sight, choices: readonly string[], name: string): Sight {
  const on = !isSeen(sees, name);
  const ticked = (each: string): boolean =>
    each === name || ownerOf(each) === name ? on : isSeen(sees, each);
  const owners = choices.filter((each) => !each.includes('.'));
  const known = owners.flatMap((owner) => {
    const parts = choices.filter((each) => each.startsWith(`${owner}.`));
    const whole = parts.length > 0 ? parts.every(ticked) : ticked(owner);
    return whole ? [owner] : parts.filter(ticked);
  });
  const strangers = (sees ?? []).filter((each) => each !== name && !choices.includes(each));
  const next = [...known, ...strangers];
  if (strangers.length === 0 && owners.every((owner) => known.includes(owner))) return undefined;
  return next.length === 0 && !choices.includes(name) ? undefined : next;
}
