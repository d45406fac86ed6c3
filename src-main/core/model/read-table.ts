import { MODEL_LIMITS } from '#core/base/limits.ts';
import type { Table } from '#core/base/table.ts';
import { fail, listAt } from './json.ts';

export function readTable(given: unknown, address: string): Table {
  const rows = listAt(given, address, MODEL_LIMITS.tableRows);
  if (rows.length < 2) fail(address, 'needs at least two rows, each [x, y]');
  let previous = 0;
  return rows.map((row, i) => {
    if (!Array.isArray(row) || row.length !== 2 || !row.every((cell) => Number.isFinite(cell) && cell > 0))
      fail(address, `row ${i + 1} must be two finite numbers above zero`);
    const [x, y] = row as number[];
    if (x <= previous * (1 + 1e-12))
      fail(address, `the first column must rise, and at row ${i + 1} it does not`);
    previous = x;
    return [x, y];
  });
}
