/** A disk, a line region and a torus as rings around the axis on which the zone sits. docs/physics.md defines them. */
import { C_CM_PER_S } from '#core/base/constants.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { forGaussNodes } from '../numerics/quadrature.ts';
import { type Glow, lnThermalEnergy } from './planck.ts';

/** `amount` is the ring's energy density at the zone, in erg cm⁻³. */
export interface Ring extends Glow {
  readonly luminosityErgPerS: number;
  /** The angle between the axis and the ring's photons as they pass the zone: 0 when they come from behind. */
  readonly polarRad: number;
}

/** A ring of some radius that lies `belowCm` under the zone, and shines equally in all directions. */
function ring(lnTheta: number, luminosityErgPerS: number, radiusCm: number, belowCm: number): Ring {
  const amount = luminosityErgPerS / (4 * Math.PI * C_CM_PER_S) / (radiusCm ** 2 + belowCm ** 2);
  return { lnTheta, amount, luminosityErgPerS, polarRad: Math.atan2(radiusCm, belowCm) };
}

/** T ∝ r^−3/4, so a ring's luminosity goes as d(1/r). */
export function diskRings(
  { L_Disk, T_Disk, R_Disk_in, R_Disk_out }: Values,
  heightCm: number,
  widest: number,
): Ring[] {
  const span = Math.min(40, Math.log1p((R_Disk_out - R_Disk_in) / R_Disk_in)); // nothing shines from further out
  const rings: Ring[] = [];
  forGaussNodes(0, span, widest, (lnR, weight) => {
    const share = (weight * Math.exp(-lnR)) / -Math.expm1(-span);
    rings.push(
      ring(lnThermalEnergy(T_Disk) - 0.75 * lnR, L_Disk * share, R_Disk_in * Math.exp(lnR), heightCm),
    );
  });
  return rings;
}

/** The density of light diverges on a shell of no thickness, so no zone comes nearer than this part of its radius. */
const SHELL_THICKNESS = 1e-6;

/** Rings evenly spread in the logarithm of their distance from the zone, which favours the near side. */
export function shellRings(
  { tau_BLR, R_BLR, T_BLR }: Values,
  diskErgPerS: number,
  heightCm: number,
  widest: number,
): Ring[] {
  const given = Math.max(heightCm / R_BLR, SHELL_THICKNESS);
  const height = Math.abs(given - 1) < SHELL_THICKNESS ? 1 + SHELL_THICKNESS : given;
  const nearest = Math.abs(height - 1);
  const span = Math.log1p((2 * Math.min(1, height)) / nearest);
  const rings: Ring[] = [];
  forGaussNodes(0, span, widest * Math.min(0.5, span / 5), (lnD, weight) => {
    const scale = (nearest / height) * nearest;
    const versine = (scale * Math.expm1(2 * lnD)) / 2; // 1 − cos of the ring's angle from the pole
    const share = (weight * scale * Math.exp(2 * lnD)) / 2;
    const radius = Math.sqrt(Math.max(0, versine * (2 - versine)));
    rings.push(
      ring(
        lnThermalEnergy(T_BLR),
        tau_BLR * diskErgPerS * share,
        radius * R_BLR,
        (height - 1 + versine) * R_BLR,
      ),
    );
  });
  return rings;
}

export const torusRings = ({ tau_DT, R_DT, T_DT }: Values, diskErgPerS: number, heightCm: number): Ring[] => [
  ring(lnThermalEnergy(T_DT), tau_DT * diskErgPerS, R_DT, heightCm),
];
