import { ELECTRON_REST_ERG, EV_ERG, YEAR_S } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';
import type { Particles } from '../../processes/process.ts';

export const figure = (value: number): string => formatNumber(value, 2);

export const timeText = (seconds: number): string =>
  seconds < YEAR_S ? `${figure(seconds)} s` : `${figure(seconds / YEAR_S)} yr`;

export function energyText(erg: number): string {
  const step = Math.max(0, Math.min(6, Math.floor(Math.log10(erg / EV_ERG) / 3)));
  return `${figure(erg / EV_ERG / 1000 ** step)} ${['', 'k', 'M', 'G', 'T', 'P', 'E'][step]}eV`;
}

/** Of ln ε or ln γ, in units of m_e c². */
export const lnEnergyText = (lnEnergy: number): string => energyText(Math.exp(lnEnergy) * ELECTRON_REST_ERG);

export const whose = ({ emitter, particle, secondary }: Particles): string =>
  `the ${secondary ? 'secondary ' : ''}${particle} of ${emitter.address}`;
