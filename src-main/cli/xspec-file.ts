import { setImmediate } from 'node:timers/promises';
import { counted } from '#core/base/text.ts';
import { frequencyGrid } from '#core/engine/observer/frequencies.ts';
import { checkXspecSweep, xspecTable } from '#core/export/xspec.ts';
import type { SweepOptions, SweepRow } from '#core/inference/analysis.ts';
import { writeFileWhole } from '../files/disk.ts';
import { emptySweep, sweepInBatches, sweepRange } from '../jobs/index.ts';
import { print, printJson, printNotes } from './print.ts';
import { progressLine } from './progress.ts';

/** `galsed sweep --out table.fits`. The bins are between the model's own frequencies, or those of `--flux-at`. */
export async function sweepToXspec(
  given: SweepOptions,
  flags: { out: string; jobs?: number; json?: boolean },
): Promise<void> {
  const { model, axes, shard, nu = frequencyGrid(model.settings).nu } = given;
  const options = { model, axes, shard, nu: nu.toSorted() };
  const [, total] = sweepRange(options);
  checkXspecSweep(options);
  const [summary, progress] = [emptySweep(), progressLine()];
  const rows: Pick<SweepRow, 'index' | 'curve' | 'error'>[] = [];
  try {
    for (const batch of sweepInBatches(options, summary, flags.jobs)) {
      for (const { index, curve, error } of batch) rows.push({ index, curve, error });
      if (summary.failedCount > 0) break;
      progress.show({ stage: 'sweeping', done: rows.length, total });
      await setImmediate();
    }
  } finally {
    progress.clear();
  }
  writeFileWhole(flags.out, xspecTable(options, rows));
  if (flags.json) return printJson({ file: flags.out, models: rows.length, warnings: summary.warnings });
  print(
    `Wrote ${flags.out}: an XSPEC table of ${counted(rows.length, 'model')}. Load it with atable{${flags.out}}.`,
  );
  printNotes(summary.warnings, 'warning');
}
