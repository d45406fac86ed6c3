/** A zone's synchrotron light: what escapes, and what stays to be scattered. */
import { C_CM_PER_S } from '#core/base/constants.ts';
import { once } from '../numerics/cubic-table.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { densityFrom, isotropicTable, type Seed } from '../radiation/seed-table.ts';
import { Synchrotron } from '../radiation/synchrotron.ts';
import type { Geometry } from '../photons/geometry.ts';

export interface OwnLight {
  /** νL_ν per unit volume, in erg s⁻¹ cm⁻³. */
  readonly escaping: Spectrum;
  /** νu_ν averaged over the volume, in erg cm⁻³. */
  readonly inside: Spectrum;
  readonly seed: () => Seed;
}

/** How far in ln ε the seed runs below the energy at which the zone turns opaque. */
const BELOW_TURNOVER = 11;
/** A turnover this far below all the emission is as good as none. */
const NEVER = 70;

/**
 * The light `inside` as a seed. Below its source's `from`, where the depth has the logarithm `lnDepth`, α ∝ ν^(−5/3) and
 * the photons of a thin zone go as ν^(−2/3). `escaped` is the share of all the emitted power that gets out.
 */
export function seedOf(inside: Spectrum, lnDepth: number, escaped: number, { seedStep }: Resolution): Seed {
  const { from, to } = inside.source;
  const turnover = Math.min(0, 0.6 * lnDepth);
  const opaque = turnover > -NEVER;
  const photons = {
    density: densityFrom((lnEnergy) => inside.lnAt(lnEnergy)),
    from: from + (opaque ? turnover - BELOW_TURNOVER : -4),
    to,
    riseBelow: opaque ? 0 : 2 / 3,
  };
  // A zone that absorbs most of its light keeps a seed that ends abruptly.
  const sharp = escaped < 0.3;
  const table = isotropicTable(photons, seedStep / (sharp ? 3 : 1));
  return { table, lnShift: 0, scale: 1, bulkFrom: from + 2, sharp };
}

export function ownLight(
  electrons: readonly Population[],
  fieldGauss: number,
  geometry: Geometry,
  absorbed: boolean,
  resolution: Resolution,
): OwnLight {
  const process = new Synchrotron(electrons, fieldGauss, absorbed);
  const { from, to } = process;
  const thin = geometry.transfer(0);
  const sourceOf = (share: (transfer: typeof thin) => number): Spectrum => {
    const at = (lnEnergy: number): number => {
      process.compute(lnEnergy);
      return process.emissivity * share(absorbed ? geometry.transfer(process.absorptionPerCm) : thin);
    };
    return new Spectrum(
      { at, from, to, faintPartsCount: true },
      { ...resolution, spectrumWidth: 0.7 * resolution.spectrumWidth },
    );
  };
  const escaping = sourceOf(({ escape }) => escape);
  const inside = sourceOf(({ pathCm }) => pathCm / C_CM_PER_S);

  const seed = once((): Seed => {
    process.compute(from);
    const lnDepth = absorbed ? Math.log(process.absorptionPerCm * thin.pathCm) : -Infinity;
    return seedOf(inside, lnDepth, escaping.integral / process.powerErgPerCm3S(), resolution);
  });
  return { escaping, inside, seed };
}
