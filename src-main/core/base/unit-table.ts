/** The one table of units. `units.ts` offers them for parameters, and `unit-algebra.ts` combines them for tables. */
import { AU_CM, C_CM_PER_S, DEGREE_RAD, EV_ERG, JANSKY_CGS, PC_CM, SUN_MASS_G, YEAR_S } from './constants.ts';

/** A frequency is not an inverse time here: that is what tells F_ν from a fluence. */
export const SPECTRAL_DIMENSIONS = ['energy', 'frequency', 'length', 'time', 'solidAngle'] as const;
export type Powers = Readonly<Record<(typeof SPECTRAL_DIMENSIONS)[number], number>>;

export interface UnitSymbol {
  readonly symbol: string;
  /** In CGS, and in degrees for an angle. */
  readonly size: number;
  /** Other ways to write it. */
  readonly spellings: readonly string[];
  /** Only the units of a spectrum's columns have them. In a heading, "d", "min", "T" and "G" are no units. */
  readonly powers?: Partial<Powers>;
}

const PREFIXES: Readonly<Record<string, readonly [number, string]>> = {
  n: [1e-9, 'nano'],
  u: [1e-6, 'micro mu'],
  m: [1e-3, 'milli'],
  c: [1e-2, 'centi'],
  k: [1e3, 'kilo'],
  M: [1e6, 'mega'],
  G: [1e9, 'giga'],
  T: [1e12, 'tera'],
  P: [1e15, 'peta'],
  E: [1e18, 'exa'],
};

/** A product of powers of ten, without the error of its rounding. */
export function exactDecade(size: number): number {
  const decade = Number(`1e${Math.round(Math.log10(size))}`);
  return Math.abs(size / decade - 1) < 1e-14 ? decade : size;
}

/** `names` is the symbol and its other spellings. Each takes the `prefixes`, in letters or in words. */
function family(names: string, size: number, prefixes = '', powers?: Partial<Powers>): UnitSymbol[] {
  const [symbol, ...spellings] = names.split(' ');
  const prefixed = [...prefixes].map((letter): UnitSymbol => {
    const [factor, words] = PREFIXES[letter];
    return {
      symbol: letter + symbol,
      size: exactDecade(size * factor),
      spellings: words.split(' ').flatMap((word) => [symbol, ...spellings].map((name) => word + name)),
      powers,
    };
  });
  return [...prefixed, { symbol, size, spellings, powers }];
}

const POWER = { energy: 1, time: -1 };

/** Where letter case is lost, the later of two entries wins: MEV is MeV, MJY is mJy and MW is mW. */
export const UNIT_SYMBOLS: readonly UnitSymbol[] = [
  ...family('eV electronvolt electronvolts', EV_ERG, 'mkMGTPE', { energy: 1 }),
  ...family('erg ergs', 1, '', { energy: 1 }),
  ...family('J joule joules', 1e7, '', { energy: 1 }),
  ...family('Hz hertz', 1, 'kMGT', { frequency: 1 }),
  ...family('m meter meters metre metres', 100, 'numck', { length: 1 }),
  ...family('micron microns', 1e-4, '', { length: 1 }),
  ...family('Angstrom Angstroms Ångström Ang AA A Å', 1e-8, '', { length: 1 }),
  ...family('Jy jansky janskys janskies', JANSKY_CGS, 'nukMm', { ...POWER, length: -2, frequency: -1 }),
  ...family('W watt watts', 1e7, 'nm', POWER),
  ...family('Lsun solLum L_sun L☉', 3.828e33, '', POWER),
  ...family('s sec', 1, '', { time: 1 }),
  ...family('sr', 1, '', { solidAngle: 1 }),
  ...family('ph phot photon photons', 1, '', {}),

  ...family('Rsun solRad R_sun R☉', 6.957e10),
  ...family('au', AU_CM),
  ...family('ly lyr', C_CM_PER_S * YEAR_S),
  ...family('pc parsec parsecs', PC_CM, 'kM'),
  ...family('G gauss', 1, 'numkM'),
  ...family('T tesla', 1e4, 'num'),
  ...family('ms', 1e-3),
  ...family('min', 60),
  ...family('h hr hour hours', 3600),
  ...family('d day days', 86400),
  ...family('yr year years yrs', YEAR_S, 'kMG'),
  ...family('g', 1),
  ...family('kg', 1e3),
  ...family('Msun msun solMass M_sun M☉', SUN_MASS_G),
  ...family('K kelvin', 1),
  ...family('deg ° degree degrees', 1),
  ...family('rad', 1 / DEGREE_RAD),
];
