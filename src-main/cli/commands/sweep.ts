import { once } from 'node:events';
import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { frequencyGrid } from '#core/engine/observer/frequencies.ts';
import { openWholeFile } from '../../files/disk.ts';
import { isFitsPath } from '#core/export/fits.ts';
import { toJson } from '#core/export/json.ts';
import { formatOfPath, type SheetWriter, sheetWriter } from '#core/export/sheet.ts';
import { emptySweep, sweepInBatches, sweepRange } from '../../jobs/index.ts';
import { sweepTable } from '#core/export/analysis-sheets.ts';
import type { SweepAxis, SweepOptions, SweepResult } from '#core/inference/analysis.ts';
import { InputError, located, quoted, suggestion } from '#core/base/errors.ts';
import type { Cell, SheetColumn } from '#core/export/requests.ts';
import { slotIndex } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import { counted } from '#core/base/text.ts';
import type { DataFlags } from '../analysis-flags.ts';
import type { ModelFlags } from '../flags.ts';
import { loadDataSets, readEnds, readFrequency, readFrequencyRange } from '../load-data-sets.ts';
import { loadModel } from '../load-model.ts';
import { cellText, print, printNotes } from '../print.ts';
import { progressLine } from '../progress.ts';
import { sweepToXspec } from '../xspec-file.ts';

interface SweepFlags extends ModelFlags, DataFlags {
  readonly vary: readonly string[];
  readonly band?: string;
  readonly fluxAt?: readonly string[];
  readonly curves?: boolean;
  readonly outputs?: readonly string[];
  readonly shard?: SweepOptions['shard'];
  readonly out?: string;
  readonly jobs?: number;
}

function readAxis(text: string, model: Model): SweepAxis {
  const [, address, from, to, count, scale] =
    /^\s*([^=]+?)\s*=([^:]+):([^:]+):([^:]+)(?::\s*(log|lin|linear)\s*)?$/i.exec(text) ?? [];
  if (address === undefined || Number.isNaN(Number(count)))
    throw new InputError(
      `${quoted(text)} must be ADDRESS=FROM:TO:COUNT[:log], as in nebula.B=10uG:1mG:21:log`,
      { address: '--vary' },
    );
  const slots = slotsOf(model);
  const { measure } = slots[slotIndex(slots, address)];
  const [first, last] = located({ address }, () => readEnds(from, to, measure));
  return {
    address,
    from: first,
    to: last,
    count: Number(count),
    log: scale?.toLowerCase() === 'log',
  };
}

function optionsOf(model: Model, { vary, band, fluxAt, curves, shard }: SweepFlags): SweepOptions {
  const listed = located(
    { address: '--flux-at' },
    () => fluxAt && Float64Array.from(new Set(fluxAt.map(readFrequency))),
  );
  return {
    model,
    shard,
    axes: vary.map((text) => readAxis(text, model)),
    band: located({ address: '--band' }, () => (band === undefined ? undefined : readFrequencyRange(band))),
    nu: curves ? frequencyGrid(model.settings).nu : listed,
  };
}

