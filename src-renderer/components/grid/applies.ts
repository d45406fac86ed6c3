import type { ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';

/** False for a frozen parameter that can change nothing in this model. The filter and the full table still have it. */
export function applies(
  { name, owner, address, parameter, ownerKind }: ParameterRow,
  model: Model,
  linked: ReadonlySet<string>,
): boolean {
  const [zoneName, partName] = owner.split('.');
  const zone = model.zones.find((each) => each.name === zoneName);
  if (!zone || !parameter.frozen || linked.has(address)) return true;
  const beamed = zone.kind === 'beamed';
  if (ownerKind === 'zone' && name === 'NH_cold_to_rel_e') return beamed;
  if (ownerKind === 'zone' && name === 'R_H') return zone.fields.some(({ type }) => type === 'disk');
  if (ownerKind !== 'field') return true;
  if (name === 'path') return zone.fields.some((field) => field.name === partName && field.absorbs);
  return name !== 'theta_Disk' || !beamed;
}
