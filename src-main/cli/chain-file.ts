/** Reads back the samples that `fit --chain` wrote. */
import Papa from 'papaparse';
import { InputError, quoted } from '#core/base/errors.ts';
import { formatOfPath } from '#core/export/sheet.ts';
import type { Derivable } from '#core/inference/sampling/derived.ts';
import { slotIndex } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import { readBytes } from '../files/disk.ts';

const MOST_BYTES = 400 * 2 ** 20;
/** The columns before the parameters. χ² follows those. */
const FIRST_COLUMNS = ['step', 'walker', 'burn_in'];

function refuse(): never {
  throw new InputError('this is not a chain that `galsed fit --chain` wrote');
}

/** Calls `take` with the names, and then with each row. */
function forRows(text: string, format: string, take: (cells: readonly unknown[]) => void): void {
  if (format !== 'json') {
    const [delimiter, step] = [
      format === 'csv' ? ',' : ' ',
      ({ data }: { data: string[] }): void => take(data),
    ];
    return void Papa.parse<string[]>(text, { delimiter, comments: '#', skipEmptyLines: true, step });
  }
  let rows: unknown;
  try {
    rows = (JSON.parse(text) as { rows?: unknown }).rows;
  } catch {
    refuse();
  }
  if (!Array.isArray(rows) || rows.length === 0) refuse();
  take(Object.keys(Object(rows[0]) as object));
  for (const row of rows) take(Object.values(Object(row) as object));
}

/** The samples after the burn-in. A column with an @ is a data set's own parameter. */
export function readChainFile(path: string, model: Model): Derivable {
  const format = formatOfPath(path, ['csv', 'ecsv', 'json']);
  const slots = slotsOf(model);
  const [values, chi2]: number[][] = [[], []];
  let addresses: string[] | undefined;
  let row = 0;
  forRows(new TextDecoder().decode(readBytes(path, MOST_BYTES)), format, (cells) => {
    if (!addresses) {
      const names = cells.map((cell) => String(cell).replace(/ \[[^[\]]*\]$/, ''));
      if (FIRST_COLUMNS.some((name, i) => names[i] !== name) || names.at(-1) !== 'chi2') refuse();
      addresses = names.slice(FIRST_COLUMNS.length, -1);
      return;
    }
    row++;
    const [, , burnIn, ...numbers] = cells.map((cell) => (cell === '' || cell === null ? NaN : Number(cell)));
    if (numbers.length !== addresses.length + 1 || !numbers.every(Number.isFinite))
      throw new InputError(`row ${row} is damaged: ${quoted(cells.join(' '))}`);
    if (burnIn) return;
    values.push(...numbers.slice(0, -1));
    chi2.push(numbers[addresses.length]);
  });
  if (!addresses) refuse();
  if (chi2.length === 0) throw new InputError('this chain has no samples after its burn-in');
  const parameters = addresses.map((address) =>
    address.includes('@')
      ? { log: false, nuisance: true }
      : { log: slots[slotIndex(slots, address)].parameter.log },
  );
  const chain = {
    addresses,
    walkers: 1,
    steps: chi2.length,
    values: Float64Array.from(values),
    chi2: Float64Array.from(chi2),
  };
  return { model, chain, burn: 0, seed: 1, parameters, derived: [], warnings: [] };
}
