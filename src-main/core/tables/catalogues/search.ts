/** Finding a source by its name, by an association or by its position. */
import { type Place, readPosition, separationDeg } from './sky.ts';
import type { CatalogueSource } from './types.ts';

/** How a source was found, from the surest to the least sure. */
export const MATCHES = [
  'name',
  'counterpart',
  'alias',
  'short name',
  'neighbour',
  'position',
  'part',
] as const;

export interface Match {
  readonly source: CatalogueSource;
  readonly by: (typeof MATCHES)[number];
  /** The name that matched, or '' for a position. */
  readonly as: string;
  readonly separationDeg?: number;
}

/** Sources this near a position are listed. */
const CONE_DEG = 1;

/** Words that are written in more than one way. Most are constellations, which name the first radio and X-ray sources. */
const SHORT_FORMS = new Map(
  Object.entries({
    aql: 'aquila aquilae',
    car: 'carina carinae',
    cas: 'cassiopeia cassiopeiae cass',
    cen: 'centaurus centauri',
    cir: 'circinus',
    cyg: 'cygnus cygni',
    dor: 'doradus',
    for: 'fornax',
    her: 'hercules',
    mon: 'monoceros',
    ori: 'orion',
    per: 'perseus',
    pic: 'pictor',
    pup: 'puppis',
    sco: 'scorpius',
    sgr: 'sagittarius',
    tau: 'taurus',
    vir: 'virgo',
    jr: 'junior',
    kes: 'kesteven',
    mrk: 'markarian mkn',
    wd: 'westerlund',
    eta: 'η',
    gamma: 'γ',
  }).flatMap(([short, longs]) => longs.split(' ').map((long) => [long, short] as const)),
);
/** These say what it is or who listed it, and users leave them out. */
const DISPENSABLE = /^(snr|psr|pwn|nebula|pulsar|remnant|supernova|the|s)$/;
const SURVEY = /^(\d?[a-z]+ ?)(?=j ?\d)/;

/** Without case, spaces or leading zeros: "SNR G054.1+00.3" is "snr g 54.1 + 0.3" as words. */
function wordsOf(name: string): string[] {
  const text = name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–—‐]/g, '-');
  const words = text.match(/\p{L}+|\d+(\.\d+)?|[+-]/gu) ?? [];
  return words.map((word) => SHORT_FORMS.get(word) ?? word.replace(/^0+(?=\d)/, ''));
}

const fullKey = (name: string): string => wordsOf(name).join('');
/** A hyphen is a sign only between digits. A letter after a position, as in J1713.5-3945e, is the catalogue's remark. */
function shortKey(name: string): string {
  const bare = name
    .toLowerCase()
    .replace(SURVEY, '')
    .replace(/(?<=^j ?[\d.]+[+−-]\d+)[ceu]?\*?$/, '');
  const key = wordsOf(bare).filter((word) => !DISPENSABLE.test(word));
  return key.join('').replace(/(?<!\d)-/g, '');
}

interface Keyed {
  readonly name: string;
  readonly full: string;
  readonly short: string;
}
const keyed = (name: string): Keyed => ({ name, full: fullKey(name), short: shortKey(name) });

/** Each source's names, its own first, and then its neighbours'. A search at each keystroke makes them once. */
const keysOf = new WeakMap<CatalogueSource, readonly [Keyed[], Keyed[]]>();

function matchName(source: CatalogueSource, query: Keyed): Match | undefined {
  const [own, others] = keysOf.get(source) ?? [
    [source.name, ...source.aliases].map(keyed),
    source.neighbours.map(keyed),
  ];
  keysOf.set(source, [own, others]);
  const same = ({ full }: Keyed): boolean => full === query.full;
  // "Crab pulsar" is not the nebula, nor "Crab nebula" the pulsar.
  const isOtherKind = (/psr|msp/i.test(source.type) ? /snr|pwn|nebula|remnant/ : /pulsar(?! wind)/).test(
    query.name,
  );
  const isShort = ({ short }: Keyed): boolean => short !== '' && short === query.short;
  const alike = (name: Keyed): boolean => isShort(name) && !isOtherKind;
  const holds = (each: Keyed): boolean =>
    isShort(each) || each.full.includes(query.full) || each.name.toLowerCase().includes(query.name);
  const tries: [Match['by'], Keyed | undefined][] = [
    ['name', own.slice(0, 1).find(same)],
    ['counterpart', own.slice(1, 2).find(same)],
    ['alias', own.find(same)],
    ['short name', own.find(alike)],
    ['neighbour', others.find((name) => same(name) || alike(name))],
    ['part', [...own, ...others].find(holds)],
  ];
  for (const [by, found] of tries) if (found) return { source, by, as: found.name };
  return undefined;
}

function near(source: CatalogueSource, place: Place, radiusDeg: number): Match[] {
  const separation = separationDeg(place, source.position);
  return separation <= radiusDeg ? [{ source, by: 'position', as: '', separationDeg: separation }] : [];
}

const bySureness = (a: Match, b: Match): number =>
  MATCHES.indexOf(a.by) - MATCHES.indexOf(b.by) || (a.separationDeg ?? 0) - (b.separationDeg ?? 0);

/** The surest first. Those found by a position come nearest first. */
export function findSources(sources: readonly CatalogueSource[], typed: string): Match[] {
  const text = typed.trim().slice(0, 200).toLowerCase();
  const [query, place] = [keyed(text), readPosition(text)];
  if (query.full === '') return [];
  return sources
    .flatMap((source): Match | Match[] => {
      const named = matchName(source, query);
      if (!place || (named && named.by !== 'part')) return named ?? [];
      return near(source, place, CONE_DEG);
    })
    .sort(bySureness);
}

/** A position means a source that is this near, if the next is at least twice as far. */
const SURE_DEG = 0.2;

/** The one source that the matches of a single catalogue leave no doubt about. */
export function sureMatch([best, next]: readonly (Match | undefined)[]): Match | undefined {
  if (!best || best.by === 'part') return undefined;
  if (best.separationDeg === undefined) return next?.by === best.by ? undefined : best;
  const isApart = (next?.separationDeg ?? Infinity) >= 2 * Math.max(best.separationDeg, SURE_DEG / 10);
  return best.separationDeg <= SURE_DEG && isApart ? best : undefined;
}

/**
 * Matches in several catalogues, the surest first, each with its catalogue's index. A catalogue that does not know
 * the name gives what lies at the position where another has found it: 3PC has no "Geminga".
 */
export function findInAll(
  catalogues: readonly (readonly CatalogueSource[])[],
  typed: string,
): (Match & { readonly catalogue: number; readonly sure: boolean })[] {
  const named = catalogues.map((sources) => findSources(sources, typed));
  const [best] = named.flat().sort(bySureness);
  const place = best && best.by !== 'part' && best.by !== 'position' ? best.source.position : undefined;
  return named
    .flatMap((matches, catalogue) => {
      const sure = sureMatch(matches);
      const beside =
        place && matches.length === 0
          ? catalogues[catalogue].flatMap((source) => near(source, place, SURE_DEG))
          : [];
      return [...matches, ...beside].map((match) => ({ ...match, catalogue, sure: match === sure }));
    })
    .sort(bySureness);
}
