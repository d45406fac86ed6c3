/** The losses that cooling leaves out. They are plotted, and warned of when they would matter. */
import { C_CM_PER_S } from '#core/base/constants.ts';
import { once } from '../numerics/cubic-table.ts';
import { bremsstrahlungLoss, coulombLoss, spectrumLoss, thomsonLoss } from '../radiation/losses.ts';
import type { Emission } from './emission.ts';
import type { NamedLoss } from './setting.ts';

export interface LeftOutLoss extends NamedLoss {
  /** A quick upper bound on `rate`, for one that is costly. */
  readonly atMost?: NamedLoss['rate'];
}

/** No model states how fast a resting zone grows, so the warning takes a speed that nearly any would exceed. */
const SLOW_EXPANSION_CM_PER_S = 1e7;

function expansion({ setting: { zone, beaming, geometry } }: Emission): LeftOutLoss {
  const { R_H = 0 } = zone.values;
  const conical = beaming.beta > 0 && R_H > geometry.radiusCm;
  const rate = conical
    ? (beaming.bulk * beaming.beta * C_CM_PER_S) / R_H
    : SLOW_EXPANSION_CM_PER_S / geometry.radiusCm;
  return { name: conical ? 'Expansion of a conical jet' : 'Expansion at 100 km/s', rate: () => rate };
}

export function leftOutLosses(emission: Emission): LeftOutLoss[] {
  const { ownLight, setting } = emission;
  const { NH_pp = 0 } = setting.zone.values;
  const losses = [expansion(emission)];
  if (NH_pp > 0)
    losses.push(
      { name: 'Bremsstrahlung', rate: bremsstrahlungLoss(NH_pp) },
      { name: 'Coulomb collisions', rate: coulombLoss(NH_pp) },
    );
  if (ownLight) {
    const { inside } = ownLight;
    const exact = once(() => spectrumLoss({ ...inside.source, at: (lnEnergy) => inside.at(lnEnergy) }));
    losses.push({ name: 'SSC', rate: (lnGamma) => exact()(lnGamma), atMost: thomsonLoss(inside.integral) });
  }
  return losses;
}
