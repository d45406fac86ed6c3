/** The columns in which `galsed data` writes a point's integral and its profile. */
import type { FluxPoint } from '../flux-point.ts';
import { hasOwnColumns } from '../formats/own-columns.ts';
import type { RawRow } from '../formats/raw.ts';
import type { Planner } from './planner.ts';
import { numbersIn } from './profiles.ts';

export type OwnReader = (row: RawRow, point: FluxPoint) => FluxPoint;

export function planOwnColumns(planner: Planner): OwnReader | undefined {
  if (!hasOwnColumns(planner.table)) return undefined;
  const places = ['integralof', 'integraltonufnu', 'profilenufnu', 'profiledeltachi2', 'integralvalue'].map(
    (word) => planner.indexOf(word) ?? -1,
  );
  for (const index of places) planner.alsoRead.add(index);
  return ({ cells }, point) => {
    const [of, scale, fluxes, heights] = places.map((index) => cells[index]);
    const [to_nufnu, nufnu, delta_chi2] = [Number(scale), numbersIn(fluxes), numbersIn(heights)];
    const isIntegral =
      (of === 'photons' || of === 'energy') &&
      Number.isFinite(point.nufnu / to_nufnu + to_nufnu) &&
      to_nufnu > 0;
    const rises = nufnu.every(
      (flux, i) => flux > (nufnu[i - 1] ?? -Infinity) && Number.isFinite(flux + delta_chi2[i]),
    );
    return {
      ...point,
      ...(isIntegral && point.nu_min_hz && { integral: { of, value: point.nufnu / to_nufnu, to_nufnu } }),
      ...(nufnu.length > 1 &&
        nufnu.length === delta_chi2.length &&
        rises && { profile: { nufnu, delta_chi2 } }),
    };
  };
}
