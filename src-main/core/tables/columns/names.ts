/** What a column's name says about its role. Whole names are matched: `dnde_syserrn` is not an error of `dnde`. */
import type { ColumnRole } from '../flux-reading.ts';

export interface Meaning {
  readonly role: ColumnRole;
  /** The quantity that it belongs to, such as "dnde"; none for a bare "error". */
  readonly base?: string;
  /** Among columns of one role, the lowest is preferred. */
  readonly rank: number;
}

const GREEK: Readonly<Record<string, string>> = {
  ν: 'nu',
  λ: 'lambda',
  σ: 'sigma',
  δ: 'delta',
  φ: 'phi',
  γ: 'gamma',
  α: 'alpha',
  β: 'beta',
};

/** "E² dN/dE" is "e2dnde", and "err −" is "errminus". */
export const compact = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\+\/?-|±/g, 'err')
    .replace(/^\+|\+\)?$/, 'plus')
    .replace(/^[-−]|[-−]\)?$/, 'minus')
    .replace(/[νλσδφγαβ]/g, (letter) => GREEK[letter])
    .replace(/[^a-z\d]/g, '');

const X =
  'eref sedfreq frequency freq nu energy e ener en ectr ecenter ecentre ecen emean emid photonenergy meanenergy energies wavelength wave wavelen lambda lam wl x xval energyrange energybin energyband e0 pivotenergy pivot referenceenergy enorm'.split(
    ' ',
  );
/** Differential forms come before integral ones, which need an assumed slope. */
const Y =
  'e2dnde e2dfde e2dphide nufnu vfv nuf efe e2f e2fe e2flux lambdaflambda sed dnde dfde dphide diffflux differentialflux sedflux fluxdensity fnu snu flambda flam y yval energyflux eflux photonflux integralflux flux fe f s phi norm normalization normalisation amplitude prefactor n0 f0 phi0 nulnu luminosity lum'.split(
    ' ',
  );
const LABELS =
  'instrument instruments inst instr telescope observatory experiment mission facility detector dataset paper catalog catalogue survey tabname label reference ref sedfilter filter band tel'.split(
    ' ',
  );

const ERR =
  '(?:stat(?:istical)?|gauss(?:ian)?|hesse)?(?:1sigma)?(?:err(?:ors?)?|unc(?:ertainty|ert)?|sig(?:ma)?|std(?:dev)?)(?:stat)?|stat';
const SYS = '(?:err(?:or)?|unc|sigma)?sys(?:t(?:ematics?)?)?(?:err(?:ors?)?|unc(?:ertainty)?)?';
const [LO, HI] = [
  'lo|low|lower|n|neg|negative|minus|m|down|dn|min|l',
  'hi|high|higher|upper|up|p|pos|positive|plus|max|u|h',
];
const LIMIT = 'ul\\d{0,2}|uplim|upperlimits?\\d{0,2}|limit|lim';
const base = `(?<base>${Y.toSorted((a, b) => b.length - a.length).join('|')})`;
const errorForms = (side: string, error = ERR, short = '|d|delta'): string[] => [
  `${base}?(?:${error})(?:${side})`,
  `${base}?(?:${side})(?:${error})`,
  `(?:${error}${short})${base}(?:${side})`,
  `(?:(?:${error})(?:${side})|(?:${side})(?:${error}))(?:on|of|in)?${base}`,
];
/** The errors of something that is no flux. */
const errorsOf = (names: string, side: string, short = ''): string[] => [
  `(?:${names})(?:(?:${ERR})(?:${side})|(?:${side})(?:${ERR}))|(?:${ERR}${short})(?:${names})(?:${side})`,
];
const CLOCK = '[mhb]?jd|bmjd|time|t|date|epoch|met|utc?';
const COUNTED = `(?:[mhb]?jd|met)?\\d{0,9}(?:d|days?|s|utc?|tt|tdb|iso|yr|years?)?`;
const PHASE = '(?:orb(?:it(?:al)?)?)?phase|phiorb';
const [FIRST, LAST] = ['min|lo|low|start|beg|begin|from|first', 'max|hi|high|stop|end|to|last'];
const ends = (names: string, side: string): string => `(?:(?:${names})(?:${side})|(?:${side})(?:${names}))`;
const INDEX =
  '(?:photon|pho|ph|spectral|spec|pl|lp|powerlaw)?(?:index|idx)(?:gamma)?|gamma(?:ph|x)?|slope|(?:lp)?alpha';
const CURVATURE = '(?:lp)?beta|curvature(?:ln)?';
const edge = (side: string): string =>
  `(?:${X.join('|')})(?:edge|bin)?(?:${side})(?:edge)?|(?:${side})(?:energy|freq|frequency|edge)`;

/** What every name of a family of roles holds. It spares most names the long patterns, which are slow to compile. */
const STEMS: Readonly<Record<string, RegExp | undefined>> = {
  phase: /phase|phiorb/,
  index: new RegExp(INDEX),
  curvature: new RegExp(CURVATURE),
  sys: /sys/,
  time: /t|jd|epoch|year|day|end/,
  limit: /ul|lim/,
  lower: /ll|lim/,
  y: /min|lo|max|hi|up|unit/,
};

