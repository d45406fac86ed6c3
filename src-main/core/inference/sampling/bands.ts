/** Credible bands, from the full model at draws from a posterior. */
import type { Interval } from '#core/base/statistics.ts';
import { evaluateResolved } from '#core/engine/index.ts';
import { frequencyGrid } from '#core/engine/observer/frequencies.ts';
import { compileModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { clamp } from '../parameters.ts';
import type { CredibleBands, PosteriorResult } from '../posterior-types.ts';
import { rowOf } from '../tasks.ts';
import { COMPUTED, freeOf, type Summarised, type Workshop } from './derived.ts';
import { computeDraws, type Drawn } from './draws.ts';

/** The draws over which a polynomial is taken. */
const FORETOLD = 1000;
/** Up to this many frequencies that no polynomial foretells are computed on their own. */
const MOST_MENDED = 60;
/** Light this far below the peak of the spectrum is on no plot, and asks for no more draws. */
const FAINT = 1e-8;

/** The model's own frequency range, widened to hold the data, at 20 points a decade or more. */
function denseGrid({ settings }: Model, dataNu: Float64Array): Float64Array {
  const nu_min = dataNu.reduce((least, nu) => Math.min(least, nu / 3), settings.nu_min);
  const nu_max = dataNu.reduce((most, nu) => Math.max(most, nu * 3), settings.nu_max);
  const dense = Math.ceil(20 * (Math.log10(nu_max) - Math.log10(nu_min)));
  const points = clamp(Math.max(settings.points, dense), 200, 2000);
  return frequencyGrid({ ...settings, nu_min, nu_max, points }).nu;
}

/** The row of the chain whose curve lies nearest to the median. */
function typicalRow({ rows, outputs }: Drawn, { median, p16, p84 }: CredibleBands): number {
  const floor = FAINT * Math.max(...median);
  const distances = rows.map((_, n) =>
    rowOf(outputs, n, median.length).reduce(
      (sum, flux, i) =>
        median[i] > floor && p84[i] > p16[i] ? sum + Math.abs(flux - median[i]) / (p84[i] - p16[i]) : sum,
      0,
    ),
  );
  return rows[
    distances.reduce(
      (best, distance, n) => (distance < distances[best] || Number.isNaN(distances[best]) ? n : best),
      0,
    )
  ];
}

function bandsFrom(nu: Float64Array, intervals: Drawn['intervals']): CredibleBands {
  const band = (key: keyof Interval): Float64Array => nu.map((_, i) => intervals[i]?.[key] ?? 0);
  return {
    nu,
    median: band('median'),
    p16: band('p16'),
    p84: band('p84'),
    p2_5: band('p2_5'),
    p97_5: band('p97_5'),
  };
}

export const noBands = (): Pick<PosteriorResult, 'bands'> => ({ bands: bandsFrom(new Float64Array(0), []) });

export function bandsOf(
  samples: Summarised,
  dataNu: Float64Array,
  workshop: Workshop,
): Pick<PosteriorResult, 'bands' | 'typical'> {
  const { model, chain } = samples;
  const [free, nu] = [freeOf(samples), denseGrid(model, dataNu)];
  const planAt = (frequencies: Float64Array): Parameters<typeof computeDraws>[1] => ({
    task: { kind: 'fluxes', model, free, nu: frequencies },
    computed: COMPUTED.spectra,
    ...workshop,
  });
  const drawn = computeDraws(samples, {
    ...planAt(nu),
    foretold: FORETOLD,
    mattering: (medians) => {
      const floor = FAINT * Math.max(...medians);
      return medians.map((median) => median > floor);
    },
    mostUnsure: MOST_MENDED,
  });
  const { intervals, unsure } = drawn;
  if (unsure.length > 0) {
    const mended = computeDraws(samples, planAt(Float64Array.from(unsure, (k) => nu[k])));
    unsure.forEach((k, i) => (intervals[k] = mended.intervals[i]));
  }
  const bands = bandsFrom(nu, intervals);
  const typical = rowOf(chain.values, typicalRow(drawn, bands), chain.addresses.length);
  return { bands, typical: evaluateResolved(compileModel(model, free)(typical), { nu }) };
}
