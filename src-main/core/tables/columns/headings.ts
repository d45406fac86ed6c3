/** The heading of a column: "E [TeV]", "nu / Hz", "flux_mJy", "log10(E/eV)". */
import type { RawColumn } from '../formats/raw.ts';
import { parseUnit } from '#core/base/unit-algebra.ts';

const NO_UNIT = /^(?:-+|1|none|null|dimensionless|unitless)?$/i;
const RELATIVE_UNIT = /^(?:%|percent|dex)$/i;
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
      .replace(/^['"‘’“”]|['"‘’“”]$/g, '')
      .replace(/^\[\s*\]$|^\(\s*\)$/, ''),
  );
  const inner = /^(?:log10|log|lg|dex)\b\s*(.+)$/i.exec(text)?.[1];
  if (inner) return { unit: unbracketed(inner), log: true };
  return { unit: NO_UNIT.test(text) ? '' : text };
}

export const isUnitText = (text: string): boolean => {
  const { unit } = readUnitText(text);
  return parseUnit(unit) !== undefined || RELATIVE_UNIT.test(unit);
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
  return name && /mag|crab|counts?|\d/i.test(unknown) && !/%|sigma/.test(unknown)
    ? { name, unit: unknown }
    : { name: text, unit: '' };
}

export function readHeading(heading: string): RawColumn {
  const text = heading.slice(0, 200).replace(/\s+/g, ' ').trim();
  const rest = text.replace(LOG, '');
  if (rest === text || /^like/i.test(rest)) return splitOffUnit(text);
  const column = splitOffUnit(unbracketed(rest));
  return { ...column, name: unbracketed(column.name), log: true };
}
