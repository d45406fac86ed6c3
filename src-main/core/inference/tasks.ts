/** The work that threads can share: pure functions from one row of numbers to another, described as plain data. */
import type { FitOptions, SweepOptions } from './analysis.ts';
import { ifValid } from './checks.ts';
import { costlyOf } from './cost.ts';
import { createLikelihood, type Likelihood } from './likelihood.ts';
import { sampledAt } from './priors.ts';
import {
  createFluxKernel,
  createQuantityKernel,
  type FluxTask,
  type QuantityTask,
} from './sampling/quantities.ts';
import { type Briefing, createWalkKernel } from './sampling/walk-kernel.ts';
import { cellKernel } from './sweep-kernel.ts';

export type Task =
  | { readonly kind: 'walk'; readonly options: FitOptions; readonly block: number }
  | { readonly kind: 'cell'; readonly options: SweepOptions }
  | ({ readonly kind: 'fluxes' } & FluxTask)
  | ({ readonly kind: 'quantities' } & QuantityTask);

export interface Kernel {
  /** The lengths of a row of CGS values, and of the row that it gives. */
  readonly inputs: number;
  readonly outputs: number;
  /** Throws an InputError where the values make no valid model. */
  readonly compute: (input: Float64Array, output: Float64Array) => void;
  readonly brief?: (briefing: Briefing) => void;
}

export function walkKernel(likelihood: Likelihood, block: number): Kernel {
  const { parameters, chiSquared } = likelihood;
  return createWalkKernel({
    size: parameters.length,
    block,
    chiSquared,
    costly: costlyOf(likelihood),
    parametersAt: (start) => sampledAt(parameters, start),
  });
}

export function createKernel(task: Task): Kernel {
  if (task.kind === 'walk') return walkKernel(createLikelihood(task.options, { forChain: true }), task.block);
  if (task.kind === 'fluxes') return createFluxKernel(task);
  return task.kind === 'cell' ? cellKernel(task.options) : createQuantityKernel(task);
}

/** Computes one row of a batch. Where there is no valid model, its outputs are NaN. */
export function computeRow(kernel: Kernel, input: Float64Array, output: Float64Array): void {
  if (!ifValid(() => (kernel.compute(input, output), true))) output.fill(NaN);
}

export const rowOf = (rows: Float64Array, index: number, width: number): Float64Array =>
  rows.subarray(index * width, (index + 1) * width);

/** Computes the first `count` rows of `inputs` into `outputs`. */
export type Batch = (inputs: Float64Array, count: number, outputs: Float64Array) => void;

/** The threads that work on one task. */
export interface Team {
  readonly kernel: Kernel;
  readonly threads: number;
  /** The most rows in a batch. */
  readonly capacity: number;
  readonly run: Batch;
  /**
   * Lets the other threads begin the next rows, up to `capacity`, while this one does something else. `run` must then
   * get the same rows, in batches of any size. A row may be offered more than once.
   */
  readonly offer: (inputs: Float64Array, count: number) => void;
  /** Tells the kernel on every thread, before the next batch. */
  readonly brief: (briefing: Briefing) => void;
}

/** Prepares a task. A later call ends the task before it. The caller may bring the task's kernel for its own thread. */
export type Workforce = (task: Task, capacity: number, kernel?: Kernel) => Team;

export const alone = (kernel: Kernel, capacity: number): Team => ({
  kernel,
  threads: 1,
  capacity,
  run: (inputs, count, outputs) => {
    for (let i = 0; i < count; i++)
      computeRow(kernel, rowOf(inputs, i, kernel.inputs), rowOf(outputs, i, kernel.outputs));
  },
  offer: () => {},
  brief: (briefing) => kernel.brief?.(briefing),
});

export const thisThread: Workforce = (task, capacity, kernel = createKernel(task)) => alone(kernel, capacity);
