/** Where particles or fields are beyond what a source can hold, or what the formulas cover. */
import {
  C_CM_PER_S,
  E_ESU,
  ELECTRON_REST_ERG,
  EV_ERG,
  H_ERG_S,
  M_E_G,
  PROTON_REST_ERG,
} from '#core/base/constants.ts';
import { flatMapped } from '#core/base/lists.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { isEmpty } from '../../particles/population.ts';
import { magneticDensity, type Particles } from '../../processes/process.ts';
import type { Emission } from '../emission.ts';
import { emittedBy } from './opacity.ts';
import { roughEnergy, figure, lnEnergyText, whose } from './words.ts';

/** The highest Lorentz factor at which γ³n, which sets the brightness, is still 1% of its peak. */
function highestThatShines({ population: { from, to, weight, gamma } }: Particles): number {
  let peak = 0;
  let highest = NaN;
  for (let panel = 0; panel < from.length; panel++) {
    const brightness = (weight[4 * panel + 2] * gamma[4 * panel + 2] ** 2) / (to[panel] - from[panel]);
    peak = Math.max(peak, brightness);
    if (brightness >= 0.01 * peak) highest = to[panel];
  }
  return Math.exp(highest);
}

export function unconfined({ particles, setting: { values, geometry } }: Emission): string[] {
  return flatMapped(particles, (each) => {
    if (each.secondary || isEmpty(each.population)) return [];
    const { B } = values;
    const energyErg = highestThatShines(each) * REST_ENERGY_ERG[each.particle];
    const gyroCm = energyErg / (E_ESU * B);
    if (!(gyroCm > geometry.thicknessCm)) return [];
    const cause =
      B > 0 ? `their Larmor radius at ${roughEnergy(energyErg)} is ${figure(gyroCm)} cm` : 'B is 0';
    return `${whose(each)} could not be confined: ${cause}, and the zone's size is ${figure(geometry.thicknessCm)} cm.`;
  });
}

/** The proton energies up to which each paper made its fits. */
const FITTED_UP_TO_EV = { kelner06: 1e17, kafexhiu14: 1e15 };

export function extrapolated({ particles }: Emission): string[] {
  return flatMapped(particles, (each) => {
    const { population, particle, emitter } = each;
    if (particle !== 'protons' || isEmpty(population)) return [];
    const limitErg =
      FITTED_UP_TO_EV[emitter.part.pp_model === 'kelner06' ? 'kelner06' : 'kafexhiu14'] * EV_ERG;
    const reachErg = highestThatShines(each) * PROTON_REST_ERG;
    if (!(reachErg > limitErg)) return [];
    return `the fit formulas of ${emitter.part.pp_model} hold up to about ${roughEnergy(limitErg)}, and are extrapolated for ${whose(each)}, which reach ${roughEnergy(reachErg)}.`;
  });
}

/** Where synchrotron losses stop an acceleration at the rate eBc: 9m_e c²/4α, whatever the field (Guilbert, Fabian & Rees 1983). */
const BURN_OFF_ERG = 160e6 * EV_ERG;
const lnOf = (erg: number): number => Math.log(erg / ELECTRON_REST_ERG);

export function pastBurnOff(emission: Emission): string[] {
  const { ownLight, particles, setting } = emission;
  const { B } = setting.values;
  const criticalErg = (gamma: number): number =>
    (3 * H_ERG_S * E_ESU * B * gamma ** 2) / (4 * Math.PI * M_E_G * C_CM_PER_S);
  // Secondaries are born at their energy, so the limit does not bind them.
  const culprit = particles.find(
    ({ particle, secondary, population }) =>
      particle === 'electrons' && !secondary && criticalErg(Math.exp(population.shape.to)) > 2 * BURN_OFF_ERG,
  );
  if (!ownLight || !culprit) return [];
  const { escaping } = ownLight;
  const emitted = emittedBy(emission).at;
  // A cut-off at the limit leaves a tail beyond it, so what counts further out must be fainter, or outshine all else.
  const shines = (lnEnergy: number): boolean => {
    const [light, beyond] = [escaping.at(lnEnergy), lnEnergy - lnOf(BURN_OFF_ERG)];
    const least = beyond < 2 ? 0.05 : beyond < 4 || light < 0.5 * emitted(lnEnergy) ? 1e-3 : 1e-8;
    return light > least * escaping.integral;
  };
  const count = Math.max(0, Math.ceil(escaping.source.to - lnOf(BURN_OFF_ERG) - 0.5));
  const reach = Array.from({ length: count }, (_, i) => lnOf(BURN_OFF_ERG) + 0.5 + i).findLast(shines);
  if (reach === undefined) return [];
  return [
    `synchrotron light reaches ${lnEnergyText(reach)} in the zone's frame, past the burn-off limit of about 160 MeV. ` +
      `In a field of ${figure(B)} G, no known mechanism could accelerate ${whose(culprit)} that far against their losses.`,
  ];
}

const SUPERNOVA_ERG = 1e51;

export function absurdField({ setting }: Emission): string[] {
  const energyErg = magneticDensity(setting) * setting.geometry.volumeCm3;
  if (!(energyErg > SUPERNOVA_ERG)) return [];
  return [
    `the magnetic field of ${figure(setting.values.B)} G holds ${figure(energyErg)} erg, more than the 1e51 erg of a whole supernova.`,
  ];
}
