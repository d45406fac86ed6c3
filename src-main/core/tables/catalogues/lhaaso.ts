/** 1LHAASO, in Gammapy's FITS form. Each of a source's two detectors has a power law, or an upper limit. */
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
} from './cells.ts';
import type { Catalogue, Measurements } from './types.ts';

const WCDA_BAND = { nu_min_hz: TEV_HZ, nu_max_hz: 25 * TEV_HZ };
const KM2A_BAND = { nu_min_hz: 25 * TEV_HZ };

function measurementsOf(table: FitsHdu, row: number): Measurements {
  const [points, bowTies]: [FluxPoint[], BowTie[]] = [[], []];
  const notes = ['WCDA measures from 1 to 25 TeV, and KM2A above 25 TeV. The errors are statistical.'];
  for (const [column, suffix] of [
    ['Model_a', ''],
    ['Model_b', '_b'],
  ]) {
    const cell = (name: string, unit?: string): number => numbersAt(table, row, name + suffix, unit)[0];
    const model = needed(table, column).text(row);
    const detector = model.replace('*', '');
    const [instrument, energy, flux] = [`LHAASO ${detector}`, cell('E0', 'TeV'), cell('N0', PER_TEV)];
    if (flux > 0 && Number.isFinite(cell('gamma'))) {
      const toNufnu = energy ** 2 * TEV_ERG;
      bowTies.push({
        ...(detector === 'WCDA' ? WCDA_BAND : KM2A_BAND),
        nu_ref_hz: energy * TEV_HZ,
        flux: { of: 'nufnu', value: flux * toNufnu, error: cell('N0_err', PER_TEV) * toNufnu || 0 },
        index: { value: cell('gamma'), error: cell('gamma_err') || 0 },
        instrument,
      });
    } else if (cell('N0_ul') > 0) {
      points.push(
        ...differentialPoint({ energy, flux: cell('N0_ul', PER_TEV), confidence: 0.95 }, instrument),
      );
      notes.push(`${detector} does not detect it, and gives a 95% upper limit at ${energy} TeV.`);
    }
    if (model !== detector)
      notes.push(`The catalogue has an asterisk on its ${detector} part: see its paper.`);
  }
  if (needed(table, 'Source_Name').text(row).endsWith('*'))
    notes.push('The catalogue has an asterisk on its name: see its paper.');
  return { points, bowTies: bowTies.sort((a, b) => Number(a.nu_ref_hz) - Number(b.nu_ref_hz)), notes };
}

export function lhaasoCatalogue(hdus: readonly FitsHdu[]): Catalogue | undefined {
  const table = tableWith(hdus, 'Source_Name', 'Model_a', 'Model_b', 'N0');
  if (!table) return undefined;
  return {
    kind: '1LHAASO',
    title: '1LHAASO',
    citation: 'Cao et al. 2024, ApJS 271, 25',
    sources: sourcesOf(table, ['RAJ2000', 'DECJ2000'], (row) => ({
      name: needed(table, 'Source_Name').text(row),
      aliases: [],
      neighbours: namesAt(table, row, 'ASSO_Name'), // the nearest known TeV source
    })),
    measurements: (row) => measurementsOf(table, row),
  };
}
