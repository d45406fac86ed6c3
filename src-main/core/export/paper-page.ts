import type { Mark, PaperFormat } from './paper-marks.ts';

/** A table whose first two columns are words, and whose sections have a rule between them. */
export interface Page {
  readonly caption: Mark;
  readonly head: readonly Mark[];
  readonly sections: readonly (readonly (readonly Mark[])[])[];
  readonly notes: readonly Mark[];
}

function latexLines({ caption, head, sections, notes }: Page): string[] {
  const row = (cells: readonly Mark[]): string => `${cells.map(({ latex }) => latex).join(' & ')} \\\\`;
  return [
    '\\begin{table}',
    '\\centering',
    `\\caption{${caption.latex}}`,
    '\\renewcommand{\\arraystretch}{1.25}',
    `\\begin{tabular}{ll${'c'.repeat(head.length - 2)}}`,
    '\\hline',
    ...[[head], ...sections].flatMap((rows) => [...rows.map(row), '\\hline']),
    '\\end{tabular}',
    ...(notes.length > 0
      ? [
          '\\par\\smallskip',
          '\\parbox{0.95\\linewidth}{\\footnotesize\\raggedright',
          ...notes.map(({ latex }) => latex),
          '}',
        ]
      : []),
    '\\end{table}',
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
