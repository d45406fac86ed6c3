import type { Sheet, SheetFormat } from '#core/export/requests.ts';
import type { Run } from '../../api/index.ts';
import { copyReferences, copyTable, exportSheet } from '../../state/analysis/actions.ts';
import type { MenuItem } from '../ui/Menu.svelte';

const NAMES = { csv: 'CSV', ecsv: 'ECSV', json: 'JSON', latex: 'LaTeX', markdown: 'Markdown' };

/** A menu's items for exporting one table. Without `sheet`, they are disabled. */
export function sheetItems(
  what: string,
  modelName: string,
  formats: readonly SheetFormat[],
  sheet: (() => Sheet) | undefined,
): MenuItem[] {
  return formats.map((format, i) => ({
    label: `Export ${what} as ${NAMES[format]}…`,
    apart: i === 0,
    disabled: !sheet,
    run: () => sheet && exportSheet(`${modelName} ${what}`, format, sheet),
  }));
}

/** A menu's items that copy what a paper needs of a run. Without one, they are disabled. */
export const paperItems = (run: Run | undefined): MenuItem[] => [
  { label: 'Copy the table', disabled: !run, run: () => run && copyTable([run]) },
  { label: 'Copy the references (BibTeX)', disabled: !run, run: () => run && copyReferences(run) },
];
