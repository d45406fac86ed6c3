/** Bands and single energies, as headings, comments and users write them. */
import { InputError, quoted } from '#core/base/errors.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';

/** In Hz. `high` is Infinity above a threshold, and equal to `low` for one energy. */
export interface Band {
  readonly low: number;
  readonly high: number;
  /** The words that it was read from. */
  readonly text: string;
}

const NUMBER = String.raw`(?<![\d.^])((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const SYMBOL = String.raw`([kMGTP]?eV|[kMGT]?Hz|[µμunmc]m|microns?|Å|Angstroms?)`;
/** In "10-12 keV cm-2 s-1" and "1 TeV-1", the symbol belongs to a flux's unit. */
const UNIT = String.raw`[\s_~]*${SYMBOL}(?![a-z\d^⁻]|-1(?![\d.])|\s*/|[\s.]*(?:c?m|s)[-^⁻])`;
const RANGE = new RegExp(
  String.raw`(?:(?:between|from|in)\s+)?${NUMBER}(?:${UNIT})?[\s_]*(?:[-–—:_]+|to|and|<=?\s*E\s*<=?)[\s_]*${NUMBER}${UNIT}`,
  'i',
);
const THRESHOLD = new RegExp(
  String.raw`(?:(?:\bE\s*)?\$?(?:>=?|≥)\$?|(?<![a-z])(?:above|gt))[\s_]*${NUMBER}${UNIT}`,
  'i',
);
const REFERENCE = new RegExp(String.raw`(?:(?<![a-z])at|@|\bE_?0\s*=)[\s_]*${NUMBER}${UNIT}`, 'i');

const hertz = (number: string, unit: string): number => toHertz(parseUnit(unit))?.(Number(number)) ?? NaN;

/** "0.3-10 keV", "100 MeV to 1 GeV", "E > 350 GeV" or "above 1 TeV", anywhere in a text. */
export function findBand(whole: string): Band | undefined {
  const words = whole.slice(0, 400);
  const [text, from, fromUnit, to, unit] = RANGE.exec(words) ?? [];
  if (text !== undefined) {
    const ends = [hertz(from, fromUnit ?? unit), hertz(to, unit)];
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    if (low > 0 && low < high && (fromUnit || Number(from) < Number(to))) return { low, high, text };
  }
  const above = THRESHOLD.exec(words);
  const low = above && /eV|Hz/i.test(above[2]) ? hertz(above[1], above[2]) : NaN;
  return above && low > 0 && low < Infinity ? { low, high: Infinity, text: above[0] } : undefined;
}

/** "at 1 TeV", anywhere in a text. */
export function findReference(words: string): Band | undefined {
  const match = REFERENCE.exec(words.slice(0, 400));
  const nu = match ? hertz(match[1], match[2]) : NaN;
  return match && nu > 0 && nu < Infinity ? { low: nu, high: nu, text: match[0] } : undefined;
}

/** "1 TeV" or "2.2um" in Hz, or NaN. A bare number is in Hz. */
export function readFrequency(text: string): number {
  const [, number, unit] =
    /^\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(.*?)\s*$/i.exec(text.slice(0, 100)) ?? [];
  const nu = number === undefined ? NaN : hertz(number, unit || 'Hz');
  return nu > 0 && nu < Infinity ? nu : NaN;
}

/** The user's "1TeV:100TeV", "1TeV:", "2-10 keV" or ">1 TeV". */
export function readBand(text: string): Band {
  const found = findBand(text);
  if (found?.text === text.trim()) return found;
  const [from, to, ...more] = text.split(':');
  const ends = [
    readFrequency(from),
    /^\s*(inf|∞)?\s*$/i.test(to ?? '?') ? Infinity : readFrequency(to ?? ''),
  ];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (more.length === 0 && low < high) return { low, high, text };
  throw new InputError(`${quoted(text)} must be FROM:TO, as in 1TeV:100TeV, or 1TeV: for all above`, {
    address: 'band',
  });
}
