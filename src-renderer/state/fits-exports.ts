/** Exports as FITS. The page writes the bytes, and the main process saves them. */
import { InputError } from '#core/base/errors.ts';
import { grouped } from '#core/base/text.ts';
import { dataSetAsFits, spectrumAsFits } from '#core/export/for-other-programs.ts';
import { checkXspecSweep, xspecTable } from '#core/export/xspec.ts';
import type { SweepOptions } from '#core/inference/analysis.ts';
import { withCgsValues } from '#core/inference/free-values.ts';
import { cellValues, sweepSize } from '#core/inference/sweep-outputs.ts';
import type { Frame, Result } from '#core/model/result.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { call } from '../api/index.ts';
import { notices } from './notices.svelte.ts';

/** The window's sweeps keep no spectra, so each is computed again. The command line has threads for more. */
const MOST_MODELS = 2000;

/** False if the user cancelled. */
async function save(name: string, bytes: Uint8Array): Promise<boolean> {
  const saved = await call('export.fits', { name: name.slice(0, 120), bytes });
  if (saved) notices.show({ kind: 'success', key: 'exported', text: `Saved ${saved.path}` });
  return saved !== null;
}

/** A saved run brings its `result`. Without one, the model is evaluated. */
export async function exportSpectrumAsFits(
  { name, model, result }: { name: string; model: Model; result?: Result },
  frame: Frame,
): Promise<boolean> {
  return save(
    `${name} spectrum`,
    spectrumAsFits(model, result ?? (await call('engine.evaluate', { model, frame }))),
  );
}

export const exportDataAsFits = (set: DataSet): Promise<unknown> =>
  notices.attempt(() => save(set.name, dataSetAsFits(set)));

export const exportSweepForXspec = ({ model, axes }: SweepOptions): Promise<unknown> =>
  notices.attempt(async () => {
    const size = sweepSize(axes);
    if (size > MOST_MODELS)
      throw new InputError(
        `The window writes tables of up to ${grouped(MOST_MODELS)} models. Use “Copy as command”, and add --out table.fits.`,
      );
    const addresses = axes.map(({ address }) => address);
    const options = { model, axes, nu: (await call('engine.evaluate', { model, frame: 'obs' })).nu };
    checkXspecSweep(options);
    notices.show({ kind: 'success', key: 'exported', text: `Computing ${size} spectra for the table…` });
    const rows = [];
    for (let index = 0; index < size; index++) {
      const cell = withCgsValues(model, addresses, cellValues(axes, index));
      rows.push({ index, curve: (await call('engine.evaluate', { model: cell, frame: 'obs' })).sum });
    }
    await save(`${model.name} table`, xspecTable(options, rows));
  });
