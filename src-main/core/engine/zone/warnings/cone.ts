/** What a cone takes from its base alone, or leaves out. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import { starViewOf } from '../../photons/field.ts';
import { isEclipsed } from '../../photons/star.ts';
import type { Emission } from '../emission.ts';
import { spanOf } from '../cone.ts';
import { figure } from './words.ts';

export function beyondTheCone({ setting: { part, values, beaming, fields }, particles }: Emission): string[] {
  if (part.geometry !== 'cone') return [];
  const warnings: string[] = [];
  if (Math.sin(beaming.thetaDeg * DEGREE_RAD) < Math.sin(values.theta_open * DEGREE_RAD))
    warnings.push(
      `the line of sight lies inside the cone, whose half-angle is ${figure(values.theta_open)}°. The jet is taken as narrow, so its absorption and its one Doppler factor are rough.`,
    );
  if (particles.some(({ secondary }) => secondary) && spanOf(values) > 1)
    warnings.push(
      "a cone's secondary electrons are those of its base, thinned out as its other particles are. Those made further out are left out.",
    );
  for (const field of fields.filter((each) => each.part.type === 'star')) {
    const { name, absorbs } = field.part;
    if (isEclipsed(starViewOf(field.values)))
      warnings.push(`the star ${name} hides the base of the cone, and that eclipse is left out.`);
    if (absorbs && values.R_H_end > field.values.d_Star)
      warnings.push(
        `the pair depth of the star ${name} is that of the cone's base, which is too great for light made beyond ${figure(field.values.d_Star)} cm.`,
      );
  }
  return warnings;
}
