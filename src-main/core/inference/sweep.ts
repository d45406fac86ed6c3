/** A grid of models, computed in batches so that memory does not grow with it. */
import { evaluateResolved } from '#core/engine/index.ts';
import { cellValues, sweepOutputs, sweepSize } from './sweep-outputs.ts';
import {
  ANALYSIS_LIMITS,
  type SweepAxis,
  type SweepOptions,
  type SweepResult,
  type SweepRow,
} from './analysis.ts';
import { boundsText, withinBounds } from '#core/model/catalogue/spec.ts';
import { InputError } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { compileModel, resolveModel, slotIndex } from '#core/model/resolve.ts';
import { type Slot, slotsOf } from '#core/model/slots.ts';
import { counted, grouped } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { wholeNumber } from './checks.ts';
import { dataWarnings } from './data-warnings.ts';
import { checkedSets } from './likelihood.ts';
import { observationsOf } from './observations.ts';
import { clamp } from './parameters.ts';
import { rowOf, thisThread, type Workforce } from './tasks.ts';

/** A batch is sized to take about this long, and to hold at most this many numbers. */
const BATCH_MS = 100;
const BATCH_NUMBERS = 100_000;

function checkAxis({ address, from, to, count, log }: SweepAxis, slots: readonly Slot[]): void {
  const { spec } = slots[slotIndex(slots, address)];
  wholeNumber(count, `${address}: the count`, 1, ANALYSIS_LIMITS.sweepRows);
  for (const end of [from, to]) {
    if (!Number.isFinite(end)) throw new InputError('the ends of a sweep must be finite', { address });
    if (log && end <= 0) throw new InputError('a logarithmic sweep needs both ends above 0', { address });
    if (!withinBounds(end, spec))
      throw new InputError(`${formatNumber(end, 7)} is out of bounds: it must be ${boundsText(spec)}`, {
        address,
      });
  }
}

/** The first index of the rows to compute, and the one after their last. Throws an InputError for a bad request. */
export function sweepRange(options: SweepOptions): [number, number] {
  const { model, axes, band, nu, shard: { index, count } = { index: 1, count: 1 } } = options;
  if (axes.length === 0 || axes.length > ANALYSIS_LIMITS.sweepAxes)
    throw new InputError(
      `a sweep varies from 1 to ${ANALYSIS_LIMITS.sweepAxes} parameters, not ${axes.length}`,
    );
  const slots = slotsOf(model);
  const outputs = sweepOutputs(options);
  axes.forEach((axis, i) => {
    const { address } = axis;
    checkAxis(axis, slots);
    if (axes.findIndex((other) => other.address === address) < i)
      throw new InputError('is varied twice', { address });
    if (!address.includes('.') && outputs.some(({ name }) => name === address))
      throw new InputError('is also the name of a column of the sweep: rename the variable', { address });
  });
  const size = sweepSize(axes);
  if (size > ANALYSIS_LIMITS.sweepRows)
    throw new InputError(
      `a sweep may have at most ${grouped(ANALYSIS_LIMITS.sweepRows)} cells, not ${formatNumber(size)}`,
    );
  if (band && !(band[0] > 0 && band[0] < band[1] && band[1] < Infinity))
    throw new InputError('needs two finite frequencies above 0, the lower first', { address: 'band' });
  wholeNumber(count, 'the number of shards', 1, ANALYSIS_LIMITS.sweepRows);
  wholeNumber(index, 'shard', 1, count);
  const edge = (parts: number): number => Number((BigInt(size) * BigInt(parts)) / BigInt(count));
  const [first, end] = [edge(index - 1), edge(index)];
  if (nu && (nu.length > MODEL_LIMITS.frequencies || !nu.every((each) => each > 0 && each < Infinity)))
    throw new InputError(`needs at most ${grouped(MODEL_LIMITS.frequencies)} finite frequencies above 0`, {
      address: 'nu',
    });
  if (nu && nu.length * (end - first) > ANALYSIS_LIMITS.sweepCurveNumbers)
    throw new InputError(
      `the curves of a sweep may hold at most ${grouped(ANALYSIS_LIMITS.sweepCurveNumbers)} numbers: take fewer cells or frequencies, or no curves`,
    );
  return [first, end];
}

