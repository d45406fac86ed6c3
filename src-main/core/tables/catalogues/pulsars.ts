/** 3PC, the third Fermi-LAT catalogue of pulsars. One of its two files also has their spectra. */
import { EV_ERG } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';
import type { FitsHdu } from '../formats/fits-file.ts';
import { namesAt, needed, sourcesOf, tableWith } from './cells.ts';
import { bandPoints } from './fermi.ts';
import type { Catalogue, Measurements, Pulsar } from './types.ts';

/** The file does not hold them. They are those of 4FGL-DR3. */
const EDGES_MEV = [50, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 1e6];
const BANDS = EDGES_MEV.slice(1).map((to, i) => ({
  fromErg: EDGES_MEV[i] * 1e6 * EV_ERG,
  toErg: to * 1e6 * EV_ERG,
}));

/** Its cells are text, since a limit is written "<7.12". Such a cell is NaN as a number. */
function spinOf(table: FitsHdu, row: number): { pulsar: Pulsar; notes: string[] } {
  const [period_s, observed, corrected, distance] = ['P0', 'P1', 'P1corr', 'D3PC'].map((name) =>
    needed(table, name).number(row),
  );
  const derivative = corrected > 0 ? corrected : observed;
  const [limit = ''] = namesAt(table, row, 'D3PC');
  const fromDispersion = needed(table, 'D3PCmeth').text(row) === 'DM';
  const how = derivative === observed ? '' : ', corrected for its own motion';
  return {
    pulsar: {
      period_s,
      ...(derivative > 0 && { period_derivative: derivative }),
      ...(distance > 0 && { distance_kpc: distance }),
    },
    notes: [
      `The pulsar has P = ${formatNumber(1e3 * period_s, 6)} ms, and ` +
        (derivative > 0 ? `Ṗ = ${formatNumber(derivative)}${how}.` : 'no measured Ṗ.'),
      distance > 0
        ? `Its distance is ${formatNumber(distance)} kpc${fromDispersion ? ', from its dispersion measure' : ''}.`
        : `Its distance is not known${/^<\d/.test(limit) ? `, but is below ${Number(limit.slice(1))} kpc` : ''}.`,
    ],
  };
}

export function pulsarCatalogue(hdus: readonly FitsHdu[]): Catalogue | undefined {
  const table = tableWith(hdus, 'PSRJ', 'P0', 'P1', 'D3PC');
  if (!table) return undefined;
  const spectra = tableWith(hdus, 'Source_Name', 'Flux_Band');
  const sources = sourcesOf(table, ['RAJD', 'DECJD'], (row) => ({
    name: `PSR ${needed(table, 'PSRJ').text(row)}`,
    aliases: [...namesAt(table, row, 'NAME').map((name) => `PSR ${name}`), ...namesAt(table, row, 'FGLname')],
    // As in "SNR:PWN:Crab[ccl+69]": kinds, a name, and references.
    neighbours: (table.column('ASSOC')?.text(row) ?? '')
      .replace(/\[[^\]]*\]?|\(\?\)/g, '')
      .split(',')
      .map((entry) => (entry.split(':').at(-1) ?? '').replaceAll('_', ' ').trim())
      .filter((name) => /\w\w/.test(name) && !/^(none|nan|PWN)$/i.test(name)),
    type: 'psr',
  }));
  const measurements = (row: number): Measurements => {
    const { pulsar, notes } = spinOf(table, row);
    const [name] = namesAt(table, row, 'FGLname');
    const rows = Array.from({ length: spectra?.rowCount ?? 0 }, (_, i) =>
      spectra?.column('Source_Name')?.text(i),
    );
    if (!spectra || !rows.includes(name))
      return { points: [], pulsar, notes: [...notes, 'The file has no spectrum of this pulsar.'] };
    return {
      points: bandPoints(spectra, rows.indexOf(name), BANDS, 2),
      pulsar,
      notes: [
        ...notes,
        "The points are the pulsar's own light over all its rotation, and not that of its nebula.",
        'Each flux is an integral over its band. One below 2σ is a 2σ upper limit, at its flux plus twice its upward error.',
      ],
    };
  };
  return { kind: '3PC', title: '3PC', citation: 'Smith et al. 2023, ApJ 958, 191', sources, measurements };
}
