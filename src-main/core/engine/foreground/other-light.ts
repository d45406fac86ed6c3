/** Light that belongs to no zone, as it would be seen without a foreground. */
import {
  C_CM_PER_S,
  E_ESU,
  ELECTRON_REST_ERG,
  FINE_STRUCTURE,
  K_B_ERG_PER_K,
  M_E_G,
} from '#core/base/constants.ts';
import { logInterpolant, type Table } from '#core/base/table.ts';
import type { LightType } from '#core/model/catalogue/light.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { integrate } from '../numerics/quadrature.ts';
import { LN_HZ_PER_ENERGY, lnThermalEnergy, planckEnergy } from '../photons/planck.ts';
import { radioGaunt } from './gas.ts';

/** νF_ν in erg cm⁻² s⁻¹, against the observed ln ε. */
export type Flux = (lnEnergy: number) => number;

const lnEnergyOf = (erg: number): number => Math.log(erg) - Math.log(ELECTRON_REST_ERG);

function curved({ F_0, E_0, index, curvature = 0, E_cut = Infinity, beta = 1, E_min }: Values): Flux {
  const [lnPivot, lnCut, lnLowest] = [E_0, E_cut, E_min].map(lnEnergyOf);
  return (lnEnergy) => {
    if (lnEnergy < lnLowest) return 0;
    const x = lnEnergy - lnPivot;
    return Math.exp(Math.log(F_0) + x * (2 - index - curvature * x) - Math.exp(beta * (lnEnergy - lnCut)));
  };
}

/**
 * The Gaunt factor of Born's approximation with the correction of Elwert 1939, averaged over a Maxwellian, at
 * u = hν/kT. `coulomb` is 2πα_f c/v for an electron of energy kT.
 */
function hotGaunt(u: number, coulomb: number): number {
  const atFinalEnergy = (lnY: number): number => {
    const y = Math.exp(lnY);
    const [before, after] = [Math.sqrt(y + u), Math.sqrt(y)];
    const elwert = ((before / after) * Math.expm1(-coulomb / before)) / Math.expm1(-coulomb / after);
    return y * Math.exp(-y) * elwert * 2 * Math.asinh(Math.sqrt(y / u));
  };
  return (Math.sqrt(3) / Math.PI) * integrate(-9, 3, 2, atFinalEnergy);
}

/** 4πj_ν = this × n_e n_i T^(−1/2) e^(−hν/kT) g. Rybicki & Lightman 1979. */
const FREE_FREE_CGS =
  ((32 * Math.PI * E_ESU ** 6) / (3 * M_E_G * C_CM_PER_S ** 3)) *
  Math.sqrt((2 * Math.PI) / (3 * K_B_ERG_PER_K * M_E_G));

function hotGas({ T, EM }: Values, dilution: number): Flux {
  const lnTheta = lnThermalEnergy(T);
  const coulomb = Math.SQRT2 * Math.PI * FINE_STRUCTURE * Math.exp(-lnTheta / 2);
  return (lnEnergy) => {
    const [u, nuHz] = [Math.exp(lnEnergy - lnTheta), Math.exp(lnEnergy + LN_HZ_PER_ENERGY)];
    if (u > 700) return 0;
    // Each of the two is too large where the other holds.
    const gaunt = Math.min(hotGaunt(u, coulomb), radioGaunt(nuHz, T));
    return ((FREE_FREE_CGS * EM * dilution) / Math.sqrt(T)) * nuHz * Math.exp(-u) * gaunt;
  };
}

function tabulated(table: Table, scale: number): Flux {
  const lnFlux = logInterpolant(table);
  // A frequency that is an end row's own stays inside, however it was rounded.
  const [from, to] = [Math.log(table[0][0]) - 1e-12, Math.log(table[table.length - 1][0]) + 1e-12];
  return (lnEnergy) => {
    const lnNu = lnEnergy + LN_HZ_PER_ENERGY;
    return lnNu < from || lnNu > to ? 0 : scale * Math.exp(lnFlux(lnNu));
  };
}

export function otherLight(
  type: LightType,
  values: Values,
  table: Table | undefined,
  distanceCm: number,
): Flux {
  const dilution = 1 / (4 * Math.PI) / distanceCm / distanceCm;
  switch (type) {
    case 'powerlaw':
    case 'logparabola':
      return curved(values);
    case 'blackbody': {
      const lnTheta = lnThermalEnergy(values.T);
      return (lnEnergy) => values.L * dilution * planckEnergy(lnEnergy - lnTheta);
    }
    case 'bremsstrahlung':
      return hotGas(values, dilution);
    case 'table':
      return table ? tabulated(table, values.scale) : () => 0;
  }
}
