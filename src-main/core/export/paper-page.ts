import { HEADING_WIDTH, type Mark, type PaperFormat } from './paper-marks.ts';

/** A table whose first two columns are words, and whose sections have a rule between them. */
export interface Page {
  readonly caption: Mark;
  readonly head: readonly Mark[];
  readonly sections: readonly (readonly (readonly Mark[])[])[];
  readonly notes: readonly Mark[];
}

/** In points, at a type size of 10. The column and the page are those of A&A, which others are close to. */
const WIDTHS = { character: 4.7, gap: 12, column: 250, page: 505 };
/** In points too. The page's is what the caption leaves. */
const HEIGHTS = { noteLine: 9.5, page: 660 };
/** Smaller type, how far each narrows a table, and the height of its rows in points. */
const SIZES = [
  ['', 1, 15],
  ['\\small', 0.88, 13.75],
  ['\\footnotesize', 0.83, 11.9],
  ['\\scriptsize', 0.76, 10],
  ['\\tiny', 0.68, 7.5],
] as const;

/** LaTeX sets the lower error beneath the upper. */
const lengthOf = ({ text }: Mark): number => text.replace(/\/−[\d.]+/, '').length;

/** An estimate, from the number of characters. */
function widthOf({ head, sections }: Page): number {
  const longest = head.map(({ text }, i) =>
    sections
      .flat()
      .reduce((most, row) => Math.max(most, lengthOf(row[i])), Math.min(text.length, HEADING_WIDTH)),
  );
  return longest.reduce((sum, characters) => sum + characters * WIDTHS.character + WIDTHS.gap, 0);
}

function heightOfNotes({ notes }: Page, width: number): number {
  const perLine = width / (WIDTHS.character * SIZES[2][1]);
  return notes.reduce((sum, { text }) => sum + Math.ceil(text.length / perLine) * HEIGHTS.noteLine, 0);
}

/** A table that is too wide for a journal's column, even in small type, spans both. One too wide or too long for the page has smaller type still. */
function latexLines(page: Page): string[] {
  const { caption, head, sections, notes } = page;
  const width = widthOf(page);
  const [float, room] =
    width * SIZES[1][1] > WIDTHS.column ? ['table*', WIDTHS.page] : ['table', WIDTHS.column];
  const rowHeight = (HEIGHTS.page - heightOfNotes(page, room)) / (sections.flat().length + 1);
  const [size] =
    SIZES.find(([, factor, height]) => width * factor <= room && height <= rowHeight) ?? SIZES[4];
  const row = (cells: readonly Mark[]): string => `${cells.map(({ latex }) => latex).join(' & ')} \\\\`;
  return [
    `\\begin{${float}}`,
    '\\centering',
    `\\caption{${caption.latex}}`,
    '\\smallskip',
    ...(size ? [`${size}\\setlength{\\tabcolsep}{4pt}`] : []),
    '\\renewcommand{\\arraystretch}{1.25}',
    `\\begin{tabular}{ll${'c'.repeat(head.length - 2)}}`,
    '\\hline',
    ...[[head], ...sections].flatMap((rows) => [...rows.map(row), '\\hline']),
    '\\end{tabular}',
    ...(notes.length > 0
      ? [
          '\\par\\smallskip',
          '\\parbox{0.95\\linewidth}{\\footnotesize\\raggedright',
          ...notes.map(({ latex }) => `${latex}\\par`),
          '}',
        ]
      : []),
    `\\end{${float}}`,
  ];
}

export function printPage(page: Page, format: PaperFormat): string {
  const { caption, head, sections, notes } = page;
  const row = (cells: readonly Mark[]): string =>
    format === 'text'
      ? cells.map(({ text }) => text).join('\t')
      : `| ${cells.map(({ markdown }) => markdown).join(' | ')} |`;
  const rule = format === 'markdown' ? [`|${' --- |'.repeat(head.length)}`] : [];
  const lines =
    format === 'latex'
      ? latexLines(page)
      : [
          caption[format],
          '',
          row(head),
          ...rule,
          ...sections.flat().map(row),
          ...notes.flatMap((note) => ['', note[format].trim()]),
        ];
  return `${lines.join('\n')}\n`;
}