/** The places of the axes, the outputs that are asked for, and the error. */
function chosenColumns(columns: readonly SheetColumn[], { vary, outputs }: SweepFlags): number[] {
  const names = columns.map(({ name }) => name);
  const unknown = outputs?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${quoted(unknown)} is not a column; ${suggestion(unknown, names)}`, {
      address: '--outputs',
    });
  const wanted = outputs?.map((name) => names.indexOf(name)) ?? names.keys();
  return [...new Set([...vary.keys(), ...wanted, names.length - 1])];
}

/** A row holds only what its cell has. The warnings are known, and come, last. */
function jsonWriter(columns: readonly SheetColumn[], summary: SweepResult): SheetWriter {
  let count = 0;
  return {
    start: '{"rows":[',
    row: (cells) => {
      const row: Record<string, Cell> = {};
      for (let i = 0; i < columns.length; i++) if (cells[i] !== null) row[columns[i].name] = cells[i];
      return `${count++ > 0 ? ',' : ''}\n${toJson(row)}`;
    },
    get end() {
      return `\n],"warnings":${toJson(summary.warnings)}}\n`;
    },
  };
}

/** Its columns have a set width, since later rows are not yet known. */
function screenWriter(columns: readonly SheetColumn[], shown: readonly number[]): SheetWriter {
  const widths = shown.map((i) => Math.max(10, columns[i].name.length, columns[i].unit?.length ?? 0));
  const line = (text: (i: number, width: number) => string, error = ''): string =>
    `${`${shown.map((i, k) => text(i, widths[k]).padStart(widths[k])).join('  ')}`.trimEnd()}${error && `  ${error}`}\n`;
  return {
    start:
      line((i) => columns[i].name) +
      line((i) => columns[i].unit ?? '') +
      line((_, width) => '-'.repeat(width)),
    row: (cells) => line((i) => cellText(cells[i]), cellText(cells[columns.length - 1])),
    end: '',
  };
}

/** On the screen the report is cut down to the luminosities that the first rows have, unless outputs are named. */
function screenColumns(
  columns: readonly SheetColumn[],
  rows: readonly Cell[][],
  { vary, outputs }: SweepFlags,
): number[] {
  const isTelling = (i: number): boolean =>
    !/^\w+\.[A-Za-z]/.test(columns[i].name) ||
    (columns[i].name.includes('.L_') && rows.some((cells) => cells[i]));
  return [...columns.keys()]
    .slice(0, -1)
    .filter((i) => i < vary.length || outputs !== undefined || isTelling(i));
}

/** Also lets the process hear a signal, or that its reader has gone. */
async function printStreamed(text: string): Promise<void> {
  await (text === '' || process.stdout.write(text) ? setImmediate() : once(process.stdout, 'drain'));
}

export async function sweepModel(argument: string, flags: SweepFlags): Promise<void> {
  const { model, notes, file: modelFile } = loadModel(argument, flags);
  const inModel = <T>(action: () => T): T => located({ file: modelFile }, action);
  const { data, notes: dataNotes } = await loadDataSets(flags);
  const options = { ...inModel(() => optionsOf(model, flags)), data };
  if (flags.out !== undefined && isFitsPath(flags.out)) {
    printNotes(notes);
    return sweepToXspec(options, { ...flags, out: flags.out });
  }
  const [first, end] = inModel(() => sweepRange(options));
  const table = sweepTable(options);
  const chosen = chosenColumns(table.columns, flags);
  const columns = chosen.map((i) => table.columns[i]);
  const summary = emptySweep();
  const batches = sweepInBatches(options, summary, flags.jobs);
  const nextRows = (): Cell[][] | undefined =>
    inModel(() => batches.next().value ?? undefined)
      ?.map(table.cellsOf)
      .map((cells) => chosen.map((i) => cells[i]));

  const { out } = flags;
  const toFile =
    out === undefined
      ? undefined
      : { ...sheetWriter(formatOfPath(out), { ...table, columns }), ...openWholeFile(out) };
  // Leaving by `exit` removes the unfinished file.
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const progress = progressLine();
  try {
    let rows = nextRows();
    const toScreen = flags.json
      ? jsonWriter(columns, summary)
      : toFile
        ? undefined
        : screenWriter(columns, screenColumns(columns, rows ?? [], flags));
    printNotes([...notes, ...dataNotes]);
    toFile?.write(toFile.start);
    await printStreamed(toScreen?.start ?? '');
    for (; rows; rows = nextRows()) {
      toFile?.write(rows.map(toFile.row).join(''));
      if (!toScreen || !process.stdout.isTTY)
        progress.show({ stage: 'sweeping', done: summary.rowCount, total: end - first });
      await printStreamed(toScreen ? rows.map(toScreen.row).join('') : '');
    }
    toFile?.write(toFile.end);
    toFile?.commit();
    await printStreamed(toScreen?.end ?? '');
  } finally {
    progress.clear();
    batches.return();
    toFile?.discard();
  }
  if (flags.json) return;
  if (toFile) print(`Wrote ${counted(summary.rowCount, 'row')} to ${out}`);
  printNotes(summary.warnings, 'warning');
}
