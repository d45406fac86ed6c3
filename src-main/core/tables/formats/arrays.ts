/** Cells that hold arrays: one value for each energy, as in Gammapy's light curves, or an error's two sides. */
import { meaningOf } from '../columns/names.ts';
import { arrayCell, arrayIn, checkTableSize, type RawRow, type RawTable } from './raw.ts';

/** A row with arrays of energies becomes a row for each energy. */
function byEnergy(table: RawTable): RawTable {
  const [{ cells: first }] = table.rows;
  const energies = table.columns.findIndex(
    ({ name }, i) => /^x(_min)?$/.test(meaningOf(name)?.role ?? '') && arrayIn(first[i]),
  );
  let total = 0;
  const rows = table.rows.flatMap((row): RawRow[] => {
    const arrays = row.cells.map(arrayIn);
    if (arrays.every((values) => !values)) return [row];
    const count = arrays[energies]?.length ?? 1;
    checkTableSize((total += count), table.columns.length);
    return Array.from({ length: count }, (_, n) => ({
      ...row,
      cells: arrays.map((values, i) => {
        if (!values) return row.cells[i];
        const share = values.length / count;
        if (!Number.isInteger(share)) return '';
        return share === 1 ? values[n] : arrayCell(values.slice(n * share, (n + 1) * share));
      }),
    }));
  });
  // Gammapy's rule for this layout is that times are MJDs, unless the header says otherwise.
  const meta = energies < 0 ? table.meta : new Map([['timeunit', 'd'], ...table.meta]);
  return { ...table, rows, meta };
}

function withSidesApart(table: RawTable): RawTable {
  const at = table.columns.findIndex(
    ({ name }, i) => meaningOf(name)?.role === 'err' && arrayIn(table.rows[0].cells[i])?.length === 2,
  );
  if (at < 0) return table;
  const column = table.columns[at];
  return withSidesApart({
    ...table,
    columns: [
      ...table.columns.with(at, { ...column, name: `${column.name}_lo` }),
      { ...column, name: `${column.name}_hi` },
    ],
    rows: table.rows.map((row) => {
      const [first = '', second = ''] = arrayIn(row.cells[at]) ?? [];
      const isUpwardFirst = Number(second) < 0 && Number(first) > 0;
      return {
        ...row,
        cells: [...row.cells.with(at, isUpwardFirst ? second : first), isUpwardFirst ? first : second],
      };
    }),
    notes: [
      ...(table.notes ?? []),
      `The two values of ${column.name} are read as the errors downward and upward.`,
    ],
  });
}

export const withoutArrays = (table: RawTable): RawTable =>
  table.rows[0]?.cells.some((cell) => arrayIn(cell)) ? withSidesApart(byEnergy(table)) : table;
