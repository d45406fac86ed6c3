/** gamma-cat, which collects published TeV spectra: one paper's for each source. */
import { TEV_ERG } from '#core/base/constants.ts';
import type { BowTie } from '../bow-tie.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { FitsHdu } from '../formats/fits-file.ts';
import {
  differentialPoint,
  namesAt,
  needed,
  numbersAt,
  PER_TEV,
  sourcesOf,
  tableWith,
  TEV_HZ,
  UNSTATED_LEVEL,
} from './cells.ts';
import type { Catalogue, Measurements } from './types.ts';

/** A row with both a flux and a limit is a measurement. */
function pointsOf(table: FitsHdu, row: number): FluxPoint[] {
  const [energies, lows, highs] = ['ref', 'min', 'max'].map((name) =>
    numbersAt(table, row, `sed_e_${name}`, 'TeV'),
  );
  const [fluxes, errors, downs, ups, limits] = ['', '_err', '_errn', '_errp', '_ul'].map((name) =>
    numbersAt(table, row, `sed_dnde${name}`, PER_TEV),
  );
  return energies.flatMap((energy, i) => {
    const sides = [downs[i] || errors[i], ups[i] || errors[i]] as const;
    const isLimit = limits[i] > 0 && !(Number.isFinite(fluxes[i]) && sides[1] > 0);
    const value = isLimit ? { flux: limits[i] } : { flux: fluxes[i], errors: sides };
    return differentialPoint({ energy, edges: [lows[i], highs[i]], ...value }, undefined);
  });
}

/** `pl` gives the flux at one energy, and `pl2` that over a band. */
function powerLawOf(table: FitsHdu, row: number): BowTie | undefined {
  const type = needed(table, 'spec_type').text(row);
  if (type !== 'pl' && type !== 'pl2') return undefined;
  const cell = (name: string, unit?: string): number => numbersAt(table, row, `spec_${name}`, unit)[0];
  const estimate = (name: string, unit?: string, scale = 1): BowTie['index'] => ({
    value: scale * cell(`${type}_${name}`, unit),
    error: scale * cell(`${type}_${name}_err`, unit) || 0,
  });
  const [low, high] = ['min', 'max'].map((end) =>
    cell(type === 'pl' ? `erange_${end}` : `pl2_e_${end}`, 'TeV'),
  );
  const energy = type === 'pl' ? cell('pl_e_ref', 'TeV') : low;
  const tie: BowTie = {
    ...(low > 0 && { nu_min_hz: low * TEV_HZ }),
    ...(high > low && high < Infinity && { nu_max_hz: high * TEV_HZ }),
    ...(type === 'pl' && { nu_ref_hz: energy * TEV_HZ }),
    flux:
      type === 'pl'
        ? { of: 'nufnu', ...estimate('norm', PER_TEV, energy ** 2 * TEV_ERG) }
        : { of: 'photons', ...estimate('flux', 'cm-2 s-1') },
    index: estimate('index'),
  };
  return energy > 0 && tie.flux.value > 0 && Number.isFinite(tie.index.value) ? tie : undefined;
}

function measurementsOf(table: FitsHdu, row: number): Measurements {
  const points = pointsOf(table, row);
  const [paper] = namesAt(table, row, ...(points.length > 0 ? ['sed_reference_id'] : []), 'reference_id');
  if (points.length > 0)
    return { points, paper, notes: points.some(({ upper_limit }) => upper_limit) ? [UNSTATED_LEVEL] : [] };
  const tie = powerLawOf(table, row);
  if (!tie) return { points, paper, notes: [] };
  const note =
    'The catalogue has no points of this source, so its power law is taken, with statistical errors.';
  return { points, bowTies: [tie], paper, notes: [note] };
}

export function gammaCat(hdus: readonly FitsHdu[]): Catalogue | undefined {
  const table = tableWith(hdus, 'common_name', 'sed_e_ref', 'sed_dnde');
  if (!table) return undefined;
  return {
    kind: 'gamma-cat',
    title: 'gamma-cat',
    citation: 'gamma-cat, github.com/gammapy/gamma-cat',
    sources: sourcesOf(table, ['ra', 'dec'], (row) => ({
      name: needed(table, 'common_name').text(row),
      aliases: namesAt(table, row, 'gamma_names', 'other_names', 'fermi_names', 'tevcat_name'),
      type: namesAt(table, row, 'classes').join(', '),
    })),
    measurements: (row) => measurementsOf(table, row),
  };
}
