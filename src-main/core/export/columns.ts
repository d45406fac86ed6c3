import { TEV_ERG } from '#core/base/constants.ts';
import type { Slot } from '#core/model/slots.ts';
import type { SheetColumn } from './requests.ts';

export const FLUX_UNIT = 'erg/cm2/s';
export const numbers = (...names: readonly string[]): SheetColumn[] => names.map((name) => ({ name }));
export const text = (name: string): SheetColumn => ({ name, type: 'text' });

/** A Lorentz factor as an energy in TeV. Any other parameter has none. */
export function inTev(slot: Slot | undefined, value: number | null): number | null {
  const rest = slot?.spec.dimension === 'lorentz' ? slot.measure.restEnergyErg : undefined;
  return rest && value !== null ? (value * rest) / TEV_ERG : null;
}
