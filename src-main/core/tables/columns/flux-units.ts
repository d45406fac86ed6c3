import { parseUnit, perLogFrequency } from '#core/base/unit-algebra.ts';
import { compact } from './names.ts';

export interface FluxUnit {
  /** `photons` is an integral over a bin; `energy` may be either that or νF_ν. */
  readonly kind: 'density' | 'energy' | 'photons';
  readonly isLuminosity: boolean;
  /** What multiplies a value at ν to give νF_ν or νL_ν. For `photons`, it gives E × the value. */
  readonly weight: (nuHz: number) => number;
}

/** The quantity is told by its unit, and not by its name. `undefined` for a unit that is no flux's. */
export function fluxUnitOf(text: string, name = ''): FluxUnit | undefined {
  const unit = parseUnit(text);
  if (unit?.time !== -1) return undefined;
  const isLuminosity = unit.length > -2;
  const weight = perLogFrequency(unit, isLuminosity ? 0 : -2);
  if (!weight || (isLuminosity && unit.energy !== 1)) return undefined;
  const perSomething =
    unit.frequency !== 0 || unit.length % 2 !== 0 || unit.perEnergy || compact(name).startsWith('ednde');
  return {
    kind: perSomething || unit.energy > 1 ? 'density' : unit.energy === 1 ? 'energy' : 'photons',
    isLuminosity,
    weight,
  };
}
