/** The work that threads can share: pure functions from one row of numbers to another, described as plain data. */
import { bandFlux, createFluxModel, energyAbove, evaluateResolved } from '#core/engine/index.ts';
import type { FitOptions, SweepOptions } from './analysis.ts';
import { sweepOutputs } from './sweep-outputs.ts';
import { compileModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { ifValid } from './checks.ts';
import { createLikelihood } from './likelihood.ts';
import { chiSquared, observationsOf } from './observations.ts';

export type Task =
  | { readonly kind: 'chi2'; readonly options: FitOptions }
  | { readonly kind: 'cell'; readonly options: SweepOptions }
  | {
      readonly kind: 'energy';
      readonly model: Model;
      readonly free: readonly string[];
      readonly thresholdErg: number;
      readonly count: number;
    };

export interface Kernel {
  /** The lengths of a row of CGS values, and of the row that it gives. */
  readonly inputs: number;
  readonly outputs: number;
  /** Throws an InputError where the values make no valid model. */
  readonly compute: (input: Float64Array, output: Float64Array) => void;
}

function chiSquaredKernel(options: FitOptions): Kernel {
  const { parameters, observations, spectrum } = createLikelihood(options, { forChain: true });
  return {
    inputs: parameters.length,
    outputs: 1,
    compute: (values, output) => {
      output[0] = chiSquared(observations, spectrum(values));
    },
  };
}

/** Its row is the count of the engine's warnings, then `sweepOutputs` with NaN for one that is absent, then the curve. */
function cellKernel(options: SweepOptions): Kernel {
  const { model, axes, band, data = [], nu } = options;
  const resolve = compileModel(
    model,
    axes.map(({ address }) => address),
  );
  const places = new Map(sweepOutputs(options).map(({ name }, i) => [name, 1 + i]));
  const observations = observationsOf(data);
  const flux = data.length > 0 ? createFluxModel(observations.nu) : undefined;
  const frequencies = nu ?? Float64Array.of(model.settings.nu_min);
  return {
    inputs: axes.length,
    outputs: 1 + places.size + (nu?.length ?? 0),
    compute: (values, output) => {
      const put = (name: string, value: number): void => {
        const place = places.get(name);
        if (place) output[place] = value;
      };
      const resolved = resolve(values);
      const { zones, sum, warnings } = evaluateResolved(resolved, { nu: frequencies });
      output.fill(NaN)[0] = warnings.length;
      if (nu) output.set(sum, 1 + places.size);
      for (const { name, energetics } of zones)
        for (const row in energetics) put(`${name}.${row}`, energetics[row]);
      if (flux) put('chi2', Math.min(chiSquared(observations, flux(resolved)), Number.MAX_VALUE));
      if (!band) return;
      const { energyFluxErgPerCm2S, photonFluxPerCm2S, luminosityErgPerS } = bandFlux(resolved, ...band);
      put('band_flux', energyFluxErgPerCm2S);
      put('band_photon_flux', photonFluxPerCm2S);
      put('band_luminosity', luminosityErgPerS);
    },
  };
}

export function createKernel(task: Task): Kernel {
  if (task.kind === 'chi2') return chiSquaredKernel(task.options);
  if (task.kind === 'cell') return cellKernel(task.options);
  const resolve = compileModel(task.model, task.free);
  return {
    inputs: task.free.length,
    outputs: task.count,
    compute: (values, output) =>
      energyAbove(resolve(values), task.thresholdErg).forEach(({ energyErg }, i) => (output[i] = energyErg)),
  };
}

/** Computes one row of a batch. Where there is no valid model, its outputs are NaN. */
export function computeRow(kernel: Kernel, input: Float64Array, output: Float64Array): void {
  if (!ifValid(() => (kernel.compute(input, output), true))) output.fill(NaN);
}

export const rowOf = (rows: Float64Array, index: number, width: number): Float64Array =>
  rows.subarray(index * width, (index + 1) * width);

/** Computes the first `count` rows of `inputs` into `outputs`. */
export type Batch = (inputs: Float64Array, count: number, outputs: Float64Array) => void;

/** Prepares a task for batches of up to `capacity` rows. A later call ends the task before it. */
export type Workforce = (task: Task, capacity: number) => { kernel: Kernel; run: Batch };

export const thisThread: Workforce = (task) => {
  const kernel = createKernel(task);
  return {
    kernel,
    run: (inputs, count, outputs) => {
      for (let i = 0; i < count; i++)
        computeRow(kernel, rowOf(inputs, i, kernel.inputs), rowOf(outputs, i, kernel.outputs));
    },
  };
};
