/** Compound units as tables spell them: "1e-13 cm-2 s-1 TeV-1", "erg/cm^2/s", "cm^{-2}.s^{-1}", "mJy". */
import { C_CM_PER_S, H_ERG_S } from './constants.ts';
import { type Powers, SPECTRAL_DIMENSIONS as DIMENSIONS, UNIT_SYMBOLS } from './unit-table.ts';

export interface Unit extends Powers {
  /** Its size in erg, Hz, cm and s. */
  readonly size: number;
  /** An energy divides it, even if another multiplies it, as in keV cm⁻² s⁻¹ keV⁻¹. */
  readonly perEnergy: boolean;
}

const unit = (size: number, powers: Partial<Powers> = {}): Unit => ({
  energy: 0,
  frequency: 0,
  length: 0,
  time: 0,
  solidAngle: 0,
  perEnergy: false,
  size,
  ...powers,
});

const ENTRIES = UNIT_SYMBOLS.flatMap(({ symbol, spellings, size, powers }) =>
  powers ? [symbol, ...spellings].map((name) => [name, unit(size, powers)] as const) : [],
);
const EXACT = new Map(ENTRIES);
const ANY_CASE = new Map(ENTRIES.map(([name, value]) => [name.toLowerCase(), value]));

function times(a: Unit, b: Unit, power: number): Unit {
  const powers = Object.fromEntries(DIMENSIONS.map((name) => [name, a[name] + b[name] * power]));
  return {
    ...unit(a.size * b.size ** power, powers),
    perEnergy: a.perEnergy || b.perEnergy || b.energy * power < 0,
  };
}

const EXPONENT = String.raw`(?:\^?\(([+-]?\d+)\)|\^?([+-]?\d+))?`;
const TOKEN = new RegExp(
  String.raw`[\s.*·×]*(?:x\s*(?=\d))?(?:10\^?\(?([+-]\d+|(?<=\^\(?)\d+)(?:(?<=\([+-]?\d+)\))?|(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)|(\p{L}+|\))${EXPONENT}|([(/]))`,
  'uy',
);

/** `undefined` for text that is not a unit that we know. */
export function parseUnit(typed: string): Unit | undefined {
  if (typed.length > 100) return undefined;
  const text = typed
    .replace(/10(?=[⁺⁻⁰¹²³⁴-⁹])/g, '10^')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/Âμ|Î1⁄4/g, 'μ') // UTF-8 that was read as Latin-1
    .replace(
      /(?:μ|\\(?:up|text)?mu|\\micro(?!n)|&(?:mu|micro);|\{mu\}|\b(?:mu|micro)[ _-])[\s${}]*(?:\\[,;! ]|\\(?:mathrm|rm|text))?[\s${}]*/gi,
      'u',
    )
    .replace(/\b(milli|nano)[ _-]/gi, '$1')
    .replace(/(?<=Jy)-(?=Hz)/i, ' ')
    .replace(/\\(?:mathrm|rm|text|[,;! ])|~/g, ' ')
    .replace(/\\times|\\cdot/g, '*')
    .replace(/\*\*/g, '^')
    .replace(/[{}$'"‘’“”[\]\\]/g, '')
    .replace(/\bper\b/gi, '/')
    .replace(/\(\s*([x×*]?\s*(?:10\^?|1e)[+-]?\d+)\s*\)/gi, ' $1 ')
    .replace(/^\s*(?=e[+-]\d)/i, '1')
    .replace(/^(?!.*\bs\b)(.*erg)(?=s\^?-1)|(erg|eV|ph)(?=cm)/g, '$1$2 ') // ergcm-2s-1, ergs-1cm-2
    .replace(/\b([kMGTP]e) (V)\b/gi, '$1$2')
    .replace(/^([numkNUK]) ([Jj][Yy])\b/, '$1$2') // "M Jy" may be mJy in title case, so it is not taken for MJy
    .trim();
  // After a slash, all that follows divides, unless its own power is negative: erg/cm2 s, erg/s cm-2.
  const open = [{ value: unit(1), dividing: false }];
  let symbols = 0;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
    const match = TOKEN.exec(text);
    if (!match) return undefined;
    const [, decades, number, word, bracketed, bare, mark] = match;
    if (mark === '(') open.push({ value: unit(1), dividing: false });
    else if (mark === '/') open[open.length - 1].dividing = true;
    else {
      const scale = word ? undefined : unit(Number(number ?? `1e${decades}`));
      // In "erg/cm2/s × 10^-12" the scale multiplies the whole, and in "erg/cm2/s/1e-12" it could do either.
      if (scale && scale.size !== 1 && open.length === 1 && open[0].dividing && symbols > 0) {
        if (/\/\s*$/.test(text.slice(0, match.index))) return undefined;
        open[0].value = times(open[0].value, scale, 1);
        continue;
      }
      const factor =
        scale ?? (word === ')' ? open.pop()?.value : (EXACT.get(word) ?? ANY_CASE.get(word.toLowerCase())));
      const group = open.at(-1);
      if (!factor || !group) return undefined;
      const power = Number(bracketed ?? bare ?? 1);
      group.value = times(group.value, factor, group.dividing ? -Math.abs(power) : power);
      if (word && word !== ')') symbols++;
    }
  }
  const { value } = open[0];
  return open.length === 1 && symbols > 0 && value.size > 0 && value.size < Infinity ? value : undefined;
}

