/** Catalogues of sources, in the files that their makers publish: from a source's name to its measurements. */
import { InputError, located, quoted } from '#core/base/errors.ts';
import { FILE_LIMITS, tooLarge } from '#core/base/file-limits.ts';
import { grouped } from '#core/base/text.ts';
import { isGzip, unzipped } from '../formats/compressed.ts';
import { type FitsHdu, isFits, readFits } from '../formats/fits-file.ts';
import { fermiCatalogue } from './fermi.ts';
import { gammaCat } from './gamma-cat.ts';
import { hgpsCatalogue } from './hgps.ts';
import { lhaasoCatalogue } from './lhaaso.ts';
import { pulsarCatalogue } from './pulsars.ts';
import { findSources, type Match, sureMatch } from './search.ts';
import type { Catalogue, CatalogueSource, SourceReading } from './types.ts';

/** 3PC comes before 4FGL, of which it holds a part. */
const READERS = [pulsarCatalogue, hgpsCatalogue, lhaasoCatalogue, gammaCat, fermiCatalogue];
const LISTED = 8;

/** Undefined for a FITS file that is no catalogue. */
export function catalogueOf(hdus: readonly FitsHdu[]): Catalogue | undefined {
  const tables = hdus.filter(({ rowCount }) => rowCount <= FILE_LIMITS.dataRows);
  for (const read of READERS) {
    const catalogue = read(tables);
    if (catalogue) return catalogue;
  }
  return undefined;
}

/** Reads 4FGL, 3FHL, HGPS, 1LHAASO, gamma-cat or 3PC from the bytes of its FITS file, which may be gzipped. */
export function readCatalogue(bytes: Uint8Array, file?: string): Catalogue {
  return located({ file }, () => {
    if (bytes.length > FILE_LIMITS.dataBytes) throw tooLarge(FILE_LIMITS.dataBytes);
    const content = isGzip(bytes) ? unzipped(bytes) : bytes;
    const catalogue = isFits(content) ? catalogueOf(readFits(content)) : undefined;
    if (catalogue) return catalogue;
    throw new InputError('this is not the FITS file of 4FGL, 3FHL, HGPS, 1LHAASO, gamma-cat or 3PC');
  });
}

export const askForSource = ({ title, sources }: Catalogue): string =>
  `This is the catalogue ${title}, with ${grouped(sources.length)} sources. Which one: by name, association or position?`;

/** Its counterpart's name, unless that is one more catalogue's number, or the pulsar that drives a nebula. */
export function commonNameOf({ kind }: Catalogue, source: CatalogueSource): string {
  const [counterpart] = source.aliases;
  const isOwnBetter =
    kind === 'gamma-cat' ||
    kind === '3PC' ||
    counterpart === undefined ||
    /^\dF[GH]L/.test(counterpart) ||
    (counterpart.startsWith('PSR') && /pwn|composite/i.test(source.type));
  return isOwnBetter ? source.name : counterpart;
}

/** `match` says how the source was found, so that a doubt about that is noted too. */
export function sourceReading(catalogue: Catalogue, { source, by, as, separationDeg }: Match): SourceReading {
  const { paper, notes, ...measured } = catalogue.measurements(source.row);
  const { name, position } = source;
  const commonName = commonNameOf(catalogue, source);
  const [ra, dec, l, b] = Object.values(position).map((degrees: number) => degrees.toFixed(3));
  const doubt = by === 'neighbour' ? ', which may be another object' : '';
  const citation = paper ? `${paper}, through ${catalogue.citation}` : catalogue.citation;
  return {
    name,
    commonName,
    title: commonName.startsWith(catalogue.title) ? commonName : `${commonName}, ${catalogue.title}`,
    catalogue: catalogue.title,
    position,
    citation,
    ...measured,
    notes: [
      `${name}${commonName === name ? '' : ` (${commonName})`} is at RA ${ra}°, Dec ${dec}°; l ${l}°, b ${b}°.`,
      `From ${citation}.`,
      ...([name, commonName, ''].includes(as) ? [] : [`The catalogue associates it with ${as}${doubt}.`]),
      ...(separationDeg === undefined
        ? []
        : [`It is ${separationDeg.toFixed(3)}° from the position asked for.`]),
      ...notes,
    ],
  };
}

function described({ source: { name, aliases }, as, separationDeg }: Match): string {
  const known = aliases.slice(0, 2).includes(as) || as === name ? [] : [as];
  const details = [
    ...known,
    ...aliases.slice(0, 2),
    separationDeg === undefined ? '' : `${separationDeg.toFixed(2)}° away`,
  ];
  return details.some(Boolean) ? `${name} (${details.filter(Boolean).join(', ')})` : name;
}

/** The source that a name, an association or a position means. Where that is in doubt, the error lists the candidates. */
export function readSource(catalogue: Catalogue, query: string): SourceReading {
  const matches = findSources(catalogue.sources, query);
  const match = sureMatch(matches);
  if (match) {
    const reading = sourceReading(catalogue, match);
    if (reading.points.length > 0 || reading.bowTies?.length || reading.pulsar) return reading;
    throw new InputError(
      `${catalogue.title} lists ${reading.name}, but holds no points and no power law of it`,
    );
  }
  if (matches.length === 0)
    throw new InputError(
      `${catalogue.title} has no source ${quoted(query)}. Try another of its names, or its position, as "83.63 22.01" or "l=184.56 b=-5.78"`,
    );
  const more = matches.length > LISTED ? `; and ${grouped(matches.length - LISTED)} more` : '';
  throw new InputError(
    `${quoted(query)} does not settle which source of ${catalogue.title} is meant. ` +
      `Give the name of one: ${matches.slice(0, LISTED).map(described).join('; ')}${more}`,
  );
}
