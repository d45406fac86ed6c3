/** The wording of the drop-downs that the grid and the wizard share. */
import { type Normalisation, NORMALISATIONS } from '#core/model/catalogue/emitters.ts';
import { emitterPresences } from '#core/model/catalogue/presence.ts';
import type { Emitter, Zone } from '#core/model/types.ts';

/** Those that this emitter can have in this zone. */
export function normalisationChoices({ type, parameters }: Emitter, zone: Zone): [Normalisation, string][] {
  const injected = zone.evolution
    ? 'evolved, by L_inj'
    : type === 'protons'
      ? 'by power L_inj'
      : 'cooled, by L_inj';
  return NORMALISATIONS.filter(
    (name) => emitterPresences(type, { r_source: parameters.r_source, [name]: 1 }, zone)[name] === true,
  ).map((name) => [name, { N: 'by density N', W: 'by energy W', L_inj: injected }[name]]);
}

export const COORDINATES = [
  ['galactic', 'at l and b'],
  ['equatorial', 'at RA and Dec, in degrees or as 05:34:31.9'],
] as const;
