/** The wording of the drop-downs that the grid and the wizard share. */
import type { Normalisation, Particle } from '#core/model/catalogue/emitters.ts';

export const normalisationChoices = (particle: Particle): [Normalisation, string][] => [
  ['N', 'by density N'],
  ['W', 'by energy W'],
  ...(particle === 'electrons' ? [['L_inj', 'cooled, by L_inj'] as [Normalisation, string]] : []),
];
