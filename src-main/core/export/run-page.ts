/** A LaTeX document that sets a run's figures, table and references as a journal would. */
import type { JobResult } from '#core/inference/analysis.ts';
import { latexText } from './latex.ts';

const RESIDUALS = 'Beneath are the residuals of the best fit, in standard deviations.';

/** By the figure's file, in the order in which they stand. */
const CAPTIONS: Readonly<Record<string, string>> = {
  'credible_bands.pdf': `The median spectrum, with its 68\\% and 95\\% credible bands. ${RESIDUALS}`,
  'fit.pdf': `The best fit to the spectrum. ${RESIDUALS}`,
  'spectrum.pdf': 'The spectrum of the model.',
  'light_curves.pdf': `The best fit to the light curves. ${RESIDUALS}`,
  'profile.pdf': 'The rise of $\\chi^2$ along one parameter, with the others fitted again at each step.',
  'corner.pdf': 'The posterior of the free parameters.',
};

function figure(file: string): string[] {
  const float = file === 'corner.pdf' ? 'figure*' : 'figure';
  return [
    `\\begin{${float}}`,
    '\\centering',
    `\\includegraphics[width=\\linewidth,height=0.85\\textheight,keepaspectratio]{${file}}`,
    `\\caption{${CAPTIONS[file]}}`,
    `\\end{${float}}`,
  ];
}

/** A posterior's bands stand for its best fit. The page reads `table.tex` and `references.bib` from its own folder. */
export function runPage(name: string, kind: JobResult['kind'] | undefined, files: readonly string[]): string {
  const [first, ...rest] = Object.keys(CAPTIONS)
    .filter((file) => files.includes(file) && !(kind === 'posterior' && file === 'fit.pdf'))
    .map(figure);
  const lines = [
    '% Set it with: pdflatex page. For the references, go on with: bibtex page; pdflatex page',
    '\\documentclass[a4paper,twocolumn]{article}',
    '\\usepackage{graphicx}',
    '\\setlength{\\textwidth}{184mm}\\setlength{\\columnsep}{6mm}\\setlength{\\oddsidemargin}{-12.4mm}',
    '\\setlength{\\textheight}{255mm}\\setlength{\\topmargin}{-20mm}',
    '\\renewcommand{\\topfraction}{0.95}\\renewcommand{\\textfraction}{0.02}\\raggedbottom',
    '\\makeatletter\\setlength{\\@fptop}{0pt}\\setlength{\\@dblfptop}{0pt}\\makeatother',
    '\\begin{document}',
    `\\twocolumn[\\section*{${latexText(name)}}]`,
    ...(first ?? []),
    '\\input{table}',
    ...rest.flat(),
    '\\nocite{*}',
    '\\bibliographystyle{unsrt}',
    '\\bibliography{references}',
    '\\end{document}',
  ];
  return `${lines.join('\n')}\n`;
}
