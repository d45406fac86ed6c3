import { EV_ERG, H_ERG_S, K_B_ERG_PER_K } from './constants.ts';
import { InputError, quoted } from './errors.ts';
import { remembered } from './memo.ts';
import { exactDecade, UNIT_SYMBOLS } from './unit-table.ts';

/** A number in its CGS unit (degrees for angles), or text as it was typed: "2 pc", "inf". */
export type Quantity = number | string;

type Units = Readonly<Record<string, number>>;

const SIZES = new Map(UNIT_SYMBOLS.map(({ symbol, size }) => [symbol, size]));

/** The size of "erg/cm2/s" or "kg m2". */
function sizeOf(name: string): number {
  const [above, ...below] = name.split('/').map((part) =>
    part.split(' ').reduce((size, factor) => {
      const [, symbol, power] = /^(\D*)(\d?)$/.exec(factor) ?? [];
      return symbol === '' ? size : size * (SIZES.get(symbol) ?? NaN) ** Number(power || 1);
    }, 1),
  );
  return exactDecade(below.reduce((size, divisor) => size / divisor, above));
}

/** The units in a list, each with `suffix` after it, and times `factor`. */
const units = (names: string, suffix = '', factor = 1): Units =>
  Object.fromEntries(names.split(', ').map((name) => [name + suffix, sizeOf(name + suffix) * factor]));

const ELECTRONVOLTS = 'meV, eV, keV, MeV, GeV, TeV, PeV, EeV';
const ENERGY = `erg, J, ${ELECTRONVOLTS}`;

/** The units that each dimension offers, with their sizes in its first. A Lorentz factor's energies are in erg. */
const UNITS = {
  none: {},
  lorentz: units(`${ELECTRONVOLTS}, erg`),
  length: units('cm, m, km, Rsun, au, ly, pc, kpc, Mpc'),
  field: units('G, nG, uG, mG, kG, MG, nT, uT, mT, T'),
  density: units('1/cm3, 1/m3'),
  energy: units(ENERGY),
  power: { ...units(ENERGY, '/s'), ...units('W, Lsun') },
  energyDensity: { ...units(`erg, ${ELECTRONVOLTS}`, '/cm3'), ...units('J/m3') },
  time: units('s, ms, min, h, d, yr, kyr, Myr, Gyr'),
  mass: units('g, kg, Msun'),
  speed: units('cm/s, m/s, km/s'),
  diffusion: units('cm2/s, m2/s'),
  column: units('1/cm2, 1/m2'),
  emissionMeasure: units('1/cm5, pc/cm6'),
  flux: { ...units(`erg, ${ELECTRONVOLTS}`, '/cm2/s'), ...units('W/m2') },
  inertia: units('g cm2, kg m2'),
  temperature: { ...units('K'), ...units('meV, eV, keV', '', 1 / K_B_ERG_PER_K) },
  angle: units('deg, rad'),
  frequency: { ...units('Hz, kHz, MHz, GHz, THz'), ...units(ELECTRONVOLTS, '', 1 / H_ERG_S) },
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
  UNIT_SYMBOLS.flatMap(({ symbol, spellings }) => spellings.map((name) => [name.toLowerCase(), symbol])),
);

/** One spelling for "eV cm^-3", "eV/cm³" and "eV / cm3". */
const spell = remembered((unit: string): string => {
  const plain = unit.replace(/μ/g, 'u').replace(/\*\*|[\^{}()]/g, '');
  const divided = plain.replace(/[\s.·*]*(cm|m|s)-([1-6])$/, (_, base: string, power: string) =>
    power === '1' ? `/${base}` : `/${base}${power}`,
  );
  const tight = divided.replace(/\s*\/\s*/g, '/').replace(/^\//, '1/');
  return ALIASES.get(tight.toLowerCase()) ?? tight;
});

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

/** The number in a text, and its unit as typed. Every evaluation of an edited model meets the same texts again. */
const splitQuantity = remembered((quantity: string): { number: number; typedUnit?: string } => {
  const text = quantity
    .replace(/10(?=[⁻⁰¹²³⁴-⁹])/, '10^')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .trim()
    .replace(
      POWER_OF_TEN,
      (_, start: string, power: string) => `${/\d/.test(start) ? start : `${start}1×`}10^${power}`,
    );
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return { number: text[0] === '-' ? -Infinity : Infinity };
  const match = NUMBER.exec(text);
  if (!match) throw new InputError(`${quoted(quantity)} is not a number, with or without a unit`);
  const [, digits, exponent, power, typedUnit] = match;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits))
    throw new InputError(
      `the comma in ${quoted(quantity)} could mark decimals or thousands: use a point, or none`,
    );
  const decades = Number(exponent ?? power ?? 0);
  const number = Number(`${digits.replace(',', '.')}e${BigInt(Math.trunc(decades))}`) * 10 ** (decades % 1);
  return { number, typedUnit };
});

/** Reads "2 pc", "100 µG", "4kpc", "3×10⁴ K", "2,5 kpc", "1e18", "10^15", "10**9" or "inf". */
export function parseQuantity(quantity: Quantity, measure: Measure): ParsedQuantity {
  if (typeof quantity === 'number') {
    if (Number.isNaN(quantity)) throw new InputError('is not a number');
    return { value: quantity, unit: '' };
  }
  if (quantity.length > MAX_CHARACTERS) throw new InputError(`${quoted(quantity)} is too long for a value`);
  const { number, typedUnit } = splitQuantity(quantity);
  if (typedUnit === undefined) return { value: number, unit: '' };
  const unit = typedUnit === '' ? '' : findUnit(typedUnit, measure.dimension);
  if (unit === undefined) {
    const choices = unitsOf(measure.dimension).filter(Boolean).join(', ');
    throw new InputError(
      choices
        ? `the unit ${quoted(typedUnit)} does not fit here: use one of ${choices}`
        : `takes a plain number, without the unit ${quoted(typedUnit)}`,
    );
  }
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

/** In the multiple of the electronvolt that suits it. One that rounds to 1000 takes the next. */
export function energyText(erg: number, digits: number): string {
  const eV = Number((erg / EV_ERG).toPrecision(digits));
  const step = Math.max(0, Math.min(6, Math.floor(Math.log10(eV) / 3)));
  return `${formatNumber(eV / 1000 ** step, digits)} ${['', 'k', 'M', 'G', 'T', 'P', 'E'][step]}eV`;
}
