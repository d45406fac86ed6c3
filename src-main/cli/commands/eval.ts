import { parseQuantity } from '#core/base/units.ts';
import { evaluate, type EvaluateOptions } from '#core/engine/index.ts';
import { writeFilesWhole } from '../../files/disk.ts';
import { isFitsPath } from '#core/export/fits.ts';
import { spectrumAsFits } from '#core/export/for-other-programs.ts';
import { renderExport } from '#core/export/render.ts';
import { formatOfPath } from '#core/export/sheet.ts';
import { InputError, located } from '#core/base/errors.ts';
import type { Sheet } from '#core/export/requests.ts';
import { reportSheet, spectrumSheet, spectrumUnit } from '#core/export/model-sheets.ts';
import type { Assignment } from '#core/model/assign.ts';
import type { Model } from '#core/model/types.ts';
import type { Frame, Result } from '#core/model/result.ts';
import type { ModelFlags } from '../flags.ts';
import { loadModel } from '../load-model.ts';
import { print, printJson, printNotes, tableText } from '../print.ts';

interface EvalFlags extends ModelFlags {
  readonly frame: Frame;
  readonly nuMin?: string;
  readonly nuMax?: string;
  readonly points?: string;
  readonly accuracy?: string;
  readonly details?: boolean;
  readonly at?: string;
  readonly phase?: string;
  readonly foreground?: boolean;
  readonly out?: string;
  readonly report?: string;
}

const ROWS_SHOWN = 50;

/** A long spectrum is thinned for the screen, unless its points were asked for. */
function spectrumTable(model: Model, result: Result, whole: boolean): Sheet {
  const { columns, rows } = spectrumSheet(model, result);
  const step = whole ? 1 : Math.ceil(rows.length / ROWS_SHOWN);
  const what = `${result.frame === 'obs' ? 'νFν' : 'νLν'} in ${spectrumUnit(result)}, frame ${result.frame}`;
  const thinned = step > 1 ? ` (one frequency in ${step}; --out and --json give all ${rows.length})` : '';
  return {
    title: `Spectra of ${model.name}: ${what}${thinned}`,
    columns: columns.map(({ name, unit }, i) =>
      i === 0 ? { name, unit } : { name: result.zones.length > 1 ? name : name.replace(/^\w+\./, '') },
    ),
    rows: rows.filter((_, i) => i % step === 0 || i === rows.length - 1),
  };
}

function writeOutputs({ out, report }: EvalFlags, model: Model, result: Result): void {
  writeFilesWhole((open) => {
    for (const [kind, path] of [
      ['spectrum', out],
      ['report', report],
    ] as const) {
      if (path === undefined) continue;
      const isFits = kind === 'spectrum' && isFitsPath(path);
      const content = isFits
        ? spectrumAsFits(model, result)
        : renderExport({ kind, format: formatOfPath(path), model, result });
      open(path).write(content);
    }
  });
}

/** One phase is a range of no length. */
function instantOf({ at, phase }: EvalFlags): Pick<EvaluateOptions, 'at' | 'phases'> {
  const ends = phase?.split(':').map((text) => (text.trim() === '' ? NaN : Number(text)));
  if (ends && (ends.length > 2 || !ends.every(Number.isFinite)))
    throw new InputError('must be a phase or a range of them, such as 0.9:0.45', { address: '--phase' });
  return {
    at:
      at === undefined
        ? undefined
        : located({ address: '--at' }, () => parseQuantity(at, { dimension: 'time' }).value),
    phases: ends && [ends[0], ends[1] ?? ends[0]],
  };
}

export function evaluateModel(argument: string, flags: EvalFlags): void {
  const { nuMin: nu_min, nuMax: nu_max, points, accuracy, frame, details, foreground } = flags;
  const settings = Object.entries({ nu_min, nu_max, points, accuracy }).flatMap(
    ([key, value]): Assignment[] => (value === undefined ? [] : [[`settings.${key}`, value]]),
  );
  const { model, notes, file } = loadModel(argument, flags, settings);
  const result = located({ file }, () =>
    evaluate(model, { frame, details, foreground, ...instantOf(flags) }),
  );
  writeOutputs(flags, model, result);
  printNotes(notes);
  if (flags.json) return printJson(result);
  const spectra =
    flags.out === undefined
      ? tableText(spectrumTable(model, result, points !== undefined))
      : `Wrote ${flags.out}`;
  print(spectra, tableText(reportSheet(model, result)));
  printNotes(result.warnings, 'warning');
}
