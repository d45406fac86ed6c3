/** The heading of a column: "E [TeV]", "nu / Hz", "flux_mJy", "log10(E/eV)". */
import { quoted } from '#core/base/errors.ts';
import { parseUnit, splitScale } from '#core/base/unit-algebra.ts';
import type { RawColumn } from '../formats/raw.ts';
import { findBand, findReference } from './bands.ts';

const NO_UNIT = /^(?:-+|1|none|null|dimensionless|unitless)?$/i;
const RELATIVE_UNITS = new Map(
  Object.entries({ '%': 0.01, percent: 0.01, pct: 0.01, dex: Math.LN10, fraction: 1 }),
);

/** For an error that is relative to its flux, what turns it into a fraction. */
export const relativeSize = (unit: string | undefined): number | undefined =>
  RELATIVE_UNITS.get(unit?.toLowerCase().replace('\\', '') ?? '');

const LOG = /^(?:log_?\{?10\}?|log|lg)(?=[\s_([]|e|f|nu|ν|x|y|$)[\s_]*/i;

const unbracketed = (text: string): string => {
  const inner = /^\[(.*)\]$|^\((.*)\)$|^<(.*)>$/.exec(text)?.slice(1).find(Boolean);
  // "(a) / (b)" starts and ends with a bracket, and is not inside one
  return inner === undefined || /^[^(]*\)/.test(inner) ? text : inner.trim();
};

/** A unit as a header or a row of units gives it. "log(Hz)" and "dex(Hz)" say that the values are logarithms. */
export function readUnitText(typed: string): Pick<RawColumn, 'unit' | 'log'> {
  const text = unbracketed(
    typed
      .trim()
      .replace(/^\$([[(].*[\])])\$$/, '$1')
      .replace(/^['"‘’“”]|['"‘’“”]$/g, '')
      .replace(/^\[\s*\]$|^\(\s*\)$/, ''),
  );
  const inner = /^(?:log10|log|lg|dex)\b\s*(.+)$/i.exec(text)?.[1];
  if (inner) return { unit: unbracketed(inner), log: true };
  return { unit: NO_UNIT.test(text) ? '' : text };
}

/** A power of ten with no unit. */
export const isScale = (text: string): boolean => {
  const { scale, rest } = splitScale(unbracketed(text.replaceAll('$', '').replace('\\times', '×')));
  return scale !== 1 && rest === '';
};

export const isUnitText = (text: string): boolean => {
  const { unit } = readUnitText(text);
  return parseUnit(unit) !== undefined || relativeSize(unit) !== undefined;
};

/** "erg_cm2_s" has lost its slashes, and can only be a flux. Other units only lose their spaces. */
const fromIdentifier = (text: string): string =>
  /^(ergs?|W)(_(c?m2|s|Hz|A|um))+$/i.test(text) ? text.replaceAll('_', '/') : text.replaceAll('_', ' ');

function splitOffUnit(text: string): RawColumn {
  const square = /^([^[]*)\[(.*)\]([^\]]*)$/.exec(text);
  if (square)
    return { name: `${square[1].replace(/[\s/]+$/, '')} ${square[3]}`.trim(), ...readUnitText(square[2]) };
  for (const { index, 0: gap } of text.matchAll(/\s+in\s+|\s*\/\s+|[\s_/,:]+|(?=\()/gi)) {
    const [name, rest] = [text.slice(0, index), text.slice(index + gap.length)];
    if (name === '' || (/^[a-z]$/i.test(rest) && gap === '_')) continue; // err_m is not in metres
    const [, bracketed, after] = /^(\(.*\))([\s_]*[a-z][a-z_ ]*)$/i.exec(rest) ?? [];
    if (bracketed && isUnitText(bracketed) && !isUnitText(rest))
      return { name: name + after, ...readUnitText(bracketed) };
    const unit = gap === '_' ? fromIdentifier(rest) : rest;
    if (isUnitText(unit)) return { name, ...readUnitText(unit) };
  }
  const [, name, unknown] = /^(.+?) \(([^()]*\d[^()]*|[^()]{2,12})\)$/.exec(text) ?? [];
  return name && /mag|crab|counts?|cts|beam|\d/i.test(unknown) && !/%|sigma|σ/.test(unknown)
    ? { name, unit: unknown }
    : { name: text, unit: '' };
}

const POWER = String.raw`\$?(?:1(?:\.0*)?[eE][+-]?\d+|10(?:\$?(?:\^|\*\*)[({]?[+−-]?\d+[)}]?|[−-]\d+|[⁺⁻]?[⁰¹²³⁴-⁹]+)|10{2,})\$?`;
const TIMES = String.raw`\$?(?:[x×*]|\\times)\$?\s*`;
/** "(10^-3)" or "[×1e-12]", on its own. */
const SCALE_APART = new RegExp(String.raw`[[(]\s*(?:in units of\s*|/\s*)?(${TIMES})?(${POWER})\s*[\])]`);
/** "Flux × 10^12" or "flux/1e-12", before any bracket. */
const SCALE_OF_NAME = new RegExp(
  String.raw`(?<=^[^[(]*[^\s[(/])(?:((?:\s+|(?=[×*]))${TIMES})|\s*/\s*|_|\s+(?=\S+\s*(?:[[(]|$)))(${POWER})(?=$|[\s[(_])`,
);
const SCALE_AT_END = new RegExp(String.raw`(?<=[\])])\s*(${TIMES})?(${POWER})$`);

/** A power of ten that stands apart from the unit joins it. After "×", some authors mean its inverse. */
function withScale(text: string): RawColumn {
  const found = SCALE_APART.exec(text) ?? SCALE_OF_NAME.exec(text) ?? SCALE_AT_END.exec(text);
  if (!found) return splitOffUnit(text);
  const [whole, times, power] = found;
  const column = splitOffUnit(
    `${text.slice(0, found.index)} ${text.slice(found.index + whole.length)}`.trim(),
  );
  const scale = Number(power) || splitScale(power.replaceAll('$', '')).scale;
  const unit = parseUnit(column.unit);
  // Only one reading of a large power gives a flux, a frequency or a luminosity of any likely size.
  const growing = unit !== undefined && (unit.time === 0 ? unit.frequency === 1 : unit.length > -2);
  const isSure =
    !times ||
    (growing ? scale >= 1e6 : scale <= 1e-6 || (scale < 1 && SCALE_APART.test(text) && unit?.time === -1));
  return {
    ...column,
    unit: `${scale.toExponential().replace('+', '')} ${column.unit}`.trim(),
    ...(!isSure && {
      doubt: `${quoted(whole.trim())} in the heading ${quoted(text)} could be part of the unit, or what the values were multiplied by.`,
    }),
  };
}

const IS_ERROR = /err|unc|sig|sys|stat|σ|±|^[dΔδ]|^e_/i;
const PERCENT =
  /(?<![\d.]\s?)(?:\(\s*\\?%\s*\)|\\?%)|(?<![a-z])(?:in )?(?:per ?cent(?:age)?|pct|perc)(?![a-z])/i;
const FRACTION = /(?<![a-z])(?:frac(?:tion(?:al)?)?|rel(?:ative)?)(?:\.|(?![a-z])|(?=err|unc))/i;

/** "% error" and "relative error" name their unit in words. */
function withRelativeUnit(column: RawColumn): RawColumn {
  if (column.unit !== '' || !IS_ERROR.test(column.name)) return column;
  const [form, unit] = PERCENT.test(column.name) ? [PERCENT, '%'] : [FRACTION, 'fraction'];
  const name = column.name.replace(form, '').replace(/^[\s_]+|[\s_]+$/g, '');
  return name === column.name ? column : { ...column, name, unit };
}

/** "90% error" or "err (2 sigma)". */
const LEVEL =
  /(?<![\d.])(?:(?:6[89]|9\d)(?:\.\d+)?\s*\\?%|\d(?:\.\d+)?[\s_-]*(?:\$?\\?sigma\$?|σ))(?:\s*(?:c\.?l\.?|conf\w*))?/i;

const without = (text: string, piece: string): string =>
  text
    .replace(piece, '')
    .replace(/_?[([{]\s*[)\]}]/, '')
    .replace(/(?<=[([])\s*[,;]\s*|\s*[,;]\s*(?=[)\]])|^[\s_,]+|[\s_,]+$/g, '');

export function readHeading(heading: string): RawColumn {
  const whole = heading
    .slice(0, 200)
    .replace(/\\(?:tablenotemark|tnote|tablefootmark)\{[^}]*\}|\$?\^\{?[a-h*†](?:,[a-h])*\}?\$?(?=\s|$)/g, '')
    .replace(/\\(?:mathrm|rm|textrm|text)(?![a-z])|\\(?=log)/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const level = /err|unc|limit|(?<![a-z])ul(?![a-z])/i.test(whole) ? LEVEL.exec(whole)?.[0] : undefined;
  const band = (findBand(whole) ?? findReference(whole))?.text;
  const pieces = [level, band].filter((piece) => piece !== undefined);
  const text = pieces.reduce(without, whole);
  const rest = text.replace(LOG, '');
  const isLog = rest !== text && !/^like/i.test(rest);
  const column = withRelativeUnit(withScale(isLog ? unbracketed(rest) : text));
  return {
    ...column,
    ...(isLog && { name: unbracketed(column.name), log: true }),
    ...(pieces.length > 0 && { description: pieces.join(', '), name: column.name || 'flux' }),
  };
}

/** A name that still holds a factor, which could belong to the unit or to the values. */
export const HIDES_SCALE =
  /(?<![\^\d.])\d+\s*[x×*]\s|(?<!\*)[×*]\s*\d|\bx\s?\d|10\^|10\*\*|\de[+-]?\d|(?:^|[\s_{])e?-\d|thousand|million|hundred|\bunits? of/i;
