import { C_CM_PER_S, ELECTRON_REST_ERG, SIGMA_T_CM2 } from '../../shared/constants.ts';
import { minusLogOneMinus } from '../numerics/quadrature.ts';
import { narrowed, type Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { NearNodes } from '../particles/fresh-nodes.ts';
import { above, isEmpty, type Population, tabulate } from '../particles/population.ts';
import { type Seed, SeedSums, type SeedTable } from './seed-table.ts';

const LN_4 = Math.log(4);
const near = new NearNodes();
const harder = new SeedSums();

/** ∫ n(ε₀) F dε₀/ε₀ over all the seed photons above ε_min, given by its place on the table's lattice. */
function overSeed(
  { coefficients: c, riseBelow, perUnit }: SeedTable,
  position: number,
  cells: number,
  k: number,
): number {
  if (position < 0)
    return (c[0] + k * c[4]) * (riseBelow === 0 ? 1 : Math.exp((-riseBelow * position) / perUnit));
  if (!(position < cells)) return 0;
  const u = position - (position | 0);
  const j = 8 * (position | 0);
  return (
    c[j] +
    u * (c[j + 1] + u * (c[j + 2] + u * c[j + 3])) +
    k * (c[j + 4] + u * (c[j + 5] + u * (c[j + 6] + u * c[j + 7])))
  );
}

/** The part of that integral from photons above ε₁, which the bound q ≥ 1/4γ² leaves out. Here r = ε_min/ε₁. */
function overHarder(r: number, lnR: number, k: number): number {
  const { plain, first, second, logarithmic } = harder;
  return plain * (1 + k) + r * (first * (1 - k + 2 * lnR) - 2 * logarithmic - 2 * r * second);
}

/**
 * Inverse Compton with the full Klein–Nishina kernel: νL_ν per unit volume, in erg s⁻¹ cm⁻³, against ln ε.
 *
 * With a Doppler factor, the seed is in the Galaxy's frame and is scattered by electrons δ³n(γ/δ) (Georganopoulos,
 * Kirk & Mastichiadis 2001). The result is then the observed one over δ⁴, against ε/δ, as for any other process.
 */
export function compton(all: Population, seed: Seed, usual: Resolution, delta = 1): Source {
  const resolution = seed.sharp ? narrowed(usual, 5) : usual;
  const electrons = above(seed.sharp ? tabulate(all.shape, resolution) : all, -Math.log(delta), resolution); // δγ ≥ 1
  if (isEmpty(electrons)) return NOTHING;
  const { panelWidth } = resolution;
  const { table } = seed;
  const { lnGamma, gamma, weight, shape } = electrons;
  const { perUnit, sumsAbove } = table;
  const lnDelta = Math.log(delta);
  const cells = Math.round((table.to - table.from) * perUnit);
  const lnSeedFrom = table.from + seed.lnShift + lnDelta;
  const lnSeedTo = table.to + seed.lnShift + lnDelta;
  const factor = 0.75 * SIGMA_T_CM2 * C_CM_PER_S * ELECTRON_REST_ERG * seed.scale;
  const rScale = 0.25 / (delta * delta);

  const at = (lnEnergy: number): number => {
    const energy = Math.exp(lnEnergy);
    const lnOwn = lnEnergy + 2 * lnDelta; // the scattered energy, on the scale of the boosted seed
    const bounded = sumsAbove !== undefined && lnOwn < lnSeedTo;
    if (bounded) sumsAbove(lnOwn - lnDelta - seed.lnShift, harder);
    // ε_min = 1/[4εv(1 + v)], with v = γ/ε − 1, must not be above the hardest seed photon.
    const reach = Math.exp(-lnEnergy - (bounded ? lnOwn : lnSeedTo));
    near.place(electrons, lnEnergy, reach / (2 + 2 * Math.sqrt(1 + reach)), panelWidth);

    let total = 0;
    const { values } = near;
    for (let i = 0; i < 4 * near.count; i += 4) {
      const v = values[i];
      const u = 1 / (1 + v);
      const k = (0.5 * u) / v;
      const lnLeast = -lnEnergy - LN_4 - values[i + 1] - values[i + 2];
      let rate = overSeed(table, (lnLeast - lnSeedFrom) * perUnit, cells, k);
      if (bounded) rate -= overHarder((2 * k * rScale) / energy / energy, lnLeast - lnOwn, k);
      total += values[i + 3] * u * u * rate;
    }
    for (let i = near.firstStored; i < weight.length; i++) {
      const inverse = 1 / gamma[i];
      const u = energy * inverse;
      const recoil = 1 / (1 - u);
      const k = 0.5 * u * u * recoil;
      const lnLeast = lnEnergy - LN_4 - 2 * lnGamma[i] + minusLogOneMinus(u);
      let rate = overSeed(table, (lnLeast - lnSeedFrom) * perUnit, cells, k);
      if (bounded) rate -= overHarder(rScale * inverse * inverse * recoil, lnLeast - lnOwn, k);
      total += weight[i] * u * u * rate;
    }
    return total < 0 ? 0 : factor * total;
  };

  const to = shape.to - Math.log1p(Math.exp(Math.min(700, -LN_4 - shape.to - lnSeedTo)));
  const deepInKleinNishina = (lnG: number): boolean => lnG + lnSeedTo > 2;
  return {
    at,
    from: Math.min(seed.bulkFrom + lnDelta + 2 * shape.from - 2, shape.from - 8),
    to,
    floor: sumsAbove && table.riseBelow === 0 ? lnSeedFrom - 2 * lnDelta : -Infinity,
    kinks: [shape.from, ...shape.kinks].filter(deepInKleinNishina),
  };
}
