/** What a column's name says about its role. Whole names are matched: `dnde_syserrn` is not an error of `dnde`. */
import type { ColumnRole } from '../flux-reading.ts';

export interface Meaning {
  readonly role: ColumnRole;
  /** The quantity that it belongs to, such as "dnde"; none for a bare "error". */
  readonly base?: string;
  /** Among columns of one role, the lowest is preferred. */
  readonly rank: number;
}

/** "E² dN/dE" is "e2dnde", and "err −" is "errminus". */
export const compact = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\+\/?-|±/g, 'err')
    .replace(/^\+|\+\)?$/, 'plus')
    .replace(/^[-−]|[-−]\)?$/, 'minus')
    .replace(
      /[νλσδφ]/g,
      (letter) => ({ ν: 'nu', λ: 'lambda', σ: 'sigma', δ: 'delta', φ: 'phi' })[letter] ?? '',
    )
    .replace(/[^a-z\d]/g, '');

const X =
  'eref sedfreq frequency freq nu energy e ener en ectr ecenter ecentre ecen emean emid photonenergy meanenergy energies wavelength wave wavelen lambda lam wl x xval'.split(
    ' ',
  );
/** Differential forms come before integral ones, which need an assumed slope. */
const Y =
  'e2dnde e2dfde e2dphide nufnu vfv nuf efe e2f e2fe e2flux lambdaflambda sed dnde dfde dphide diffflux differentialflux sedflux fluxdensity fnu snu flambda flam y yval energyflux eflux photonflux integralflux flux fe f s phi norm nulnu luminosity lum'.split(
    ' ',
  );
const LABELS =
  'instrument instruments inst instr telescope observatory experiment mission facility detector dataset paper catalog catalogue survey tabname label reference ref sedfilter filter band'.split(
    ' ',
  );

const ERR =
  '(?:stat(?:istical)?)?(?:1sigma)?(?:err(?:ors?)?|unc(?:ertainty|ert)?|sig(?:ma)?|std(?:dev)?)(?:stat)?|stat';
const [LO, HI] = [
  'lo|low|lower|n|neg|negative|minus|m|down|dn|min|l',
  'hi|high|higher|upper|up|p|pos|positive|plus|max|u|h',
];
const LIMIT = 'ul\\d{0,2}|uplim|upperlimits?\\d{0,2}|limit|lim';
const base = `(?<base>${Y.toSorted((a, b) => b.length - a.length).join('|')})`;
const errorForms = (side: string): string[] => [
  `${base}?(?:${ERR})(?:${side})`,
  `${base}?(?:${side})(?:${ERR})`,
  `(?:${ERR}|d|delta)${base}(?:${side})`,
  `(?:(?:${ERR})(?:${side})|(?:${side})(?:${ERR}))(?:on|of|in)?${base}`,
];
const edge = (side: string): string =>
  `(?:${X.join('|')})(?:edge|bin)?(?:${side})(?:edge)?|(?:${side})(?:energy|freq|frequency|edge)`;

const FORMS = Object.entries({
  is_limit: ['is(?:ul|upperlimit|limit|uplim)|(?:ul|limit|upperlimit)flag|flag(?:ul)?|uplims'],
  limit: [`${base}?(?:${LIMIT})`, `(?:${LIMIT})${base}`],
  confidence: ['cl|ulconf|conf|confidence|confidencelevel'],
  x_min: [edge('min|lo|low|lower')],
  x_max: [edge('max|hi|high|upper|up')],
  y_min: [`${base}(?:min|lo|low|lower)`],
  y_max: [`${base}(?:max|hi|high|upper|up)`],
  err: errorForms(''),
  err_lo: errorForms(LO),
  err_hi: errorForms(HI),
}).flatMap(([role, forms]) =>
  forms.map((form) => [role as ColumnRole, new RegExp(`^(?:${form})$`)] as const),
);

const X_ERROR = new RegExp(
  `^(?:(?:d|delta|${ERR})(?:${X.join('|')})(?:${LO}|${HI})?|(?:${X.join('|')})(?:${ERR})(?:${LO}|${HI})?)$`,
);

export function meaningOf(name: string): Meaning | undefined {
  const word = compact(name);
  if (word === 'sedeflux') return { role: 'err', base: 'sedflux', rank: 0 };
  // VizieR's e_X is the error of X, where GADF's eflux is a flux
  const measured = /^e_(.+)/.exec(name)?.[1];
  if (measured && Y.includes(compact(measured))) return { role: 'err', base: compact(measured), rank: 0 };
  if (X.includes(word)) return { role: 'x', rank: X.indexOf(word) };
  if (Y.includes(word)) return { role: 'y', base: word, rank: Y.indexOf(word) };
  if (LABELS.includes(word)) return { role: 'instrument', rank: LABELS.indexOf(word) };
  if (word.length > 50 || X_ERROR.test(word)) return undefined;
  for (const [role, form] of FORMS) {
    const match = form.exec(word);
    if (match)
      return {
        role,
        base: match.groups?.base,
        rank: Number(/^(flag|sig|stat)$/.test(word) || !/min|max/.test(word)),
      };
  }
  return undefined;
}

export const recognises = (name: string): boolean => meaningOf(name) !== undefined;
