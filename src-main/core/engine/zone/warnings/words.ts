import { ELECTRON_REST_ERG, YEAR_S } from '#core/base/constants.ts';
import { energyText, formatNumber } from '#core/base/units.ts';
import type { Particles } from '../../processes/process.ts';

export const figure = (value: number): string => formatNumber(value, 2);

export const timeText = (seconds: number): string =>
  seconds < YEAR_S ? `${figure(seconds)} s` : `${figure(seconds / YEAR_S)} yr`;

export const roughEnergy = (erg: number): string => energyText(erg, 2);

/** Of ln ε or ln γ, in units of m_e c². */
export const lnEnergyText = (lnEnergy: number): string => roughEnergy(Math.exp(lnEnergy) * ELECTRON_REST_ERG);

export const whose = ({ emitter, particle, secondary }: Particles): string =>
  `the ${secondary ? 'secondary ' : ''}${particle} of ${emitter.address}`;
