/** Text with italics, superscripts and subscripts. A plain string is never parsed, so users' names stay as typed. */
export interface Span {
  readonly text: string;
  readonly italic?: boolean;
  readonly shift?: 'up' | 'down';
  /** A subscript that stands beneath the superscript before it. */
  readonly stacked?: boolean;
}
export type Text = string | readonly Span[];

/** The size of a superscript or subscript, and its offset from the baseline, in ems of the main text. */
export const SCRIPT = { size: 0.72, up: -0.4, down: 0.2 } as const;

/** The width of a span at a font size of 1. */
export type MeasureText = (text: string) => number;

export const spansOf = (text: Text): readonly Span[] => (typeof text === 'string' ? [{ text }] : text);

export const joinText = (...parts: Text[]): Span[] => parts.flatMap(spansOf);

/** Reads a label, never a name: `*italic*`, `^{superscript}` and `_{subscript}`. */
export function math(source: string): Span[] {
  return source
    .split(/(\*[^*]+\*|[_^]\{[^}]*\})/)
    .filter(Boolean)
    .map((part, i, parts) => {
      if (/^\*[^*]+\*$/.test(part)) return { text: part.slice(1, -1), italic: true };
      if (!/^[_^]\{[^}]*\}$/.test(part)) return { text: part };
      const text = minus(part.slice(2, -1));
      if (part[0] === '^') return { text, shift: 'up' };
      return { text, shift: 'down', ...(parts[i - 1]?.[0] === '^' && { stacked: true }) };
    });
}

export const minus = (text: string): string => text.replaceAll('-', '−');

export const plainText = (text: Text): string =>
  spansOf(text)
    .map((span) => (span.shift === 'up' ? '^' : '') + span.text)
    .join('');

export function textWidth(text: Text, measure: MeasureText): number {
  return spansOf(text)
    .filter(({ stacked }) => !stacked)
    .reduce((sum, span) => sum + measure(span.text) * (span.shift ? SCRIPT.size : 1), 0);
}

/** A user's name with its middle left out, if it is wider than `ems`. */
export function shortened(text: Text, ems: number, measure: MeasureText): Text {
  if (typeof text !== 'string' || measure(text) <= ems) return text;
  const letters = [...text];
  const half = Math.max(1, Math.floor((letters.length * (ems - 1)) / measure(text) / 2));
  return `${letters.slice(0, half).join('')}…${letters.slice(-half).join('')}`;
}

/** 0.25, 1500, 3.1×10¹⁸ or 10⁻⁵. */
export function numberText(value: number, digits = 3): Span[] {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || !Number.isFinite(size) || (size >= 1e-3 && size < 1e5))
    return [{ text: minus(`${rounded}`) }];
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return math(`${mantissa === '1' ? '' : `${minus(mantissa)}×`}10^{${Number(exponent)}}`);
}

/** One of our units as a journal sets it: "erg/cm3" becomes erg cm⁻³. */
export function unitText(unit: string): Span[] {
  const [above, ...below] = unit
    .replace(/^u(?=[GT]$)/, 'µ')
    .replace(/^([MRL])sun\b/, '$1_{☉}')
    .split('/');
  const powers = below.map((part) => part.replace(/^(\D+)(\d?)$/, (_, base, n) => `${base}^{-${n || 1}}`));
  return math([...(above === '1' ? [] : [above]), ...powers].join(' '));
}

/** "label (unit)", or the label alone for a pure number. */
export const withUnit = (label: Text, unit: string): Span[] =>
  unit ? joinText(label, ' (', unitText(unit), ')') : joinText(label);
