/** Compound units as tables spell them: "1e-13 cm-2 s-1 TeV-1", "erg/cm^2/s", "cm^{-2}.s^{-1}", "mJy". */
import { C_CM_PER_S, EV_ERG, H_ERG_S, JANSKY_CGS } from './constants.ts';

const DIMENSIONS = ['energy', 'frequency', 'length', 'time', 'solidAngle'] as const;
type Powers = Readonly<Record<(typeof DIMENSIONS)[number], number>>;

/** A frequency is not an inverse time here: that is what tells F_ν from a fluence. */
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

const PREFIXES: Readonly<Record<string, number>> = {
  n: 1e-9,
  u: 1e-6,
  m: 1e-3,
  c: 1e-2,
  k: 1e3,
  M: 1e6,
  G: 1e9,
  T: 1e12,
  P: 1e15,
  E: 1e18,
};
type Entry = readonly [string, Unit];
const family = (symbol: string, prefixes: string, base: Unit): Entry[] => [
  ...[...prefixes].map((prefix): Entry => [prefix + symbol, { ...base, size: base.size * PREFIXES[prefix] }]),
  [symbol, base],
];
const spelt = (names: string, value: Unit): Entry[] => names.split(' ').map((name) => [name, value]);
const POWER = { energy: 1, time: -1 };

/** Where letter case is lost, the later of two entries wins: MEV is MeV, MJY is mJy and MW is mW. */
const ENTRIES: readonly Entry[] = [
  ...family('eV', 'mkMGTPE', unit(EV_ERG, { energy: 1 })),
  ...family('Hz', 'kMGT', unit(1, { frequency: 1 })),
  ...family('m', 'numck', unit(100, { length: 1 })),
  ...family('Jy', 'nukMm', unit(JANSKY_CGS, { ...POWER, length: -2, frequency: -1 })),
  ...family('W', 'nm', unit(1e7, POWER)),
  ...spelt('erg ergs', unit(1, { energy: 1 })),
  ...spelt('J', unit(1e7, { energy: 1 })),
  ...spelt('hertz', unit(1, { frequency: 1 })),
  ...spelt('jansky', unit(JANSKY_CGS, { ...POWER, length: -2, frequency: -1 })),
  ...spelt('Lsun solLum', unit(3.828e33, POWER)),
  ...spelt('Angstrom Angstroms Ångström Ang AA A Å', unit(1e-8, { length: 1 })),
  ...spelt('micron microns mum', unit(1e-4, { length: 1 })),
  ...spelt('s sec', unit(1, { time: 1 })),
  ...spelt('sr', unit(1, { solidAngle: 1 })),
  ...spelt('ph phot photon photons', unit(1)),
];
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
  String.raw`[\s.*·×]*(?:(?:x\s*)?10\^?\(?([+-]\d+|(?<=\^\(?)\d+)(?:(?<=\([+-]?\d+)\))?|(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)|(\p{L}+|\))${EXPONENT}|([(/]))`,
  'uy',
);

/** `undefined` for text that is not a unit that we know. */
export function parseUnit(typed: string): Unit | undefined {
  if (typed.length > 100) return undefined;
  const text = typed
    .replace(/10(?=[⁺⁻⁰¹²³⁴-⁹])/g, '10^')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/μ|\\mu\s*/g, 'u')
    .replace(/\\(?:mathrm|rm|text|[,;! ])|~/g, ' ')
    .replace(/\\times|\\cdot/g, '*')
    .replace(/\*\*/g, '^')
    .replace(/[{}$'"‘’“”[\]\\]/g, '')
    .replace(/\bper\b/gi, '/')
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
