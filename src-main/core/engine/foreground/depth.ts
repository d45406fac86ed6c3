import { C_CM_PER_S, ELECTRON_REST_ERG, EV_ERG } from '#core/base/constants.ts';
import type { Dust, Photoelectric } from '#core/model/catalogue/foreground.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { LN_HZ_PER_ENERGY } from '../photons/planck.ts';
import type { Depth } from '../radiation/pairs.ts';
import { EXTINCTION_CURVES } from './dust.ts';
import { freeFreeDepth, LYMAN_KEV, photoelectricCrossSection } from './gas.ts';

const KEV_PER_ENERGY = ELECTRON_REST_ERG / (1e3 * EV_ERG);
const DEPTH_PER_MAGNITUDE = 0.4 * Math.LN10;

/** The optical depth of gas, dust and ionised gas together, against the observed ln ε. It is always finite. */
export function foregroundDepth(
  { photoelectric = 'tbabs', dust = 'f99' }: { readonly photoelectric?: Photoelectric; readonly dust?: Dust },
  { N_H = 0, E_BV = 0, R_V = 3.1, EM = 0, T_e = 1e4 }: Values,
): Depth {
  const curve = E_BV > 0 ? EXTINCTION_CURVES[dust](R_V) : undefined;
  return (lnEnergy) => {
    const energyKeV = Math.exp(lnEnergy) * KEV_PER_ENERGY;
    const nuHz = Math.exp(lnEnergy + LN_HZ_PER_ENERGY);
    let depth = N_H > 0 ? N_H * photoelectricCrossSection(photoelectric, energyKeV) : 0;
    // Above the Lyman limit, what the grains absorb is part of the photoelectric cross-section.
    if (curve && energyKeV < LYMAN_KEV)
      depth += DEPTH_PER_MAGNITUDE * R_V * E_BV * Math.max(0, curve((1e-4 * nuHz) / C_CM_PER_S));
    if (EM > 0) depth += freeFreeDepth(nuHz, T_e, EM) || 0; // ∞ × 0 at absurd values
    return Math.min(depth, Number.MAX_VALUE);
  };
}
