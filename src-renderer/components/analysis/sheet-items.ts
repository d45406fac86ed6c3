import type { Sheet, SheetFormat } from '#core/export/requests.ts';
import { exportSheet } from '../../state/analysis/actions.ts';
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
