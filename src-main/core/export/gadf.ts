/** A data set as flux points of the GADF, the format that Gammapy's `FluxPoints.read` takes. */
import { H_ERG_S, TEV_ERG } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { normalQuantile } from '#core/base/statistics.ts';
import { counted } from '#core/base/text.ts';
import { type DataSet, maskOf, rowCount } from '#core/tables/data-set.ts';
import type { Sheet } from './requests.ts';

const FLUX = 'erg cm-2 s-1';
const tev = (hertz = NaN): number => (hertz * H_ERG_S) / TEV_ERG;

/** The errors are those of the points' file. `meta.comments` tells what the format has no place for. */
export function gadfSheet(set: DataSet): Sheet {
  if (set.lightCurve)
    throw new InputError('a light curve is not one spectrum: export it in the form that keeps all');
  const mask = maskOf(set);
  const points = set.points
    .filter(({ lower_limit }, i) => !mask[i] && !lower_limit)
    .sort((a, b) => a.nu_hz - b.nu_hz);
  if (points.length === 0)
    throw new InputError('the set has no unmasked points, and the format holds only those');
  const levels = new Set(
    points.flatMap((point) => (point.upper_limit ? (point.confidence ?? set.limitConfidence) : [])),
  );
  if (levels.size > 1)
    throw new InputError('its upper limits have different confidence levels, and the format has one');
  const [level] = levels;
  const binned = points.every(({ nu_min_hz, nu_max_hz }) => nu_min_hz && nu_max_hz);
  const lost = rowCount(set) - points.length;
  return {
    title: set.name,
    meta: {
      SED_TYPE: 'e2dnde',
      ...(levels.size > 0 && { UL_CONF: 2 * level - 1, n_sigma_ul: normalQuantile(level) }), // the first is two-sided
      ...(set.citation && { reference: set.citation }),
      ...(lost > 0 && {
        comments: [`Left out, as masked, a lower limit or a bow-tie: ${counted(lost, 'row')}.`],
      }),
    },
    columns: [
      ...['e_ref', ...(binned ? ['e_min', 'e_max'] : [])].map((name) => ({ name, unit: 'TeV' })),
      ...['', '_errn', '_errp', '_ul'].map((ending) => ({ name: `e2dnde${ending}`, unit: FLUX })),
      { name: 'is_ul', type: 'flag' },
    ],
    rows: points.map(({ nu_hz, nu_min_hz, nu_max_hz, nufnu, err_lo, err_hi, upper_limit }) => [
      ...[nu_hz, ...(binned ? [nu_min_hz, nu_max_hz] : [])].map((hertz) => tev(hertz)),
      ...(upper_limit ? [NaN, NaN, NaN, nufnu] : [nufnu, err_lo ?? NaN, err_hi ?? NaN, NaN]),
      upper_limit,
    ]),
  };
}
