/** A zone's synchrotron light: what escapes, and what stays to be scattered. */
import { C_CM_PER_S } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { once } from '../numerics/cubic-table.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { type Source, Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { densityFrom, isotropicTable, type Seed } from '../radiation/seed-table.ts';
import { Synchrotron } from '../radiation/synchrotron.ts';
import type { Geometry } from '../photons/geometry.ts';

/** As much of a spectrum as its readers use. */
export type Readable = Pick<Spectrum, 'source' | 'at' | 'lnAt' | 'addTo'>;

export interface OwnLight {
  /** νL_ν per unit volume, in erg s⁻¹ cm⁻³. */
  readonly escaping: Spectrum;
  /** νu_ν averaged over the volume, in erg cm⁻³. */
  readonly inside: Readable;
  /** No less than the integral of that. */
  readonly mostInside: () => number;
  readonly seed: () => Seed;
}

/** How far in ln ε the seed runs below the energy at which the zone turns opaque. */
const BELOW_TURNOVER = 11;
/** A turnover this far below all the emission is as good as none. */
const NEVER = 70;
/** Where the depth across the whole zone is below this, the zone is taken as thin. */
const THIN = 2e-4;

/**
 * The light `inside` as a seed. Below its source's `from`, where the depth has the logarithm `lnDepth`, α ∝ ν^(−5/3) and
 * the photons of a thin zone go as ν^(−2/3). `escaped` is the share of all the emitted power that gets out.
 */
export function seedOf(inside: Readable, lnDepth: number, escaped: number, { seedStep }: Resolution): Seed {
  const { from, to } = inside.source;
  const turnover = Math.min(0, 0.6 * lnDepth);
  const opaque = turnover > -NEVER;
  const photons = {
    density: densityFrom((lnEnergy) => inside.lnAt(lnEnergy)),
    addEnergies: (total: Float64Array, lnEnergies: Float64Array) => inside.addTo(total, lnEnergies, 0, 1),
    from: from + (opaque ? turnover - BELOW_TURNOVER : -4),
    to,
    riseBelow: opaque ? 0 : 2 / 3,
  };
  // A zone that absorbs most of its light keeps a seed that ends abruptly.
  const sharp = escaped < 0.3;
  const table = isotropicTable(photons, seedStep / (sharp ? 3 : 1));
  return { table, lnShift: 0, scale: 1, bulkFrom: from + 2, sharp };
}

/** One spectrum below the end of its source, and a multiple of another from there up. */
function spliced(source: Source, low: Spectrum, high: Spectrum, factor: number): Readable {
  const [join, lnFactor] = [low.source.to, Math.log(factor)];
  const lnAt = (lnEnergy: number): number =>
    lnEnergy < join ? low.lnAt(lnEnergy) : lnFactor + high.lnAt(lnEnergy);
  return {
    source,
    lnAt,
    at: (lnEnergy) => exp(lnAt(lnEnergy)),
    addTo(total, lnEnergies, shift, scale) {
      low.addTo(total, lnEnergies, shift, scale);
      high.addTo(total, lnEnergies, shift, scale * factor, join);
    },
  };
}

export function ownLight(
  electrons: readonly Population[],
  fieldGauss: number,
  geometry: Geometry,
  absorbed: boolean,
  resolution: Resolution,
): OwnLight {
  const process = new Synchrotron(electrons, fieldGauss);
  const { from, to } = process;
  const { pathCm } = geometry.transfer(0);
  if (absorbed) process.compute(from);
  const lnAbsorption = absorbed ? Math.log(process.absorptionPerCm) : -Infinity;
  // α falls at least as fast as ν^(−5/3).
  const thinAbove = Math.min(to, from + 0.6 * (lnAbsorption + Math.log((2 * geometry.radiusCm) / THIN)));
  const escapingAt = (lnEnergy: number): number => {
    const thin = lnEnergy >= thinAbove;
    process.compute(lnEnergy, !thin);
    return thin ? process.emissivity : process.emissivity * geometry.transfer(process.absorptionPerCm).escape;
  };
  const insideAt = (lnEnergy: number): number => {
    process.compute(lnEnergy, absorbed);
    return (process.emissivity * geometry.transfer(process.absorptionPerCm).pathCm) / C_CM_PER_S;
  };
  const finer = { ...resolution, spectrumWidth: 0.7 * resolution.spectrumWidth };
  const escaping = new Spectrum({ at: escapingAt, from, to, faintPartsCount: true }, finer);
  const thick = new Spectrum({ at: insideAt, from, to: thinAbove, faintPartsCount: true }, finer);
  const inside = spliced({ at: insideAt, from, to }, thick, escaping, pathCm / C_CM_PER_S);
  const seed = once((): Seed =>
    seedOf(
      inside,
      lnAbsorption + Math.log(pathCm),
      escaping.integral / process.powerErgPerCm3S(),
      resolution,
    ),
  );
  return { escaping, inside, seed, mostInside: () => (process.powerErgPerCm3S() * pathCm) / C_CM_PER_S };
}
