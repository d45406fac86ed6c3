/** The energetic report as the table of a paper: the rows that apply, with a column for each zone. */
import { inUnit } from '#core/base/units.ts';
import { lawUnitOf, type ReportLine, reportGroups, wordsFor } from '#core/model/report-lines.ts';
import type { Result } from '#core/model/result.ts';
import type { Model } from '#core/model/types.ts';
import { latexText } from './latex.ts';
import {
  headingMark,
  joined,
  type Mark,
  numberMark,
  type PaperFormat,
  symbolMark,
  unitMark,
  words,
} from './paper-marks.ts';
import { printPage } from './paper-page.ts';

/** All that follows the letter of a luminosity or a density is its subscript: `jet_L_EC_CMB` is L with "jet,EC,CMB". */
function reportSymbol(name: string): Mark {
  const parts = /^(jet_)?([LU])_(.+)$/.exec(name);
  if (!parts) return symbolMark(name === 'BulkLorentzFactor' ? 'BulkFactor' : name, false);
  const [, jet = '', base, rest] = parts;
  const sub = (jet + rest).replace('pp_gamma', 'pp').replaceAll('_', ',');
  return {
    latex: `$${base}_{\\mathrm{${latexText(sub)}}}$`,
    markdown: `*${base}*<sub>${sub}</sub>`,
    text: `${base}_${sub}`,
  };
}

/** A row's symbol, its unit on the screen, and a value in CGS in that unit. */
export function reportHead(
  name: string,
  cgsUnit: string,
): { label: Mark; unit: string; shown: (value: number) => number } {
  const own = lawUnitOf(name);
  return {
    label: reportSymbol(name),
    unit: own?.unit || cgsUnit,
    shown: (value) => (own ? inUnit(value, own.unit, own.measure) : value),
  };
}

function rowOf(line: ReportLine): Mark[] {
  const { label, unit, shown } = reportHead(line.name, line.unit);
  const meaning = wordsFor(line.name);
  return [
    meaning && meaning !== label.text ? joined(label, words(` (${meaning})`)) : label,
    unitMark(unit),
    ...line.values.map((value) => (value === undefined ? words('') : numberMark(shown(value), 4))),
  ];
}

export function paperReport(model: Model, result: Result, format: PaperFormat): string {
  const { zones } = result;
  const notes = [
    'Luminosities are isotropic, over all frequencies and before pair absorption.',
    ...(model.zones.some(({ kind, muted }) => kind === 'beamed' && !muted)
      ? [
          "The subscript rf stands for the zone's frame, DRF for the Galaxy's, and jet for a power of the jet.",
        ]
      : []),
  ];
  const page = {
    caption: words(`Energetic report of ${model.name}`),
    head: ['Quantity', 'Unit', ...zones.map(({ name }) => (zones.length > 1 ? name : 'Value'))].map(
      headingMark,
    ),
    sections: reportGroups(model, result, false).map(([, lines]) => lines.map(rowOf)),
    notes: notes.map(words),
  };
  return printPage(page, format);
}
