/** Numbers, units and symbols as a paper prints them, in each of the three forms that people read. */
import { finestError } from '#core/base/statistics.ts';
import { oneLine } from '#core/base/text.ts';
import { symbolLatex, symbolOf, symbolText } from '#core/model/catalogue/symbols.ts';
import { latexText } from './latex.ts';

export const PAPER_FORMATS = ['latex', 'markdown', 'text'] as const;
export type PaperFormat = (typeof PAPER_FORMATS)[number];

/** One piece of a table, in every form. */
export type Mark = Readonly<Record<PaperFormat, string>>;

export const markdownText = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|$~&#!]/g, '\\$&');

/** A user's text stays text. In a spreadsheet, that takes an apostrophe before what would start a formula. */
export const words = (text: string): Mark => ({
  latex: latexText(text),
  markdown: markdownText(text),
  text: oneLine(text)
    .replaceAll('\t', ' ')
    .replace(/^(?=\s*[=+\-@])/, "'"),
});

/** The characters in a line of a column's heading. */
export const HEADING_WIDTH = 16;

/** A run's name above its column. In LaTeX, a long one is broken between words. */
export function headingMark(text: string): Mark {
  const lines = oneLine(text).match(new RegExp(`\\S.{0,${HEADING_WIDTH - 1}}(?= |$)|\\S+`, 'gu')) ?? [];
  const mark = words(text);
  if (lines.length < 2) return mark;
  return { ...mark, latex: `\\begin{tabular}{@{}c@{}}${lines.map(latexText).join(' \\\\ ')}\\end{tabular}` };
}

export const joined = (...marks: readonly Mark[]): Mark => {
  const [latex, markdown, text] = PAPER_FORMATS.map((format) => marks.map((mark) => mark[format]).join(''));
  return { latex, markdown, text };
};

const plain = (latex: string, text: string, markdown = text): Mark => ({ latex, markdown, text });
const raised = (power: string): string =>
  power.replace(/./g, (mark) => (mark === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(mark)]));
const minus = (digits: string): string => digits.replace('-', '−');

/** In brackets, or it would read as part of an exponent before it. */
export const noteMark = (letter: string): Mark =>
  plain(`\\,$^{\\mathrm{(${letter})}}$`, ` (${letter})`, ` <sup>${letter}</sup>`);

export function symbolMark(name: string, asEnergy: boolean): Mark {
  const symbol = symbolOf(name, asEnergy);
  if (!symbol) return words(name);
  const markdown = `*${symbol.base}*${symbol.sub ? `<sub>${symbol.sub}</sub>` : ''}`;
  return plain(`$${symbolLatex(name, asEnergy)}$`, symbolText(name, asEnergy), markdown);
}

/** "erg/cm2/s" becomes erg cm⁻² s⁻¹, and "uG" µG. */
export function unitMark(unit: string): Mark {
  const factors = unit.split('/').flatMap((group, i) =>
    group.split(' ').flatMap((factor) => {
      const [, name = factor, digits = '1'] = /^(\D+?)(-?\d+)?$/.exec(factor) ?? [];
      const power = (i > 0 ? -1 : 1) * Number(digits);
      const shown = name.replace(/^u(?=[GT]$)/, 'µ').replace(/sun$/, '☉');
      return factor === '1' ? [] : shown + (power === 1 ? '' : raised(String(power)));
    }),
  );
  const text = factors.join(' ');
  return { ...words(text), latex: latexText(text).replaceAll('$\\odot$', '$_\\odot$') };
}

const powerOf = (value: number): number => Number(value.toExponential(9).split('e')[1]);
/** The power of ten that is taken out in front, if any. */
const factoredOut = (size: number): number =>
  size === 0 || (size >= 1e-3 && size < 1e5) ? 0 : powerOf(size);

function timesTen(mantissa: Mark, power: number, inBrackets = false): Mark {
  const [open, close] = inBrackets ? '()' : ['', ''];
  if (power === 0) return { ...mantissa, latex: `$${mantissa.latex}$` };
  const after = `${close} × 10${raised(String(power))}`;
  return plain(
    `$${open}${mantissa.latex}${close}\\times10^{${power}}$`,
    open + mantissa.text + after,
    open + mantissa.markdown + after,
  );
}

export function numberMark(value: number, digits = 3, relation: '' | '<' | '>' = ''): Mark {
  if (!Number.isFinite(value)) return plain('$\\infty$', '∞');
  const rounded = Number(value.toPrecision(digits));
  const power = factoredOut(Math.abs(rounded));
  const mantissa = String(Number((rounded / 10 ** power).toPrecision(digits)));
  const sign = relation && `${relation} `;
  if (mantissa === '1' && power !== 0)
    return plain(
      `$${sign}10^{${power}}$`,
      `${sign}10${raised(String(power))}`,
      `${markdownText(sign)}10${raised(String(power))}`,
    );
  return timesTen(
    plain(sign + mantissa, sign + minus(mantissa), markdownText(sign) + minus(mantissa)),
    power,
  );
}

/** The value and both errors end at the same place, which is that of the finest error's second digit. */
export function measuredMark(value: number, below: number, above: number): Mark {
  const least = finestError(value, below, above);
  if (!(least < Infinity)) return numberMark(value);
  const place = powerOf(Number(least.toPrecision(2))) - 1;
  const size = Math.max(Math.abs(value), least);
  const power = size >= 1 && place <= 1 ? 0 : factoredOut(size);
  const fixed = (each: number): string =>
    (Math.round(each / 10 ** place) * 10 ** (place - power)).toFixed(
      Math.min(20, Math.max(0, power - place)),
    );
  const [centre, down, up] = [value, below, above].map(fixed);
  if (down === up) return timesTen(plain(`${centre} \\pm ${up}`, `${minus(centre)} ± ${up}`), power, true);
  const mark = plain(
    `${centre}^{+${up}}_{-${down}}`,
    `${minus(centre)} +${up}/−${down}`,
    `${minus(centre)}<sup>+${up}</sup><sub>−${down}</sub>`,
  );
  return { ...timesTen(mark, power), text: timesTen(mark, power, true).text };
}