function failureOf(compute: () => void): string {
  try {
    compute();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('A cell failed once and not again.');
}

/** Yields the rows in order, in batches. `summary` is kept up to date with the rows that have been yielded. */
export function* sweepBatches(
  options: SweepOptions,
  summary: SweepResult,
  workforce: Workforce = thisThread,
): Generator<SweepRow[], void> {
  const { model, axes, data = [], nu } = options;
  const [first, end] = sweepRange(options);
  const names = sweepOutputs(options).map(({ name }) => name);
  const resolve = compileModel(
    model,
    axes.map(({ address }) => address),
  );
  const held = checkedSets(model, data).parameters.map(({ address }) => address);
  const ofData = [
    ...dataWarnings(data, observationsOf(data), resolveModel(model)),
    ...(held.length > 0
      ? [`A sweep fits nothing, so these keep their starting values: ${held.join(', ')}.`]
      : []),
  ];
  const capacity = clamp(Math.floor(BATCH_NUMBERS / (names.length + (nu?.length ?? 0))), 8, 2048);
  const { kernel, offer, run } = workforce({ kind: 'cell', options }, capacity);
  const outputs = new Float64Array(capacity * kernel.outputs);
  let [warnedCount, firstWarning, firstError] = [0, '', ''];

  function rowAt(index: number, input: Float64Array, output: Float64Array): SweepRow {
    const row: SweepRow = { index, values: Array.from(input), outputs: {} };
    summary.rowCount++;
    if (Number.isNaN(output[0])) {
      row.error = failureOf(() => kernel.compute(input, output));
      if (summary.failedCount++ === 0) firstError = row.error;
      return row;
    }
    for (let i = 0; i < names.length; i++)
      if (!Number.isNaN(output[1 + i])) row.outputs[names[i]] = output[1 + i];
    if (nu) row.curve = output.slice(1 + names.length);
    if (output[0] > 0 && warnedCount++ === 0)
      [firstWarning] = evaluateResolved(resolve(input), {
        nu: Float64Array.of(model.settings.nu_min),
      }).warnings;
    return row;
  }

  /** The values of the next cells, which other threads may begin at once. */
  function offered(next: number, size: number): Float64Array {
    const count = Math.min(size, end - next);
    const inputs = new Float64Array(count * kernel.inputs);
    for (let i = 0; i < count; i++) inputs.set(cellValues(axes, next + i), i * kernel.inputs);
    offer(inputs, count);
    return inputs;
  }

  for (let next = first, coming = offered(first, 8); next < end;) {
    const [inputs, count, began] = [coming, coming.length / kernel.inputs, Date.now()];
    run(inputs, count, outputs);
    const size = Math.round((count * BATCH_MS) / (Date.now() - began + 1));
    coming = offered(next + count, clamp(size, 8, Math.min(capacity, 4 * count)));
    const rows = Array.from({ length: count }, (_, i) =>
      rowAt(next + i, rowOf(inputs, i, kernel.inputs), rowOf(outputs, i, kernel.outputs)),
    );
    next += count;
    summary.warnings = [
      ...ofData,
      ...(firstError
        ? [`No valid model in ${counted(summary.failedCount, 'cell')}. The first: ${firstError}`]
        : []),
      ...(firstWarning ? [`Warnings in ${counted(warnedCount, 'cell')}. The first: ${firstWarning}`] : []),
    ];
    yield rows;
  }
}

export const emptySweep = (): SweepResult => ({ kind: 'sweep', rowCount: 0, failedCount: 0, warnings: [] });