export const hasPowers = (given: Unit, powers: Partial<Powers>): boolean =>
  DIMENSIONS.every((name) => given[name] === (powers[name] ?? 0));

/** From a frequency, energy or wavelength in this unit to Hz; `undefined` if the unit is none of them. */
export function toHertz(given: Unit | undefined): ((value: number) => number) | undefined {
  if (!given) return undefined;
  if (hasPowers(given, { frequency: 1 })) return (value) => value * given.size;
  if (hasPowers(given, { energy: 1 })) return (value) => (value * given.size) / H_ERG_S;
  return hasPowers(given, { length: 1 }) ? (value) => C_CM_PER_S / (value * given.size) : undefined;
}

/**
 * What multiplies a spectral density at ν to give energy per unit ln ν, in CGS: E² for one per energy, ν for
 * one per Hz, λ for one per length. `lengthPower` is that of the result: −2 for a flux.
 */
export function perLogFrequency(given: Unit, lengthPower: number): ((nuHz: number) => number) | undefined {
  const wavelengths = lengthPower - given.length;
  const densities = [wavelengths, -given.frequency];
  if (given.solidAngle !== 0 || densities.some((n) => n !== 0 && n !== 1) || densities.every((n) => n === 1))
    return undefined;
  if (given.energy < -1 || given.energy > 2) return undefined;
  return (nu) =>
    given.size *
    (H_ERG_S * nu) ** (1 - given.energy) *
    nu ** -given.frequency *
    (C_CM_PER_S / nu) ** wavelengths;
}

const SCALE =
  /(?:[x×*]\s*)?(?<![\w.^-])(?:\d+(?:\.\d+)?[eE][+-]?\d+|10(?:(?:\^|\*\*)[({]?[+-]?\d+[)}]?|[+-]\d+|[⁺⁻]?[⁰¹²³⁴-⁹]+))/;

/** "1e-12 erg cm-2 s-1" as 1e-12 and "erg cm-2 s-1". Without a power of ten, the scale is 1. */
export function splitScale(text: string): { scale: number; rest: string } {
  const spaced = text.replace(/\bx(?=1)/, 'x ').replace(/−/g, '-');
  const [found] = SCALE.exec(spaced) ?? [];
  const scale = found === undefined ? undefined : parseUnit(`${found} ph`)?.size;
  return found === undefined || scale === undefined
    ? { scale: 1, rest: text }
    : {
        scale,
        rest: spaced
          .replace(found, '')
          .replace(/\(\s*\)/, '')
          .trim(),
      };
}
