/** Derived quantities, from the full model at draws from a posterior. */
import { TEV_ERG } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { formatNumber } from '#core/base/units.ts';
import type { Model } from '#core/model/types.ts';
import { type Monitor, report } from '../monitor.ts';
import {
  type Derivation,
  type DerivedQuantity,
  POSTERIOR_LIMITS,
  type PosteriorResult,
} from '../posterior-types.ts';
import { sweepOutputs } from '../sweep-outputs.ts';
import { thisThread, type Workforce } from '../tasks.ts';
import { computeDraws, type DrawPlan, type Samples } from './draws.ts';
import { quantitiesOf, type QuantityTask } from './quantities.ts';

/** The most draws that are computed. Secondaries and a past make an energy nearly as costly as a spectrum. */
export const COMPUTED = { spectra: 400, energies: 4000, bands: 1000, expressions: 20_000 };
/** The draws over which a polynomial is taken. */
const FORETOLD = 4000;

/** Samples, with a model into which they go. */
export type Summarised = Samples & { readonly model: Model };
/** As much of a posterior as it takes to derive more from it. */
export type Derivable = Summarised & Pick<PosteriorResult, 'derived' | 'warnings'>;
export type Workshop = Pick<DrawPlan, 'workforce' | 'onProgress'>;

export const workshopOf = (monitor: Monitor, workforce: Workforce): Workshop => ({
  workforce,
  onProgress: (done, total) => report(monitor, { stage: 'summarising', done, total }),
});

export const freeOf = ({ chain, parameters }: Samples): string[] =>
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
          foretold: FORETOLD,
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

/** The particles' energies above the threshold, and the rows of the report. */
export function usualDerived(
  samples: Summarised,
  thresholdErg: number,
  workshop: Workshop,
): DerivedQuantity[] {
  const threshold = `${formatNumber(thresholdErg / TEV_ERG)} TeV`;
  const energies = deriveOne(samples, { energyAbove: thresholdErg }, workshop).derived.map((each) => ({
    ...each,
    name: each.name.replace(/\(.*/, ''),
    label: each.label.replace(/(.* above ).*/, `$1${threshold}`),
  }));
  const options = {
    model: samples.model,
    axes: freeOf(samples).map((address) => ({ address, from: 0, to: 0, count: 1, log: false })),
  };
  // A cell's first output counts its warnings.
  const { intervals } = computeDraws(samples, {
    task: { kind: 'cell', options },
    computed: COMPUTED.spectra,
    foretold: FORETOLD,
    mattering: (medians) => medians.map((_, k) => k > 0),
    ...workshop,
  });
  const reported = sweepOutputs(options).flatMap(({ name, unit }, i) => {
    const interval = intervals[1 + i];
    return interval?.p97_5 ? [{ name, label: name, unit, ...interval }] : [];
  });
  return [...energies, ...reported];
}
