import type { ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';

/** The addresses that these parameters' links read. */
export const readByLinks = (rows: readonly ParameterRow[]): Set<string> =>
  new Set(rows.flatMap(({ parameter }) => parameter.link?.match(/[\w.]+/g) ?? []));

/** False for a frozen parameter that can change nothing in this model. The filter and the full table still have it. */
export function applies(
  { name, owner, address, parameter, ownerKind }: ParameterRow,
  model: Model,
  linked: ReadonlySet<string>,
): boolean {
  const [zoneName, partName] = owner.split('.');
  const zone = model.zones.find((each) => each.name === zoneName);
  if (!zone || !parameter.frozen || linked.has(address)) return true;
  const emitter = zone.emitters.find((each) => each.name === partName);
  if (emitter && (name === 'D_0' || name === 'delta_D')) {
    const { value, link } = emitter.parameters.D_0;
    return link !== undefined || parseFloat(String(value)) !== 0;
  }
  const beamed = zone.kind === 'beamed';
  if (ownerKind === 'zone' && name === 'NH_cold_to_rel_e') return beamed;
  if (ownerKind === 'zone' && name === 'R_H')
    return (
      zone.geometry === 'cone' ||
      linked.has(`${owner}.jet_separation`) ||
      zone.fields.some(({ type }) => type === 'disk')
    );
  if (ownerKind !== 'field') return true;
  if (name === 'path') return zone.fields.some((field) => field.name === partName && field.absorbs);
  return name !== 'theta_Disk' || !beamed;
}
