/** Where cooled particles would feel a loss that is left out, or cannot follow the orbit. */
import { flatMapped } from '#core/base/lists.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { escapeRateOf } from '../../particles/cooling.ts';
import { isEmpty, moment } from '../../particles/population.ts';
import { lossesOf } from '../../processes/index.ts';
import type { Particles, Scene } from '../../processes/process.ts';
import { roughEnergy, lnEnergyText, timeText, whose } from './words.ts';

interface Band {
  readonly lnGamma: number;
  /** Of the population's energy. */
  readonly share: number;
  /** The rate of the cooling, escape and age that are counted, in s⁻¹. */
  readonly counted: number;
}

/** The panels of a cooled population that hold more than `least` of its energy. */
function bandsOf({ population, history }: Particles, least: number): Band[] {
  if (!history || isEmpty(population)) return [];
  const { weight, gamma, from, to } = population;
  const total = moment(population, 1);
  const bands: Band[] = [];
  for (let panel = 0; panel < from.length; panel++) {
    let share = 0;
    for (let i = 4 * panel; i < 4 * panel + 4; i++) share += (weight[i] * gamma[i]) / total;
    const lnGamma = (from[panel] + to[panel]) / 2;
    if (share > least)
      bands.push({
        lnGamma,
        share,
        counted: Math.abs(history.lossRate(lnGamma)) + escapeRateOf(history, lnGamma) + 1 / history.ageS,
      });
  }
  return bands;
}

const totalShare = (bands: readonly Band[]): number => bands.reduce((sum, { share }) => sum + share, 0);
const greatest = (bands: readonly Band[]): Band =>
  bands.reduce((most, band) => (band.share > most.share ? band : most));

/** A loss matters to an electron when it adds this much to the losses, escape and age that are counted. */
const NOTABLE_LOSS = 0.3;
/** It is warned of when such electrons hold this much of the population's energy, or give this much of its light. */
const NOTABLE_SHARE = 0.1;

export function leftOut({ setting, particles, ownLight }: Scene): string[] {
  return flatMapped(particles, (each) => {
    const bands = bandsOf(each, 1e-3);
    const losses =
      bands.length > 0 ? lossesOf({ setting, emitter: each.emitter, ownLight }, each.particle) : [];
    return flatMapped(losses, ({ name, rate, atMost = rate, counted: isCounted }) => {
      if (isCounted) return [];
      const hit = bands.filter(
        ({ lnGamma, counted }) =>
          Math.abs(atMost(lnGamma)) > NOTABLE_LOSS * counted &&
          Math.abs(rate(lnGamma)) > NOTABLE_LOSS * counted,
      );
      if (totalShare(hit) < NOTABLE_SHARE) return [];
      const { lnGamma, counted } = greatest(hit);
      return (
        `a loss that is left out would matter to ${whose(each)}, over ${Math.round(100 * totalShare(hit))}% of their energy. ` +
        `${name} would ${rate(lnGamma) > 0 ? 'cool' : 'heat'} them in ${timeText(1 / Math.abs(rate(lnGamma)))} at ${roughEnergy(Math.exp(lnGamma) * REST_ENERGY_ERG[each.particle])}, ` +
        `against ${timeText(1 / counted)} for the cooling, escape and age that are counted.`
      );
    });
  });
}

/** Particles are in their steady state at each phase, which holds only if they live for a small part of the period. */
export function behindTheOrbit({ setting, particles }: Scene, periodS: number): string[] {
  return flatMapped(particles, (each) => {
    const bands = each.particle === 'electrons' ? bandsOf(each, 1e-9) : [];
    if (!bands.some(({ counted }) => counted * periodS < 10)) return [];
    const radiative = lossesOf({ setting, emitter: each.emitter }, each.particle).filter(
      ({ name, counted }) => counted && !name.startsWith('Expansion'),
    );
    const shining = bands.map((band) => ({
      ...band,
      share: band.share * radiative.reduce((sum, { rate }) => sum + rate(band.lnGamma), 0),
    }));
    const slow = shining.filter(({ counted }) => counted * periodS < 10);
    const share = totalShare(slow) / totalShare(shining);
    if (!(share > NOTABLE_SHARE)) return [];
    const { lnGamma, counted } = greatest(slow);
    return (
      `${whose(each)} cannot follow the orbit: those that give ${Math.round(100 * share)}% of their light take more than a tenth of the period to cool or leave, ` +
      `${timeText(1 / counted)} at ${lnEnergyText(lnGamma)} against a period of ${timeText(periodS)}. The spectrum takes their steady state at each phase.`
    );
  });
}
