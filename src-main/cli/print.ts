/** Results go to standard output, and all else to standard error. */
import { toJson } from '#core/export/json.ts';
import type { Cell, Sheet } from '#core/export/requests.ts';
import { oneLine } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';

/** Prints blocks of text with an empty line between them. */
export function print(...blocks: readonly string[]): void {
  process.stdout.write(`${blocks.filter(Boolean).join('\n\n')}\n`);
}

export const printJson = (value: unknown): void => print(toJson(value));

export function printNotes(notes: readonly string[], kind: 'note' | 'warning' = 'note'): void {
  if (notes.length > 0) process.stderr.write(notes.map((note) => `${kind}: ${oneLine(note)}\n`).join(''));
}

export function cellText(cell: Cell): string {
  if (typeof cell === 'number') return formatNumber(cell);
  return typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : oneLine(cell ?? '');
}

/** A table for people, with its columns lined up. A column with nothing in it is left out. */
export function tableText({ title, columns, rows }: Sheet): string {
  const texts = columns.flatMap(({ name, unit }, i) => {
    const cells = [oneLine(unit ? `${name} [${unit}]` : name), ...rows.map((row) => cellText(row[i]))];
    if (rows.length > 0 && cells.slice(1).every((cell) => cell === '')) return [];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    const isNumeric = rows.some((row) => typeof row[i] === 'number');
    cells.splice(1, 0, '-'.repeat(width));
    return [cells.map((cell) => (isNumeric ? cell.padStart(width) : cell.padEnd(width)))];
  });
  const lines = (texts[0] ?? []).map((_, line) =>
    texts
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
  return [...(title ? [oneLine(title)] : []), ...lines].join('\n');
}
