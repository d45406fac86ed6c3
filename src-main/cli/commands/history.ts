import { InputError, located } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { parseQuantity } from '#core/base/units.ts';
import { evaluate } from '#core/engine/index.ts';
import { history } from '#core/engine/observer/history.ts';
import { agesSheet, historySheet } from '#core/export/history-sheets.ts';
import type { Sheet } from '#core/export/requests.ts';
import { formatOfPath, renderSheet } from '#core/export/sheet.ts';
import { timeText } from '#core/model/state.ts';
import type { Model } from '#core/model/types.ts';
import { writeFilesWhole } from '../../files/disk.ts';
import { readFrequencyRange } from '../flag-values.ts';
import type { ModelFlags } from '../flags.ts';
import { loadModel } from '../load-model.ts';
import { print, printJson, printNotes, tableText } from '../print.ts';

interface HistoryFlags extends ModelFlags {
  readonly since?: string;
  readonly until?: string;
  readonly points?: number;
  readonly band?: readonly string[];
  readonly ages?: string;
  readonly out?: string;
}

interface Answer {
  readonly sheet: Sheet;
  readonly json: unknown;
  readonly warnings: readonly string[];
}

const FLAGS_OF_OPTIONS: Readonly<Record<string, string>> = {
  fromS: '--since',
  toS: '--until',
  points: '--points',
  band: '--band',
  at: '--ages',
};

const readAge = (flag: string, text: string): number =>
  located({ address: flag }, () => parseQuantity(text, { dimension: 'time' }).value);

function curves(model: Model, { since, until, points, band = [] }: HistoryFlags): Answer {
  const result = history(model, {
    fromS: since === undefined ? undefined : readAge('--since', since),
    toS: until === undefined ? undefined : readAge('--until', until),
    points,
    bands: band.map((text) => located({ address: '--band' }, () => readFrequencyRange(text))),
  });
  return { sheet: historySheet(model.name, result), json: result, warnings: result.warnings };
}

function spectra(model: Model, list: string): Answer {
  const ages = list
    .split(',')
    .map((text) => readAge('--ages', text))
    .map((at) => ({ at, result: evaluate(model, { at }) }));
  return {
    sheet: agesSheet(model.name, ages),
    json: { ages: ages.map(({ result }) => result) },
    warnings: ages.flatMap(({ at, result }) =>
      result.warnings.map((text) => `At the age ${timeText(at)}: ${text}`),
    ),
  };
}

function answerOf(model: Model, flags: HistoryFlags): Answer {
  try {
    return flags.ages === undefined ? curves(model, flags) : spectra(model, flags.ages);
  } catch (error) {
    if (!(error instanceof InputError) || !Object.hasOwn(FLAGS_OF_OPTIONS, error.address ?? '')) throw error;
    throw new InputError(error.problem, { address: FLAGS_OF_OPTIONS[error.address ?? ''] });
  }
}

export function showHistory(argument: string, flags: HistoryFlags): void {
  const { out } = flags;
  const format = out === undefined ? 'csv' : formatOfPath(out);
  const { model, notes, file } = loadModel(argument, flags);
  const { sheet, json, warnings } = located({ file }, () => answerOf(model, flags));
  if (out !== undefined) writeFilesWhole((open) => open(out).write(renderSheet(format, sheet)));
  printNotes(notes);
  if (flags.json) return printJson(json);
  const columns = sheet.columns.map((column) =>
    model.zones.length > 1 ? column : { ...column, name: column.name.replace(`${model.zones[0].name}.`, '') },
  );
  print(
    out === undefined
      ? tableText({ ...sheet, columns })
      : `Wrote ${counted(sheet.rows.length, 'row')} to ${out}`,
  );
  printNotes(warnings, 'warning');
}
