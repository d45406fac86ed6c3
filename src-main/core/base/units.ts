import {
  AU_CM,
  C_CM_PER_S,
  DEGREE_RAD,
  EV_ERG,
  H_ERG_S,
  K_B_ERG_PER_K,
  PC_CM,
  SUN_MASS_G,
  YEAR_S,
} from './constants.ts';
import { InputError, quoted } from './errors.ts';

/** A number in its CGS unit (degrees for angles), or text as it was typed: "2 pc", "inf". */
export type Quantity = number | string;

type Units = Readonly<Record<string, number>>;

const scaled = (units: Units, factor: number, suffix = ''): Units =>
  Object.fromEntries(Object.entries(units).map(([name, size]) => [name + suffix, size * factor]));

const ELECTRONVOLTS = scaled(
  { meV: 1e-3, eV: 1, keV: 1e3, MeV: 1e6, GeV: 1e9, TeV: 1e12, PeV: 1e15, EeV: 1e18 },
  EV_ERG,
);
const ENERGY: Units = { erg: 1, J: 1e7, ...ELECTRONVOLTS };

/** Each unit's size in the dimension's first unit. A Lorentz factor's energies are in erg. */
const UNITS = {
  none: {},
  lorentz: { ...ELECTRONVOLTS, erg: 1 },
  length: {
    cm: 1,
    m: 100,
    km: 1e5,
    Rsun: 6.957e10,
    au: AU_CM,
    ly: C_CM_PER_S * YEAR_S,
    ...scaled({ pc: 1, kpc: 1e3, Mpc: 1e6 }, PC_CM),
  },
  field: { G: 1, nG: 1e-9, uG: 1e-6, mG: 1e-3, kG: 1e3, MG: 1e6, nT: 1e-5, uT: 1e-2, mT: 10, T: 1e4 },
  density: { '1/cm3': 1, '1/m3': 1e-6 },
  energy: ENERGY,
  power: { ...scaled(ENERGY, 1, '/s'), W: 1e7, Lsun: 3.828e33 },
  energyDensity: { 'erg/cm3': 1, ...scaled(ELECTRONVOLTS, 1, '/cm3'), 'J/m3': 10 },
  time: {
    s: 1,
    ms: 1e-3,
    min: 60,
    h: 3600,
    d: 86400,
    ...scaled({ yr: 1, kyr: 1e3, Myr: 1e6, Gyr: 1e9 }, YEAR_S),
  },
  mass: { g: 1, kg: 1e3, Msun: SUN_MASS_G },
  speed: { 'cm/s': 1, 'm/s': 100, 'km/s': 1e5 },
  diffusion: { 'cm2/s': 1, 'm2/s': 1e4 },
  column: { '1/cm2': 1, '1/m2': 1e-4 },
  emissionMeasure: { '1/cm5': 1, 'pc/cm6': PC_CM },
  flux: { 'erg/cm2/s': 1, ...scaled(ELECTRONVOLTS, 1, '/cm2/s'), 'W/m2': 1e3 },
  inertia: { 'g cm2': 1, 'kg m2': 1e7 },
  temperature: { K: 1, ...scaled({ meV: 1e-3, eV: 1, keV: 1e3 }, EV_ERG / K_B_ERG_PER_K) },
  angle: { deg: 1, rad: 1 / DEGREE_RAD },
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12, ...scaled(ELECTRONVOLTS, 1 / H_ERG_S) },
} satisfies Record<string, Units>;

/** `any` is for the user's own variables, which take whatever unit is typed. */
export type Dimension = keyof typeof UNITS | 'any';

/** What a quantity measures. A Lorentz factor needs its particle's rest energy to read an energy. */
export interface Measure {
  readonly dimension: Dimension;
  readonly restEnergyErg?: number;
}

const { energy } = UNITS;
// Later entries win, so that a variable in eV is an energy and not a temperature or a frequency.
const ANY: Units = Object.assign({}, ...Object.values(UNITS), energy);
const tableOf = (dimension: Dimension): Units => (dimension === 'any' ? ANY : UNITS[dimension]);

const ALIASES = new Map(
  Object.entries({
    gauss: 'G',
    microgauss: 'uG',
    microg: 'uG',
    mug: 'uG',
    tesla: 'T',
    parsec: 'pc',
    parsecs: 'pc',
    lyr: 'ly',
    '°': 'deg',
    degree: 'deg',
    degrees: 'deg',
    sec: 's',
    hr: 'h',
    hour: 'h',
    hours: 'h',
    day: 'd',
    days: 'd',
    year: 'yr',
    years: 'yr',
    yrs: 'yr',
    ergs: 'erg',
    kelvin: 'K',
    r_sun: 'Rsun',
    solrad: 'Rsun',
    l_sun: 'Lsun',
    sollum: 'Lsun',
    m_sun: 'Msun',
    msun: 'Msun',
    solmass: 'Msun',
    'm☉': 'Msun',
    'r☉': 'Rsun',
    'l☉': 'Lsun',
  }),
);

