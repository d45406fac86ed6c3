import { type Beaming, beamingOf } from '#core/model/catalogue/zones.ts';
import type { Resolved, ResolvedZone } from '#core/model/resolve.ts';
import type { Field } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { isotropicGain, type PhotonField, photonField } from '../photons/field.ts';
import { type LossRate, planckLoss, spectrumLoss, thomsonLoss } from '../radiation/losses.ts';
import { type Geometry, geometryOf } from './geometry.ts';
import { numbersOf, type Reuse } from './reuse.ts';

export interface ZoneField extends Resolved<Field> {
  readonly light: PhotonField;
}

/** Where a zone's particles are: its shape, its motion, and the fields that are not muted. */
export interface Setting {
  readonly zone: ResolvedZone;
  readonly resolution: Resolution;
  readonly geometry: Geometry;
  readonly beaming: Beaming;
  readonly fields: readonly ZoneField[];
}

export function settingOf(zone: ResolvedZone, resolution: Resolution, reuse: Reuse): Setting {
  const { R, R_in, R_H = 0, beam_obj, BulkFactor, theta } = zone.values;
  const geometry = reuse('geometry', [R, R_in], () => geometryOf(R, R_in));
  const beaming = reuse('beaming', [beam_obj, BulkFactor, theta], () => beamingOf(zone.values));
  // A muted disk still lights the line region and the torus, so that each can be seen alone.
  const disks = zone.fields.filter(({ part }) => part.type === 'disk');
  const site = {
    beaming,
    heightCm: R_H,
    viewingDeg: zone.part.kind === 'beamed' ? beaming.thetaDeg : (disks[0]?.values.theta_Disk ?? 0),
    diskErgPerS: disks.reduce((sum, { values }) => sum + values.L_Disk, 0),
  };
  const fields = zone.fields
    .filter(({ part }) => !part.muted)
    .map((field) => {
      const { part, values, address } = field;
      const own =
        part.type === 'disk' && zone.part.kind !== 'beamed'
          ? { ...site, viewingDeg: values.theta_Disk }
          : site;
      const inputs = [part, resolution, beaming, R_H, own.viewingDeg, own.diskErgPerS, ...numbersOf(values)];
      return reuse('field', inputs, () => ({
        part,
        values,
        address,
        light: photonField(part, values, own, resolution),
      }));
    });
  return { zone, resolution, geometry, beaming, fields };
}

export const magneticDensity = ({ zone }: Setting): number => zone.values.B ** 2 / (8 * Math.PI);

/** For its losses alone, a field is isotropic in the zone, at Γ(1 + β²/3)T and Γ²(1 + β²/3)U. */
function fieldLoss({ glows, energy }: PhotonField, beaming: Beaming): LossRate {
  const densityGain = isotropicGain(beaming);
  const energyGain = densityGain / beaming.bulk;
  if (!glows) return spectrumLoss(energy, energyGain, densityGain);
  return planckLoss(
    glows.map(({ lnTheta, amount }) => ({
      lnTheta: lnTheta + Math.log(energyGain),
      amount: amount * densityGain,
    })),
  );
}

export interface NamedLoss {
  readonly name: string;
  readonly rate: LossRate;
}

/** The losses that cool a zone's electrons. */
export const coolingLosses = (setting: Setting): NamedLoss[] => [
  { name: 'Synchrotron', rate: thomsonLoss(magneticDensity(setting)) },
  ...setting.fields.map(({ part, light }) => ({
    name: `Inverse Compton on ${part.name}`,
    rate: fieldLoss(light, setting.beaming),
  })),
];

export function totalRate(losses: readonly NamedLoss[]): LossRate {
  return (lnGamma) => {
    let total = 0;
    for (const { rate } of losses) total += rate(lnGamma);
    return total;
  };
}
