/** Where a zone's light does not get out as it is computed. */
import { C_CM_PER_S, DEGREE_RAD, ELECTRON_REST_ERG, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { flatMapped } from '#core/base/lists.ts';
import { starRadiusCm } from '#core/model/laws/orbit.ts';
import type { Source } from '../../numerics/spectrum.ts';
import { moment } from '../../particles/population.ts';
import { spectrumDepth } from '../../radiation/pairs.ts';
import type { Emission } from '../emission.ts';
import { figure, lnEnergyText } from './words.ts';

const NOTABLE_DEPTH = 0.3;
/** Photons this far below the peak of a zone's spectrum are too few for their absorption to matter. */
export const FAINT = 1e-3;

/** The zone's photons per unit volume, in its own frame. */
export function emittedBy({ components }: Emission): Pick<Source, 'at' | 'to'> {
  const terms = flatMapped(components, ({ kind, terms }) => (kind === 'moving' ? terms : []));
  return {
    at: (lnEnergy) => terms.reduce((sum, { spectrum }) => sum + spectrum.at(lnEnergy), 0),
    to: Math.max(...terms.map(({ spectrum }) => spectrum.source.to)),
  };
}

export function opaqueToPairs(emission: Emission): string[] {
  const { at: emitted, to: top } = emittedBy(emission);
  const { pathCm } = emission.setting.geometry.transfer(0);
  if (!(top > 0)) return [];
  // Each gamma ray meets mostly photons just above the threshold, with a cross-section near σ_T/5.
  const rough = (lnEnergy: number): number =>
    (0.3 * SIGMA_T_CM2 * pathCm * pathCm * emitted(1 - lnEnergy) * Math.exp(lnEnergy - 1)) /
    C_CM_PER_S /
    ELECTRON_REST_ERG;
  const candidates: number[] = [];
  for (let lnEnergy = 0.5; lnEnergy < top + 0.5; lnEnergy += 1.5)
    if (rough(lnEnergy) > 0.1 * NOTABLE_DEPTH) candidates.push(lnEnergy);
  if (candidates.length === 0) return [];

  const inside = { at: (lnEnergy: number) => (emitted(lnEnergy) * pathCm) / C_CM_PER_S, from: -top, to: top };
  const depth = spectrumDepth(inside, pathCm, 1.5);
  const brightest = Math.max(...Array.from({ length: Math.ceil(top) }, (_, lnEnergy) => emitted(lnEnergy)));
  const opaque = candidates
    .filter((lnEnergy) => emitted(lnEnergy) > FAINT * brightest)
    .map((lnEnergy) => ({ lnEnergy, tau: depth(lnEnergy) }))
    .filter(({ tau }) => tau > NOTABLE_DEPTH);
  if (opaque.length === 0) return [];
  const worst = opaque.reduce((most, each) => (each.tau > most.tau ? each : most));
  const at = ({ lnEnergy }: typeof worst): string => lnEnergyText(lnEnergy);
  return [
    `the zone is opaque to its own photons above about ${at(opaque[0])} in its frame: the pair depth reaches ${figure(worst.tau)} at ${at(worst)}. ` +
      'That absorption, and the cascade, are left out.',
  ];
}

export function opaqueToScattering({ particles, setting: { geometry } }: Emission): string[] {
  let electronsPerCm3 = 0;
  for (const { particle, population } of particles)
    if (particle === 'electrons') electronsPerCm3 += moment(population, 0);
  const depth = electronsPerCm3 * SIGMA_T_CM2 * geometry.thicknessCm;
  return depth > NOTABLE_DEPTH
    ? [
        `the zone is opaque to scattering: its electrons have a Thomson depth of ${figure(depth)}, and only one scattering is computed.`,
      ]
    : [];
}

export function eclipsed({ setting: { fields } }: Emission): string[] {
  return flatMapped(fields, ({ part, light, values }) => {
    const { d_Star, theta_Star, R_Star } = values;
    if (part.type !== 'star') return [];
    if (R_Star > 0)
      return light.eclipses
        ? `the star ${part.name} eclipses the zone, so none of the zone's photons arrives.`
        : [];
    const radiusCm = starRadiusCm(values);
    const nearestCm = theta_Star > 90 ? d_Star * Math.sin(theta_Star * DEGREE_RAD) : d_Star;
    if (!(nearestCm < radiusCm)) return [];
    const where =
      d_Star < radiusCm
        ? `the zone lies inside it, ${figure(d_Star)} cm`
        : `the line of sight passes ${figure(nearestCm)} cm`;
    return `the star ${part.name} eclipses the zone: ${where} from its centre, and its radius is ${figure(radiusCm)} cm. The spectrum treats it as a point: give it R_Star.`;
  });
}
