/** The bands whose light curves the user has chosen. They are kept with the model. */
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { parseQuantity } from '#core/base/units.ts';
import type { Sheet } from '#core/export/requests.ts';
import { editModel } from '#core/model/edit.ts';
import { isObject } from '#core/model/json.ts';
import type { Band, LightCurve } from '#core/model/light-curve.ts';
import type { Model } from '#core/model/types.ts';
import { bandName } from '../figure/orbit.ts';

const KEV_HZ = (1e3 * EV_ERG) / H_ERG_S;
/** Gamma rays are published as counts of photons, and all else as energy. */
const PHOTONS_FROM_HZ = 1e4 * KEV_HZ;
export const MOST_BANDS = 6;

const bandOf = (fromHz: number, toHz: number): Band => ({
  fromHz,
  toHz,
  of: fromHz >= PHOTONS_FROM_HZ ? 'photons' : 'energy',
});

const USUAL = [bandOf(KEV_HZ, 10 * KEV_HZ), bandOf(1e9 * KEV_HZ, Infinity)];

/** Until some are chosen, a model with measured light curves shows those alone. */
export function bandsOf({ figure }: Model, measured: boolean): readonly Band[] {
  const kept = figure?.bands;
  if (!Array.isArray(kept)) return measured ? [] : USUAL;
  return kept.slice(0, MOST_BANDS).flatMap((each) => {
    const { fromHz, toHz = Infinity } = isObject(each) ? each : { fromHz: NaN };
    const valid = typeof fromHz === 'number' && typeof toHz === 'number' && fromHz > 0 && toHz > fromHz;
    return valid ? bandOf(fromHz, toHz) : [];
  });
}

export const withBands = (model: Model, bands: readonly Band[]): Model =>
  editModel(model, (document) => {
    const kept = bands.map(({ fromHz, toHz }) => ({ fromHz, ...(toHz < Infinity && { toHz }) }));
    document.figure = { ...document.figure, bands: kept };
  });

/** Reads "1 to 10 keV", "0.1 GeV - 1 TeV", "above 1 TeV" or "> 1 TeV". */
export function parseBand(text: string): Band {
  const read = (end: string): { value: number; unit: string } =>
    parseQuantity(end, { dimension: 'frequency' });
  const open = /^\s*(?:above|>)\s*(.+)$/i.exec(text)?.[1];
  const ends = open === undefined ? text.split(/\s*(?:\bto\b|:|–|(?<![\d.]e)-)\s*/) : [open];
  const { value: last, unit } = ends.at(-1)?.trim() ? read(ends.at(-1) ?? '') : { value: NaN, unit: '' };
  if (!unit || ends.length !== (open === undefined ? 2 : 1))
    throw new InputError('Give a band with its unit, such as “1 to 10 keV” or “above 1 TeV”.');
  const first = read(ends[0]).unit ? read(ends[0]).value : read(`${ends[0]} ${unit}`).value;
  if (!(first > 0 && (open !== undefined || last > first)))
    throw new InputError('The band must rise, from above 0.');
  if (open !== undefined && first < PHOTONS_FROM_HZ)
    throw new InputError('Below 10 MeV, give both ends of the band.');
  return bandOf(first, open === undefined ? last : Infinity);
}

export const lightCurveSheet = (
  name: string,
  bands: readonly Band[],
  { phase, fluxes }: LightCurve,
): Sheet => ({
  title: `Light curves of ${name}`,
  columns: [
    { name: 'phase' },
    ...bands.map((band) => ({
      name: bandName(band),
      unit: band.of === 'photons' ? 'cm-2 s-1' : 'erg cm-2 s-1',
    })),
  ],
  rows: Array.from(phase, (each, i) => [each, ...fluxes.map((flux) => flux[i])]),
});
