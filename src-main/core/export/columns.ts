import type { SheetColumn } from './requests.ts';

export const FLUX_UNIT = 'erg/cm2/s';
export const numbers = (...names: readonly string[]): SheetColumn[] => names.map((name) => ({ name }));
export const text = (name: string): SheetColumn => ({ name, type: 'text' });
