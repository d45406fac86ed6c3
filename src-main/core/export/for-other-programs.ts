/** Spectra and data sets in the forms that Gammapy takes as they are. */
import { H_ERG_S, TEV_ERG } from '#core/base/constants.ts';
import type { Result } from '#core/model/result.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { sheetAsFits } from './fits.ts';
import { gadfSheet } from './gadf.ts';
import { spectrumSheet } from './model-sheets.ts';
import type { Sheet } from './requests.ts';

/** The spectra. Observed ones end in the columns `energy` and `dnde` of their sum, for a TemplateSpectralModel. */
export function templateSheet(model: Model, result: Result): Sheet {
  const sheet = spectrumSheet(model, result);
  if (result.frame !== 'obs') return sheet;
  return {
    ...sheet,
    columns: [...sheet.columns, { name: 'energy', unit: 'TeV' }, { name: 'dnde', unit: 'cm-2 s-1 TeV-1' }],
    rows: sheet.rows.map((cells, i) => {
      const tev = (result.nu[i] * H_ERG_S) / TEV_ERG;
      return [...Array.from(cells), tev, result.sum[i] / TEV_ERG / tev ** 2];
    }),
  };
}

/** The bytes of a FITS file with a model's spectra. */
export const spectrumAsFits = (model: Model, result: Result): Uint8Array =>
  sheetAsFits(templateSheet(model, result), 'SPECTRUM');

/** The bytes of a FITS file with a data set's points, as flux points of the GADF. */
export const dataSetAsFits = (set: DataSet): Uint8Array => sheetAsFits(gadfSheet(set), 'FLUXPOINTS');