/** One spelling for "eV cm^-3", "eV/cm³" and "eV / cm3". */
function spell(unit: string): string {
  const plain = unit.replace(/μ/g, 'u').replace(/\*\*|[\^{}()]/g, '');
  const divided = plain.replace(/[\s.·*]*(cm|m|s)-([1-6])$/, (_, base: string, power: string) =>
    power === '1' ? `/${base}` : `/${base}${power}`,
  );
  const tight = divided.replace(/\s*\/\s*/g, '/').replace(/^\//, '1/');
  return ALIASES.get(tight.toLowerCase()) ?? tight;
}

function findUnit(typed: string, dimension: Dimension): string | undefined {
  const unit = spell(typed);
  const table = tableOf(dimension);
  if (Object.hasOwn(table, unit)) return unit;
  if (/^m/i.test(unit)) return undefined; // letter case tells milli from mega
  return Object.keys(table).find((name) => name.toLowerCase() === unit.toLowerCase());
}

/** The units that a dimension takes, for menus and messages. '' is a bare number. */
export function unitsOf(dimension: Dimension): string[] {
  const names = Object.keys(tableOf(dimension));
  return ['none', 'lorentz', 'any'].includes(dimension) ? ['', ...names] : names;
}

/** The unit of a bare number. */
export const baseUnit = (dimension: Dimension): string => unitsOf(dimension)[0];

export const isEnergyUnit = (unit: string): boolean => Object.hasOwn(energy, unit);

function unitSize(unit: string, { dimension, restEnergyErg = NaN }: Measure): number {
  if (unit === '') return 1;
  return dimension === 'lorentz' ? tableOf(dimension)[unit] / restEnergyErg : tableOf(dimension)[unit];
}

export interface ParsedQuantity {
  /** In CGS. */
  readonly value: number;
  /** The typed unit in its standard spelling, or '' for a bare number. */
  readonly unit: string;
}

const MAX_CHARACTERS = 100;
const NUMBER =
  /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:[eE]([+-]?\d+)|\s*[x×*·]\s*10\^([+-]?\d+(?:\.\d+)?))?\s*(.*)$/s;
/** 10^15, 10**9, 10^{-3} or 10^(16.5), alone or after a factor. */
const POWER_OF_TEN = /^([+-]?|[+-]?[\d.,]+\s*[x×*·]\s*)10\s*(?:\^|\*\*)\s*[({]?([+-]?\d+(?:\.\d+)?)[)}]?/;

/** Reads "2 pc", "100 µG", "4kpc", "3×10⁴ K", "2,5 kpc", "1e18", "10^15", "10**9" or "inf". */
export function parseQuantity(quantity: Quantity, measure: Measure): ParsedQuantity {
  if (typeof quantity === 'number') {
    if (Number.isNaN(quantity)) throw new InputError('is not a number');
    return { value: quantity, unit: '' };
  }
  if (quantity.length > MAX_CHARACTERS) throw new InputError(`${quoted(quantity)} is too long for a value`);
  const text = quantity
    .replace(/10(?=[⁻⁰¹²³⁴-⁹])/, '10^')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .trim()
    .replace(
      POWER_OF_TEN,
      (_, start: string, power: string) => `${/\d/.test(start) ? start : `${start}1×`}10^${power}`,
    );
  if (/^[+-]?(inf|infinity|∞)$/i.test(text))
    return { value: text[0] === '-' ? -Infinity : Infinity, unit: '' };
  const match = NUMBER.exec(text);
  if (!match) throw new InputError(`${quoted(quantity)} is not a number, with or without a unit`);
  const [, digits, exponent, power, typedUnit] = match;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits))
    throw new InputError(
      `the comma in ${quoted(quantity)} could mark decimals or thousands: use a point, or none`,
    );
  const unit = typedUnit === '' ? '' : findUnit(typedUnit, measure.dimension);
  if (unit === undefined) {
    const choices = unitsOf(measure.dimension).filter(Boolean).join(', ');
    throw new InputError(
      choices
        ? `the unit ${quoted(typedUnit)} does not fit here: use one of ${choices}`
        : `takes a plain number, without the unit ${quoted(typedUnit)}`,
    );
  }
  const decades = Number(exponent ?? power ?? 0);
  const number = Number(`${digits.replace(',', '.')}e${BigInt(Math.trunc(decades))}`) * 10 ** (decades % 1);
  const size = unitSize(unit, measure);
  // Dividing by a whole number keeps "10 uG" at 1e-5, where multiplying by 1e-6 would miss it by a bit.
  const inverse = Math.round(1 / size);
  const value = 1 / inverse === size ? number / inverse : number * size;
  if (!Number.isFinite(value)) throw new InputError(`${quoted(quantity)} is too large to compute with`);
  return { value, unit };
}

/** A short form for people: 0.25, 1500, 3.086e18. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? 'inf' : '-inf';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size === 0 || (size >= 1e-3 && size < 1e5)
    ? String(rounded)
    : rounded.toExponential().replace('e+', 'e');
}

/** The number of `unit`s in a CGS value. */
export const inUnit = (value: number, unit: string, measure: Measure): number =>
  value / unitSize(unit, measure);

/** A CGS value as a Quantity in one of `unitsOf`, to `digits` significant figures if it has a unit. */
export function toQuantity(value: number, unit: string, measure: Measure, digits = 15): Quantity {
  if (!Number.isFinite(value)) return formatNumber(value);
  return unit === '' ? value : `${formatNumber(inUnit(value, unit, measure), digits)} ${unit}`;
}
