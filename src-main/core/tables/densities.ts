/** What the two headings of a user's own spectrum say, and the conversion to the engine's quantities. */
import { C_CM_PER_S, H_ERG_S } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import {
  hasPowers,
  parseUnit,
  perLogFrequency,
  splitScale,
  toHertz,
  type Unit,
} from '#core/base/unit-algebra.ts';
import { fluxUnitOf } from './columns/flux-units.ts';
import { isScale } from './columns/headings.ts';
import { compact } from './columns/names.ts';
import type { RawColumn } from './formats/raw.ts';

export type Convert = (x: number, y: number) => readonly [number, number];

const AXES = {
  gamma: /^(gamma[ep]?|g|lorentz(factor)?)$/,
  energy: /^((total|particle|electron|proton|photon)?energy|e[ep]?|etot|eph|eps(ilon)?)$/,
  kinetic: /^(kinetic(energy)?|ekin|ek|t[ep]?)$/,
  momentum: /^(momentum|pc?)$/,
  nu: /^(nu|freq(uency)?)$/,
  lambda: /^(wavelength|wave|lambda|lam|wl)$/,
} as const;
type Variable = keyof typeof AXES;

const wordOf = (name: string): string => compact(name.replace(/[εϵ]/g, 'e'));
const variableOf = (word: string): Variable | undefined =>
  (Object.keys(AXES) as Variable[]).find((key) => AXES[key].test(word));
export const isAxisName = (name: string): boolean =>
  wordOf(name) === 'x' || variableOf(wordOf(name)) !== undefined;

function refuse({ name, unit }: RawColumn, wanted: string): never {
  throw new InputError(
    `the column ${quoted(name)} ${unit ? `is in ${quoted(unit)}` : 'has no unit'}: give ${wanted}`,
  );
}

/** A heading such as "E^2 dN/dE": v^power × d(number or energy)/dv, for the variable v. */
interface Density {
  readonly of: 'number' | 'energy';
  /** The variable that it names, if any. */
  readonly variable?: Variable;
  readonly power: number;
  /** ln 10, if it is per decade. */
  readonly perLog: number;
  /** It names a power or a derivative, so a unit can contradict it. */
  readonly isExplicit: boolean;
}

const V = 'gamma|epsilon|eps|lambda|nu|ek|e|g|p|t';
const DENSITY = new RegExp(
  `^(?:(?<weight>${V})[ep]?(?<power>\\d)?x?)?d?(?<symbol>[nfuw])(?:[ep]|ph)??(?:dv)?(?:d(?<log>log10|log|lg|ln)?(?<by>${V})[ep]?|(?<sub>${V}))?(?:dv)?(?:x?(?<after>${V})(?<afterPower>\\d))?$`,
);

