/** A table's LaTeX source, as `tabular` or AASTeX's `deluxetable`, turned into lines of cells between ampersands. */
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import type { Line } from './split.ts';

/** Braces, with three more levels of them inside. */
const INSIDE = [1, 2, 3].reduce((inner) => String.raw`(?:[^{}]|\{${inner}\})*`, '[^{}]*');
const GROUP = String.raw`\s*\{(${INSIDE})\}`;
const command = (names: string, groups: number): RegExp =>
  new RegExp(String.raw`\\(?:${names})\*?(?:\[[^\]\n]*\])?(?:\(\w+\))?${GROUP.repeat(groups)}`, 'g');

const BEGIN = new RegExp(
  String.raw`\\begin\{(?:tabular[*x]?|(?:split)?deluxetable\*?|longtable)\}(?:\[\w+\])?(?:\{[\d.]*\\\w+\})?(?:${GROUP})?`,
  'g',
);
const RULES =
  /\\(?:hline|tableline|(?:top|mid|bottom)rule|centering|small|footnotesize|scriptsize|rotate|addlinespace|end(?:first)?head|end(?:last)?foot)\b/g;
const COMMENT_MARK = '\u0001';

/** `undefined` for text that is no whole table. Rows that were pasted alone are read as plain columns. */
export function latexLines(source: string): Line[] | undefined {
  if (
    !/^[^%\n]*\\(?:begin\{(?:tabular|deluxetable|longtable)|startdata|tablehead)/m.test(
      source.slice(0, 20_000),
    )
  )
    return undefined;
  if (source.length > FILE_LIMITS.headerCharacters)
    throw new InputError(`the LaTeX is longer than the limit of ${FILE_LIMITS.headerCharacters} characters`);
  if ((source.match(BEGIN) ?? []).length > 1)
    throw new InputError('the LaTeX holds several tables: put each in a file of its own');
  // Line breaks are kept, so that each row keeps the number of its line.
  const breaks = (whole: string): string => whole.replace(/[^\n]/g, '');
  const comment = (whole: string, text: string): string =>
    `\\\\${COMMENT_MARK}${text.replace(/\\\\|\n/g, ' ')}${breaks(whole)}\\\\`;
  const text = source
    .replace(/\r\n?/g, '\n')
    .replace(/(?<!\\)%.*/g, '')
    .replace(BEGIN, (whole) => `${breaks(whole)}\\\\`)
    .replace(command('tablenotetext|tablefoottext', 2), (whole, mark: string, note: string) =>
      comment(whole, `${mark}: ${note}`),
    )
    .replace(command('(?:table)?caption|tablecomments|tablefoot|tablerefs|cutinhead|sidehead', 1), comment)
    .replace(
      command(
        'label|tablewidth|tabletypesize|tablenum|tablecolumns|cline|cmidrule|noalign|vspace|begin|end',
        1,
      ),
      breaks,
    )
    .replace(
      command('multicolumn', 3),
      (_, span: string, __, cell: string) =>
        cell + ' &'.repeat(Math.min(Math.max(Number(span) - 1 || 0, 0), 100)),
    )
    .replace(command('tablehead', 1), '$1\\\\')
    .replace(command('d?colhead|textbf|textit|emph|mbox|cite[a-z]*', 1), '$1')
    .replace(/\\(?:startdata|enddata|tabularnewline)\b/g, '\\\\')
    .replace(RULES, '');
  let number = 1;
  let previous = 0;
  return text.split(/\\\\(?:\[[^\]\n]*\])?/).flatMap((piece): Line[] => {
    const start = number + breaks(piece.slice(0, Math.max(0, piece.search(/\S/)))).length;
    number += breaks(piece).length;
    const row = piece
      .replace(/\s+/g, ' ')
      .replaceAll('\\&', 'and')
      .replace(/\\(?=[%_])/g, '')
      .trim();
    if (row === '') return [];
    previous = Math.max(start, previous + 1);
    return [
      { number: previous, text: row.replace(COMMENT_MARK, ''), isComment: row.startsWith(COMMENT_MARK) },
    ];
  });
}
