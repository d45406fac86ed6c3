import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { SweepRequest } from '#core/inference/analysis.ts';
import { sweepTable } from '#core/export/analysis-sheets.ts';
import { cellValues, type SweepOutput, sweepOutputs, sweepSize } from '#core/inference/sweep-outputs.ts';
import type { Sheet } from '#core/export/requests.ts';
import { rowApplies } from '#core/model/report-lines.ts';
import { call } from '../../api/index.ts';

/** The window holds a sweep's outputs in memory. Larger grids are for the command line, which streams them. */
export const MOST_CELLS = 250_000;
const PAGE = 2000;

/** The rows of one sweep, by column, as far as they have been computed. */
export class SweepTable {
  readonly jobId: number;
  readonly request: SweepRequest;
  readonly size: number;
  readonly errors = new SvelteMap<number, string>();
  loaded = $state(0);
  /** Those that some cell has. */
  outputs = $state.raw<readonly SweepOutput[]>([]);
  readonly #nonZero = new SvelteSet<string>();
  readonly #columns: Record<string, Float64Array | undefined> = {};
  #loading: Promise<void> = Promise.resolve();

  constructor(jobId: number, request: SweepRequest) {
    [this.jobId, this.request, this.size] = [jobId, request, sweepSize(request.axes)];
  }

  /** Those of them that apply to the model, and are not zero in every cell. */
  get telling(): SweepOutput[] {
    // A flux or a χ² was asked for, and has no zone in its name.
    return this.outputs.filter(
      ({ name }) => !name.includes('.') || (this.#nonZero.has(name) && rowApplies(name, this.request.model)),
    );
  }

  /** Reads the rows that have come since the last call. */
  catchUp(): Promise<void> {
    const read = (): Promise<void> => this.#read();
    return (this.#loading = this.#loading.then(read, read));
  }

  /** NaN where a cell has none. */
  value(output: string, index: number): number {
    return index < this.loaded ? (this.#columns[output]?.[index] ?? NaN) : NaN;
  }

  /** The index of the cell at these steps along the axes. */
  indexOf(steps: readonly number[]): number {
    return this.request.axes.reduce((index, { count }, axis) => index * count + steps[axis], 0);
  }

  sheet(): Sheet {
    const { cellsOf, ...head } = sweepTable(this.request);
    const rows = Array.from({ length: this.loaded }, (_, index) => {
      const outputs = this.outputs
        .map(({ name }) => [name, this.value(name, index)] as const)
        .filter(([, value]) => !Number.isNaN(value));
      return cellsOf({
        index,
        values: cellValues(this.request.axes, index),
        outputs: Object.fromEntries(outputs),
        error: this.errors.get(index),
      });
    });
    return { ...head, rows };
  }

  async #read(): Promise<void> {
    while (this.loaded < this.size) {
      const rows = await call('jobs.sweepRows', { id: this.jobId, offset: this.loaded, limit: PAGE });
      for (const { index, outputs, error } of rows) {
        if (error !== undefined) this.errors.set(index, error);
        for (const name in outputs) {
          (this.#columns[name] ??= new Float64Array(this.size).fill(NaN))[index] = outputs[name];
          if (outputs[name] !== 0) this.#nonZero.add(name);
        }
      }
      if (this.outputs.length !== Object.keys(this.#columns).length)
        this.outputs = sweepOutputs(this.request).filter(({ name }) => this.#columns[name]);
      this.loaded += rows.length;
      if (rows.length < PAGE) return;
    }
  }
}

let last: SweepTable | undefined;

export async function sweepTableOf(jobId: number): Promise<SweepTable> {
  if (last?.jobId !== jobId)
    last = new SweepTable(jobId, (await call('jobs.request', { id: jobId })) as SweepRequest);
  return last;
}
