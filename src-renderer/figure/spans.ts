/** Bands, phases and dates in words. */
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';

const ENERGY_UNITS = ['eV', 'keV', 'MeV', 'GeV', 'TeV', 'PeV'];
const RADIO_UNITS = ['Hz', 'kHz', 'MHz', 'GHz', 'THz'];
/** Below this, light is known by its frequency. */
const RADIO_BELOW_HZ = 1e13;

function inOwnUnit(nuHz: number, digits: number): [number: string, unit: string] {
  const [value, units] =
    nuHz < RADIO_BELOW_HZ ? [nuHz, RADIO_UNITS] : [(nuHz * H_ERG_S) / EV_ERG, ENERGY_UNITS];
  const step = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(value * (1 + 1e-6)) / 3)));
  return [formatNumber(value / 1000 ** step, digits), units[step]];
}

/** "1.4 GHz" or "2 keV". */
export const photonText = (nuHz: number, digits = 3): string => inOwnUnit(nuHz, digits).join(' ');

/** "1 to 10 keV", "300 eV to 10 keV" or "above 1 TeV". */
export function bandText(lowHz: number, highHz: number | undefined, digits = 3): string {
  if (highHz === undefined) return `above ${photonText(lowHz, digits)}`;
  const [low, high] = [lowHz, highHz].map((end) => inOwnUnit(end, digits));
  return `${low[1] === high[1] ? low[0] : low.join(' ')} to ${high.join(' ')}`;
}

/** "0.45 to 0.9", or one number where the ends are the same. */
export function spanText([from, to]: readonly [number, number], decimals = 4): string {
  const [a, b] = [from, to].map((end) => `${Number(end.toFixed(decimals))}`);
  return a === b ? a : `${a} to ${b}`;
}
