/** Credible bands and derived quantities, from the full model at draws from a posterior. */
import { TEV_ERG } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import type { Interval } from '#core/base/statistics.ts';
import { formatNumber } from '#core/base/units.ts';
import { evaluateResolved } from '#core/engine/index.ts';
import { frequencyGrid } from '#core/engine/observer/frequencies.ts';
import { compileModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { type Monitor, report } from '../monitor.ts';
import { clamp } from '../parameters.ts';
import {
  type Derivation,
  type DerivedQuantity,
  POSTERIOR_LIMITS,
  type PosteriorResult,
} from '../posterior-types.ts';
import { sweepOutputs } from '../sweep-outputs.ts';
import { rowOf, thisThread, type Workforce } from '../tasks.ts';
import { computeDraws, type Drawn, type DrawPlan, type Samples } from './draws.ts';
import { quantitiesOf, type QuantityTask } from './quantities.ts';

/** The most draws that are computed. Secondaries and a past make an energy nearly as costly as a spectrum. */
const COMPUTED = { spectra: 400, energies: 4000, bands: 1000, expressions: 20_000 };
/** The draws over which a polynomial is taken. */
const FORETOLD = { curves: 1000, numbers: 4000 };
/** Light this far below the peak of the spectrum is on no plot, and asks for no more draws. */
const FAINT = 1e-8;

/** Samples, with a model into which they go. */
export type Summarised = Samples & { readonly model: Model };
/** As much of a posterior as it takes to derive more from it. */
export type Derivable = Summarised & Pick<PosteriorResult, 'derived' | 'warnings'>;
type Workshop = Pick<DrawPlan, 'workforce' | 'onProgress'>;

export const workshopOf = (monitor: Monitor, workforce: Workforce): Workshop => ({
  workforce,
  onProgress: (done, total) => report(monitor, { stage: 'summarising', done, total }),
});

const freeOf = ({ chain, parameters }: Samples): string[] =>
  chain.addresses.filter((_, i) => !parameters[i].nuisance);

function taskOf(samples: Summarised, derivation: Derivation): QuantityTask {
  const { values, addresses } = samples.chain;
  const free = freeOf(samples);
  const example = Array.from(values.subarray(-addresses.length).subarray(0, free.length));
  return { model: samples.model, free, example, derivation };
}

function deriveOne(
  samples: Summarised,
  derivation: Derivation,
  workshop: Workshop,
): { derived: DerivedQuantity[]; warnings: string[] } {
  const task = taskOf(samples, derivation);
  const { names } = quantitiesOf(task);
  if (names.length === 0) return { derived: [], warnings: [] };
  const costly = samples.model.zones.some(
    ({ evolution, emitters }) => evolution || emitters.some(({ type }) => type === 'protons'),
  );
  const effort =
    'expression' in derivation
      ? { computed: COMPUTED.expressions }
      : {
          computed: 'band' in derivation ? COMPUTED.bands : costly ? COMPUTED.spectra : COMPUTED.energies,
          foretold: () => FORETOLD.numbers,
        };
  const { intervals, missing } = computeDraws(samples, {
    task: { kind: 'quantities', ...task },
    ...effort,
    ...workshop,
  });
  return {
    derived: names.flatMap((name, i) => (intervals[i] ? [{ ...name, ...intervals[i] }] : [])),
    warnings: names.flatMap(({ label }, i) => {
      if (missing[i] === 0) return [];
      return missing[i] === 1
        ? `${quoted(label)} has no finite value at any sample.`
        : `${quoted(label)} has no finite value at ${formatNumber(100 * missing[i], 2)}% of the samples. Its interval is that of the rest.`;
    }),
  };
}

/** Throws an InputError for one that has no meaning in the model, so that no sampling is spent before that shows. */
export function checkDerivations(
  model: Model,
  free: readonly string[],
  derivations: readonly Derivation[],
): void {
  if (derivations.length > POSTERIOR_LIMITS.derivations)
    throw new InputError(`at most ${POSTERIOR_LIMITS.derivations} may be asked for`, { address: 'derive' });
  for (const derivation of derivations) quantitiesOf({ model, free, example: [], derivation });
}

/** The quantities that were asked for come first, in their order. One that is there already is not computed again. */
export function withDerived<Result extends Derivable>(
  result: Result,
  derivations: readonly Derivation[],
  monitor: Monitor = {},
  workforce: Workforce = thisThread,
): Result {
  checkDerivations(result.model, freeOf(result), derivations);
  const [asked, warnings] = [result.derived.filter((each) => each.asked), new Set(result.warnings)];
  const isKnown = ({ name }: { name: string }): boolean => asked.some((each) => each.name === name);
  for (const derivation of derivations) {
    if (quantitiesOf(taskOf(result, derivation)).names.every(isKnown)) continue;
    const found = deriveOne(result, derivation, workshopOf(monitor, workforce));
    asked.push(...found.derived.map((each) => ({ ...each, asked: true })));
    for (const warning of found.warnings) warnings.add(warning);
  }
  return {
    ...result,
    derived: [...asked, ...result.derived.filter((each) => !each.asked)],
    warnings: [...warnings],
  };
}

/** The model's own frequency range, widened to hold the data, at 20 points a decade or more. */
function denseGrid({ settings }: Model, dataNu: Float64Array): Float64Array {
  const nu_min = dataNu.reduce((least, nu) => Math.min(least, nu / 3), settings.nu_min);
  const nu_max = dataNu.reduce((most, nu) => Math.max(most, nu * 3), settings.nu_max);
  const dense = Math.ceil(20 * (Math.log10(nu_max) - Math.log10(nu_min)));
  const points = clamp(Math.max(settings.points, dense), 200, 2000);
  return frequencyGrid({ ...settings, nu_min, nu_max, points }).nu;
}

/** The row of the chain whose curve, the last of its outputs, lies nearest to the median. */
function typicalRow({ rows, outputs }: Drawn, { median, p16, p84 }: PosteriorResult['bands']): number {
  const [width, floor] = [outputs.length / rows.length, FAINT * Math.max(...median)];
  const distances = rows.map((_, n) =>
    rowOf(outputs, n, width)
      .subarray(-median.length)
      .reduce(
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

export function summariseDraws(
  samples: Summarised,
  dataNu: Float64Array,
  thresholdErg: number,
  workshop: Workshop,
): Pick<PosteriorResult, 'derived' | 'bands' | 'typical'> {
  const { model, chain } = samples;
  const free = freeOf(samples);
  const threshold = `${formatNumber(thresholdErg / TEV_ERG)} TeV`;
  const energies = deriveOne(samples, { energyAbove: thresholdErg }, workshop).derived.map((each) => ({
    ...each,
    name: each.name.replace(/\(.*/, ''),
    label: each.label.replace(/(.* above ).*/, `$1${threshold}`),
  }));

  const nu = denseGrid(model, dataNu);
  const options = {
    model,
    nu,
    axes: free.map((address) => ({ address, from: 0, to: 0, count: 1, log: false })),
  };
  const rows = sweepOutputs(options);
  const curve = 1 + rows.length; // a cell's first output counts its warnings
  const drawn = computeDraws(samples, {
    task: { kind: 'cell', options },
    computed: COMPUTED.spectra,
    foretold: (k) => (k < curve ? FORETOLD.numbers : FORETOLD.curves),
    mattering: (medians) => {
      const floor = FAINT * Math.max(...medians.slice(curve));
      return medians.map((median, k) => (k < curve ? k > 0 : median > floor));
    },
    ...workshop,
  });
  const band = (key: keyof Interval): Float64Array =>
    nu.map((_, i) => drawn.intervals[curve + i]?.[key] ?? 0);
  const bands = {
    nu,
    median: band('median'),
    p16: band('p16'),
    p84: band('p84'),
    p2_5: band('p2_5'),
    p97_5: band('p97_5'),
  };
  const typical = rowOf(chain.values, typicalRow(drawn, bands), chain.addresses.length);
  const reported = rows.flatMap(({ name, unit }, i) => {
    const interval = drawn.intervals[1 + i];
    return interval?.p97_5 ? [{ name, label: name, unit, ...interval }] : [];
  });
  return {
    derived: [...energies, ...reported],
    bands,
    typical: evaluateResolved(compileModel(model, free)(typical), { nu }),
  };
}