const FORMS = Object.entries({
  is_limit: ['is(?:ul|upperlimit|limit|uplim)|(?:ul|limit|upperlimit)flag|flag(?:ul)?|uplims'],
  is_lower_limit: ['is(?:ll|lowerlimit|lolim)|(?:ll|lowerlimit)flag|lolims'],
  is_detected: ['(?:is)?det(?:ect(?:ed|ion))?(?:flag)?'],
  mask: ['(?:is)?(?:masked|excluded?|ignored?|bad|rejected|flagged|omit(?:ted)?|outlier)'],
  use: [
    'mask(?:fit|safe|valid)|(?:is)?(?:used?|included?|good|valid|keep|success)(?:infit)?|(?:in)?fit(?:ted)?',
  ],
  limit: [`${base}?(?:${LIMIT})`, `(?:${LIMIT})${base}`],
  lower_limit: [`${base}?(?:ll|lolim|lowerlimits?)`],
  confidence: ['cl|ulconf|conf|confidence|confidencelevel'],
  x_min: [edge('min|lo|low|lower|th|thr|thresh|threshold'), 'threshold'],
  x_max: [edge('max|hi|high|upper|up')],
  y_min: [`${base}?(?:min|lo|low|lower)(?:bound)?`],
  y_max: [`${base}?(?:max|hi|high|upper|up)(?:bound)?`],
  x_err: errorsOf(X.join('|'), '').concat('dx'),
  x_err_lo: errorsOf(X.join('|'), LO, '|d|delta'),
  x_err_hi: errorsOf(X.join('|'), HI, '|d|delta'),
  time: [
    `(?!ts$)(?:obs(?:erv(?:ation|ing))?|mid|mean)?(?:${CLOCK}|year|day)(?:obs|mid|mean|cent(?:er|re)|avg)?${COUNTED}`,
  ],
  time_min: [`(?:${ends(CLOCK, FIRST)}|start)${COUNTED}`],
  time_max: [`(?:${ends(CLOCK, LAST)}|stop|end)${COUNTED}`],
  time_err: [`(?:${CLOCK})(?:err(?:or)?|halfwidth)${COUNTED}`],
  phase: [`(?:${PHASE})(?:mid|mean|bin|range|interval)?`],
  phase_min: [ends(`${PHASE}`, FIRST)],
  phase_max: [ends(`${PHASE}`, LAST)],
  phase_err: errorsOf(PHASE, ''),
  index: [INDEX],
  index_err: errorsOf(INDEX, '', '|d|delta|e'),
  index_err_lo: errorsOf(INDEX, LO, '|d|delta'),
  index_err_hi: errorsOf(INDEX, HI, '|d|delta'),
  curvature: [CURVATURE],
  curvature_err: errorsOf(CURVATURE, '', '|d|delta|e'),
  x_unit: [`(?:${X.join('|')})units?`],
  y_unit: [`${base}?units?`],
  sys: errorForms('', SYS, ''),
  sys_lo: errorForms(LO, SYS, ''),
  sys_hi: errorForms(HI, SYS, ''),
  err: errorForms(''),
  err_lo: [...errorForms(LO), 'minus'],
  err_hi: [...errorForms(HI), 'plus'],
}).flatMap(([role, forms]) =>
  forms.map((form) => [role as ColumnRole, new RegExp(`^(?:${form})$`), STEMS[role.split('_')[0]]] as const),
);

/** "de" and "delta E" may be a bin's whole width, or half of it. */
const WIDTH = new RegExp(`^(?:d|delta)(?:(?!x$)(?:${X.join('|')}))$`);

export function meaningOf(name: string): Meaning | undefined {
  const word = compact(name).replace('minos', '');
  if (word === 'sedeflux') return { role: 'err', base: 'sedflux', rank: 0 };
  // VizieR's e_X is the error of X, where GADF's eflux is a flux
  const measured = /^e_(.+)/.exec(name)?.[1];
  if (measured && Y.includes(compact(measured))) return { role: 'err', base: compact(measured), rank: 0 };
  if (X.includes(word)) return { role: 'x', rank: X.indexOf(word) };
  if (Y.includes(word)) return { role: 'y', base: word, rank: Y.indexOf(word) };
  if (LABELS.includes(word)) return { role: 'instrument', rank: LABELS.indexOf(word) };
  if (word.length > 50 || WIDTH.test(word)) return undefined;
  for (const [role, form, stem] of FORMS) {
    const match = stem?.test(word) !== false && form.exec(word);
    if (match)
      return {
        role,
        base: match.groups?.base,
        rank: Number(/^(flag|sig|stat)$/.test(word) || !/min|max|jd/.test(word)) + Number(/ul\d/.test(word)),
      };
  }
  return undefined;
}

/** Words that are as common in a sentence as in a heading do not show a line to be the header. */
export const recognises = (name: string): boolean =>
  meaningOf(name) !== undefined &&
  !/^(?:t|day|start|end|stop|units?|used?|fit|good|bad|valid|keep|min|max|low(er)?|high|up(per)?|[+-])$/i.test(
    name,
  );