/** `undefined` for a name that is no formula. One that has a formula's signs and is not understood is refused. */
function densityOf({ name }: RawColumn): Density | undefined {
  const [word, plain] = [wordOf(name), name.normalize('NFKC')];
  const parts = /\d[.,]\d|[-−]\s*\d|\/\s*(?![\s(]*d)/i.test(plain) ? undefined : DENSITY.exec(word)?.groups;
  if (!parts) {
    if (
      (/[\^*/×²³\d]/.test(name) && !/^(col(umn)?|y)\d$/.test(word)) ||
      /^(sed|[ijl](nu|lambda)?)$|d(log|ln)|times|intens|flux|lumin|bright|counts|perbin/.test(word)
    )
      throw new InputError(
        `the heading ${quoted(name)} is not understood: write it as dN/dE, E^2 dN/dE, dN/dlogE, u_nu or nu u_nu`,
      );
    return undefined;
  }
  const { weight, power = 1, symbol, log, by, sub, after, afterPower = 0 } = parts;
  const named = [by, sub, weight, after].map((each) => variableOf(each ?? '')).filter(Boolean);
  // The e of "n_e" is the electron's.
  const variables = new Set(
    sub === 'e' || sub === 'p' ? named.filter((_, i) => i > 0 || !/^n_?[ep]$/.test(name)) : named,
  );
  if (variables.size > 1)
    throw new InputError(`the heading ${quoted(name)} mixes two variables: write it in one, as E^2 dN/dE`);
  return {
    of: /[uw]/.test(symbol) ? 'energy' : 'number',
    variable: [...variables][0],
    power: (weight ? Number(power) : 0) + Number(afterPower) + (log ? 1 : 0),
    perLog: log && log !== 'ln' ? Math.LN10 : 1,
    isExplicit: !!(weight ?? by ?? after) || (sub !== undefined && variables.size > 0),
  };
}

/** A heading's unit, and the scale that stands alone where it has none. */
function unitOf({ unit }: RawColumn): { unit?: Unit; scale: number; isBare: boolean } {
  const isBare = unit === '' || isScale(unit);
  return { unit: parseUnit(unit), scale: isBare ? splitScale(unit).scale : 1, isBare };
}

const contradicts = ({ name, unit }: RawColumn): InputError =>
  new InputError(`the heading ${quoted(name)} contradicts its unit, ${quoted(unit)}`);
const perDecade = (density: Density | undefined): string[] =>
  density && density.perLog !== 1 ? ['"log" is read as log₁₀. For the natural logarithm, write "ln".'] : [];

export function particleConversion(x: RawColumn, y: RawColumn, restErg: number, notes: string[]): Convert {
  const [xUnit, yUnit, density] = [
    unitOf({ ...x, unit: x.unit.replace(/\s*\/\s*c$/, '') }),
    unitOf(y),
    densityOf(y),
  ];
  const named = variableOf(wordOf(x.name)) ?? (x.unit.endsWith('/c') ? 'momentum' : undefined);
  const isEnergy = xUnit.unit !== undefined && hasPowers(xUnit.unit, { energy: 1 });
  const variable = named ?? (isEnergy ? 'energy' : 'gamma');
  if (variable === 'gamma' ? !xUnit.isBare : !isEnergy || variable === 'nu' || variable === 'lambda')
    refuse(x, 'Lorentz factors, or energies with a unit, as in "E [TeV]"');
  const energy = yUnit.unit?.energy ?? 0;
  if (
    !yUnit.isBare &&
    !(
      yUnit.unit &&
      [0, -3].some((length) => hasPowers(yUnit.unit as Unit, { length, energy })) &&
      energy >= -1 &&
      energy <= 2
    )
  )
    refuse(y, 'dn/dγ in cm-3, or dN/dE or E² dN/dE with a unit, as in "dN/dE [cm-3 TeV-1]"');

  // y is v^power dN/dv, for v the Lorentz factor, or an energy in the unit of x.
  const per =
    density?.variable === 'energy' && variable === 'kinetic'
      ? variable
      : (density?.variable ?? (energy === 0 ? 'gamma' : variable === 'gamma' ? 'energy' : variable));
  const stated = (density?.power ?? 0) + (density?.of === 'energy' ? 1 : 0);
  const isPerLog = stated === 1;
  const power = density?.isExplicit || yUnit.isBare ? stated : energy === 0 ? 0 : energy + 1;
  const isUnitless = yUnit.isBare || (energy === 0 && !yUnit.unit?.perEnergy);
  if (
    per === 'nu' ||
    per === 'lambda' ||
    (!isUnitless && (per === 'gamma' ? energy !== 0 : power !== energy + 1))
  )
    throw contradicts(y);
  if (per !== 'gamma' && isUnitless && !isPerLog && !isEnergy)
    refuse(y, 'the unit of its energy, as in "dN/dE [cm-3 TeV-1]"');
  const size = per === 'gamma' ? restErg : isUnitless ? (xUnit.unit?.size ?? restErg) : 1;
  const symbol = { gamma: 'γ', energy: 'E', kinetic: 'T', momentum: 'p' }[per];
  const xWords =
    variable === 'gamma'
      ? 'γ'
      : `${{ kinetic: 'kinetic energy', momentum: 'momentum' }[variable as string] ?? 'total energy'} in ${x.unit}`;
  const inUnit = per !== 'gamma' && isUnitless && !isPerLog ? `, with ${symbol} in ${x.unit}` : '';
  notes.push(
    `The columns were read as ${xWords} and ${power === 0 ? '' : `${symbol}${['', '', '²', '³'][power] ?? `^${power}`} `}dn/d${symbol}, in ${yUnit.isBare ? `${y.unit} cm⁻³`.trim() : y.unit}${inUnit}.`,
    ...perDecade(density),
  );
  if (yUnit.unit?.length === 0)
    notes.push('The table is not per volume, so it gives only the shape: set the scale with N or W.');
  return (first, second) => {
    const own = first * (xUnit.unit ? xUnit.unit.size / restErg : xUnit.scale);
    const gamma = variable === 'kinetic' ? own + 1 : variable === 'momentum' ? Math.hypot(own, 1) : own;
    const momentum = Math.sqrt(gamma * gamma - 1);
    const [v, slope] =
      per === 'kinetic' ? [gamma - 1, 1] : per === 'momentum' ? [momentum, gamma / momentum] : [gamma, 1];
    const perV =
      (second * (yUnit.unit?.size ?? yUnit.scale)) / (density?.perLog ?? 1) / ((v * restErg) / size) ** power;
    return [gamma, (perV * slope * restErg) / size];
  };
}

/** From x to Hz. Without a unit, x is a frequency in Hz. */
function hertzOf(x: RawColumn): { hertz: (value: number) => number; unit: Unit; text: string } {
  const variable = variableOf(wordOf(x.name));
  const text = unitOf(x).isBare && (variable ?? 'nu') === 'nu' ? `${x.unit} Hz`.trim() : x.unit;
  const unit = parseUnit(text);
  const hertz = toHertz(unit) ?? refuse(x, 'a frequency, energy or wavelength with its unit, as in "E [eV]"');
  if (!unit || (variable !== undefined && (variable === 'lambda') !== (unit.length === 1)))
    throw contradicts(x);
  return { hertz, unit, text };
}

export function photonConversion(x: RawColumn, y: RawColumn, notes: string[]): Convert {
  const [{ hertz, unit: xUnit, text }, density, yUnit] = [hertzOf(x), densityOf(y), unitOf(y)];
  const ofX = xUnit.length ? 'lambda' : xUnit.energy ? 'energy' : 'nu';
  const variable = density?.variable ?? (density?.of === 'number' ? ofX : 'nu');
  const isPerVolume =
    yUnit.unit !== undefined && hasPowers(yUnit.unit, { length: -3 }) && !yUnit.unit.perEnergy;
  let weigh: (nu: number) => number;
  if (yUnit.isBare || (isPerVolume && density?.isExplicit && density.of === 'number')) {
    // The heading alone says what it is: cm⁻³, erg for an energy, and v in the unit of x if that is of its kind.
    const { of = 'energy', power = 0 } = density ?? {};
    if (variable !== 'nu' && variable !== 'lambda' && variable !== 'energy') throw contradicts(y);
    const size = variable === ofX && (variable !== 'nu' || of === 'number') ? xUnit.size : 1;
    if (variable !== ofX && variable !== 'nu' && power !== 1)
      refuse(y, 'its unit, as in "u_lambda [erg cm-3 um-1]" or "dn/dE [cm-3 eV-1]"');
    const v = (nu: number): number =>
      (variable === 'nu' ? nu : variable === 'energy' ? H_ERG_S * nu : C_CM_PER_S / nu) / size;
    weigh = (nu) =>
      (yUnit.unit?.size ?? yUnit.scale) * v(nu) ** (1 - power) * (of === 'number' ? H_ERG_S * nu : 1);
    const per =
      power === 1
        ? ''
        : `, with ${{ nu: 'ν', energy: 'E', lambda: 'λ' }[variable]} in ${size === 1 && variable === 'nu' ? 'Hz' : text}`;
    notes.push(
      `The columns were read in ${text}, and as ${y.name || 'u_ν'} in ${of === 'energy' ? 'erg ' : ''}cm⁻³${per}.`,
    );
  } else {
    const { unit } = yUnit;
    weigh =
      (unit?.time === 0 ? perLogFrequency(unit, -3) : undefined) ??
      refuse(y, 'a density, such as u_ν in erg cm-3 Hz-1, νu_ν in eV cm-3 or dn/dE in cm-3 eV-1');
    // Its unit holds this many more powers of v than of 1/v.
    const powers =
      unit && unit.energy - (density?.of === 'energy' ? 1 : 0) + unit.frequency + (unit.length + 3);
    if (density?.isExplicit && powers !== density.power - 1) throw contradicts(y);
    notes.push(`The columns were read in ${text} and ${y.unit}.`);
  }
  notes.push(...perDecade(density));
  return (first, second) => {
    const nu = hertz(first);
    return [nu, (second * weigh(nu)) / (density?.perLog ?? 1) / nu];
  };
}

export function spectrumConversion(x: RawColumn, y: RawColumn, notes: string[]): Convert {
  const { hertz, text } = hertzOf(x);
  const [word, { isBare }] = [wordOf(y.name), unitOf(y)];
  const isNuFnu = /^(e2|nuf|vfv|efe|lambdaf)/.test(word);
  const yText =
    isBare && (isNuFnu || /^(flux|f|y|sed|)$/.test(word)) ? `${y.unit} erg cm-2 s-1`.trim() : y.unit;
  const unit = fluxUnitOf(yText, y.name);
  if (!unit || unit.isLuminosity || unit.kind === 'photons')
    refuse(y, 'a flux, such as νF_ν in erg cm-2 s-1, F_ν in Jy or dN/dE in cm-2 s-1 keV-1');
  if (
    isNuFnu
      ? parseUnit(yText)?.energy !== 1 || /Jy|Hz/.test(yText)
      : /^(dnde|fnu|flam)/.test(word) && unit.kind !== 'density'
  )
    throw contradicts(y);
  notes.push(`The columns were read in ${text} and ${yText}.`);
  return (first, second) => [hertz(first), second * unit.weight(hertz(first))];
}
