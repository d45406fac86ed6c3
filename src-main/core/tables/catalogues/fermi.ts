/** Fermi-LAT's source catalogues, 4FGL in every data release and 3FHL. A flux is an integral over its band. */
import { H_ERG_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { FitsHdu } from '../formats/fits-file.ts';
import { namesAt, needed, numbersAt, sourcesOf, tableWith, TWO_SIGMA } from './cells.ts';
import type { Catalogue, CatalogueSource } from './types.ts';

export interface Band {
  readonly fromErg: number;
  readonly toErg: number;
  /** The relative systematic error of the effective area. */
  readonly systematic?: number;
}

const CITATIONS: Readonly<Record<string, string>> = {
  '3FHL': 'Ajello et al. 2017, ApJS 232, 18',
  '4FGL': 'Abdollahi et al. 2020, ApJS 247, 33',
  '4FGL-DR2': 'Abdollahi et al. 2020, ApJS 247, 33; Ballet et al. 2020, arXiv:2005.11208',
  '4FGL-DR3': 'Abdollahi et al. 2022, ApJS 260, 53',
  '4FGL-DR4': 'Abdollahi et al. 2022, ApJS 260, 53; Ballet et al. 2023, arXiv:2307.12546',
};
/** Below this, single precision has lost the digits of a band's νF_ν over its photons. */
const LEAST_PHOTONS = 1e-30;

/** A band is a limit where it has no lower error, or where the root of its test statistic is below `leastSigmas`. */
export function bandPoints(
  table: FitsHdu,
  row: number,
  bands: readonly Band[],
  leastSigmas = 0,
): FluxPoint[] {
  const photons = numbersAt(table, row, 'Flux_Band', 'cm-2 s-1');
  const errors = numbersAt(table, row, 'Unc_Flux_Band', 'cm-2 s-1');
  const energies = numbersAt(table, row, table.column('nuFnu') ? 'nuFnu' : 'nuFnu_Band', 'erg cm-2 s-1');
  const sigmas = numbersAt(table, row, 'Sqrt_TS_Band');
  if (photons.length !== bands.length || errors.length !== 2 * bands.length)
    throw new InputError(`the catalogue has ${photons.length} fluxes for ${bands.length} bands of energy`);
  return bands.flatMap(({ fromErg, toErg, systematic }, i) => {
    const [down, up] = [Math.abs(errors[2 * i]), errors[2 * i + 1]];
    if (!(photons[i] >= 0 && up > 0)) return [];
    const isLimit = !(down > 0) || sigmas[i] < leastSigmas;
    // With no flux to scale by, it is that of a flat νF_ν. A fit compares photons, so only the plot depends on it.
    const to_nufnu =
      photons[i] > LEAST_PHOTONS && energies[i] > 0
        ? energies[i] / photons[i]
        : 1 / (1 / fromErg - 1 / toErg);
    const value = isLimit ? photons[i] + 2 * up : photons[i];
    const nufnu = value * to_nufnu;
    return {
      nu_hz: Math.sqrt(fromErg * toErg) / H_ERG_S,
      nufnu,
      err_lo: isLimit ? null : down * to_nufnu,
      err_hi: isLimit ? null : up * to_nufnu,
      upper_limit: isLimit,
      ...(isLimit && { confidence: TWO_SIGMA }),
      instrument: 'Fermi-LAT',
      nu_min_hz: fromErg / H_ERG_S,
      nu_max_hz: toErg / H_ERG_S,
      integral: { of: 'photons' as const, value, to_nufnu },
      ...(!isLimit && systematic ? { sys_lo: systematic * nufnu, sys_hi: systematic * nufnu } : {}),
    };
  });
}

/** 4FGL lists a band once for each type of event. */
function bandsOf(hdus: readonly FitsHdu[]): Band[] {
  const bounds = hdus.find(({ name }) => name.toLowerCase() === 'energybounds');
  if (!bounds)
    throw new InputError('the catalogue has lost its table EnergyBounds: use the file as it is published');
  const bands = new Map<number, Band>();
  for (let row = 0; row < bounds.rowCount; row++) {
    const [[fromErg], [toErg]] = ['LowerEnergy', 'UpperEnergy'].map((name) =>
      numbersAt(bounds, row, name, 'erg'),
    );
    bands.set(fromErg, { fromErg, toErg, systematic: bounds.column('SysRel')?.number(row) });
  }
  return [...bands.values()].sort((a, b) => a.fromErg - b.fromErg);
}

function notesOn(table: FitsHdu, row: number): string[] {
  const [from, to] = ['date-obs', 'date-end'].map((key) => table.header.get(key)?.slice(0, 10));
  const flags = table.column('Flags')?.number(row) ?? 0;
  const raised = Array.from({ length: 16 }, (_, bit) => bit + 1).filter((flag) => flags & (1 << (flag - 1)));
  const varies =
    (table.column('Variability_Index')?.number(row) ?? 0) > Number(table.header.get('varmin')) ||
    (table.column('Variability_BayesBlocks')?.number(row) ?? 0) > 1;
  return [
    `Each flux is an integral over its band${from && to ? `, and a mean from ${from} to ${to}` : ''}.`,
    'A band with a test statistic below 1 is a 2σ upper limit, at its flux plus twice its upward error.',
    ...(varies ? ['The catalogue finds that this source varies.'] : []),
    ...(raised.length > 0
      ? [
          `The catalogue flags its analysis of this source (flag ${raised.join(', ')}): its paper says what each means.`,
        ]
      : []),
  ];
}

/** The Crab's nebula, for one, is two sources: its synchrotron and its inverse Compton light. */
function notesOnParts(sources: readonly CatalogueSource[], row: number): string[] {
  const counterpart = sources.find((source) => source.row === row)?.aliases.at(0);
  const others = sources.filter(
    (source) => source.row !== row && counterpart && source.aliases[0] === counterpart,
  );
  const names = others.map(({ name }) => name).join(', ');
  return names
    ? [
        `This may be only a part of the light of ${counterpart}, which the catalogue also associates with ${names}.`,
      ]
    : [];
}

export function fermiCatalogue(hdus: readonly FitsHdu[]): Catalogue | undefined {
  const table = tableWith(hdus, 'Source_Name', 'RAJ2000', 'DEJ2000');
  if (!table?.rowCount) return undefined;
  const names = needed(table, 'Source_Name');
  const kind = names.text(0).slice(0, 4);
  if (/^\dF(GL|HL)$/.test(kind) && kind !== '4FGL' && kind !== '3FHL')
    throw new InputError(
      `this is Fermi's catalogue ${kind}. Of its source catalogues, 4FGL and 3FHL can be read`,
    );
  if ((kind !== '4FGL' && kind !== '3FHL') || !table.column('Flux_Band')) return undefined;
  const sources = sourcesOf(table, ['RAJ2000', 'DEJ2000'], (row) => ({
    name: names.text(row),
    aliases: namesAt(table, row, 'ASSOC1', 'Extended_Source_Name', 'ASSOC_TEV', 'ASSOC_FGL', 'ASSOC_FHL'),
    neighbours: namesAt(table, row, 'ASSOC2', 'ASSOC_GAM', 'ASSOC_GAM1', 'ASSOC_GAM2', 'ASSOC_GAM3'),
    type: namesAt(table, row, 'CLASS1', 'CLASS')[0],
  }));
  const releases = table.column('DataRelease');
  const release = sources.reduce((latest, { row }) => Math.max(latest, releases?.number(row) || 1), 1);
  const title = release > 1 ? `${kind}-DR${release}` : kind;
  const bands = bandsOf(hdus);
  const shared =
    kind === '3FHL'
      ? ['4FGL holds the same photons. In one fit with both, mask its bands above 10 GeV.']
      : [];
  return {
    kind,
    title,
    citation: CITATIONS[title] ?? CITATIONS[kind],
    sources,
    measurements(row) {
      const points = bandPoints(table, row, bands);
      const lacking = bands.length - points.length;
      const missing =
        lacking > 0
          ? [`The catalogue has no measurement in ${counted(lacking, 'band')} of this source.`]
          : [];
      return {
        points,
        notes: [...notesOn(table, row), ...missing, ...notesOnParts(sources, row), ...shared],
      };
    },
  };
}
