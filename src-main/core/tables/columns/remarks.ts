/** What the words around a table say that could change its values. */
import { parseUnit, splitScale, toHertz } from '#core/base/unit-algebra.ts';
import { fluxUnitOf } from './flux-units.ts';

const LONGEST_UNIT_WORDS = 6;

/** The units that a text names with no number before them: "energy in TeV", but not "at 5 GHz". */
export function unitsIn(text: string): { x?: string; y?: string } {
  if (!/Hz|eV|Jy|erg|m-|m\^|m2|[µμun]m\b|micron|Angstrom|Å/i.test(text)) return {};
  const words = text
    .slice(0, 300)
    .split(/[\s,;:=[\]]+/)
    .filter(Boolean);
  const found: { x?: string; y?: string } = {};
  for (let at = 0; at < words.length; at++)
    for (let count = Math.min(LONGEST_UNIT_WORDS, words.length - at); count > 0; count--) {
      const own = words.slice(at, at + count);
      if (own.some((word) => /^(?:[a-z]|per)$/i.test(word) && !/^[Wx]$/.test(word) && word !== 'per'))
        continue;
      const phrase = own.join(' ').replace(/\.$/, '');
      const unit = [phrase.replace(/^\((.*)\)$/, '$1'), phrase].find(parseUnit);
      if (unit === undefined) continue;
      const isQuantity = /^\(?[\d.]/.test(splitScale(unit).rest) && !/^1\s*\//.test(unit);
      const isCounted = /^[(<>~]*[\d.]+(?:[-–][\d.]+)?$/.test(words[at - 1] ?? '');
      if (!isQuantity && !isCounted) {
        if (fluxUnitOf(unit)) found.y ??= unit;
        else if (toHertz(parseUnit(unit))) found.x ??= unit;
      }
      at += count - 1;
      break;
    }
  return found;
}

/** "in units of 1e-12", "multiplied by 10" or "×10^-3". */
export const speaksOfScale = (text: string): boolean =>
  /\b(?:units? of|(?:multipl|scal|divid|shift)\w*\b[^.;]{0,25}\bby|scale(?: factor)?\s*[:=]|in)\s*(?:a factor (?:of )?)?\$?(?:1e|10[\^*⁻{-])|\b(?:multipl|scal|divid)\w*\b[^.;]{0,25}\bby (?:a factor|\d)|(?<![\d).]\s?)(?:×|\bx)\s?(?:10|1e)/i.test(
    text.slice(0, 300),
  );

/** A name from a catalogue, such as "PKS 2155-304", "HESS J0632+057" or "Cas A". */
export const sourceIn = (text: string): string | undefined =>
  /\b(?:(?:NGC|IC|Mrk|Mkn|3C|4C|PKS|1ES|PSR|SNR|RCW|CTB|CTA|LS|SS|GRS|GX|Kes|MSH|HD)\s?[BJG]?\d[\d.+−-]*|[BJ]\d{4}(?:\.\d)?[+−-]\d{2,4}|G\d+\.\d[+−-]\d+\.\d|(?:Cas|Cyg|Cen|Sgr|Sco|Her|Pup) (?:A|X-\d)|Crab(?! units?)|Vela|Geminga|Tycho)\b/.exec(
    text.slice(0, 300),
  )?.[0];

export type LimitSide = 'upper' | 'lower';

/** A cell or a title that says only that its rows are limits. */
export function limitWord(text: string): LimitSide | undefined {
  if (text.length > 60) return undefined;
  const words = text
    .replace(/\(?\d[\d.]*\s*(?:%|-?\s?sigma|σ)(?:\s*c\.?l\.?)?\)?/i, '')
    .replace(/:\s*$/, '')
    .trim();
  if (
    /^(?:u\.?l\.?s?|upper[\s_-]*lim(?:its?)?|uplim|limits?|[<≤↓]|non[\s_-]?detect(?:ions?|ed)|(?:un|not )detected)$/i.test(
      words,
    )
  )
    return 'upper';
  return /^(?:l\.?l\.?|lower[\s_-]*lim(?:its?)?|lolim|[>≥↑])$/i.test(words) ? 'lower' : undefined;
}

/** A longer remark that calls its row a limit. */
export function limitIn(remark: string | undefined): LimitSide | undefined {
  if (remark === undefined || /\b(?:not?|than)\b[\w\s]{0,12}limit/i.test(remark)) return undefined;
  return /upper[\s_-]*limit|\bU\.?L\b/i.test(remark)
    ? 'upper'
    : /lower[\s_-]*limit/i.test(remark)
      ? 'lower'
      : undefined;
}
