/** A costly function of ln γ and time, computed row by row from the past toward today. */
import { exp } from '#core/base/exp.ts';
import { LN_NOTHING, lnAmount, shortestSpan, spanAt } from './timeline.ts';

/**
 * A row holds the eighth roots of its values over their mean, and then the logarithm of what they were divided by.
 * Roots are nearly as smooth as logarithms on a power law, and can reach zero.
 */
type Row = Float64Array;

const eighthPower = (root: number): number => (root > 0 ? ((root * root) ** 2) ** 2 : 0);

export interface RowResult {
  readonly values: Float64Array;
  /** For each value, the error that counts as a factor e. */
  readonly scales: Float64Array;
}

export class Sheet {
  /** The times of the rows. */
  readonly edges: number[] = [];
  /** Where the values of a row lie. The first is below γ = 1. */
  readonly lnGamma: Float64Array;
  /** ∂/∂ ln γ of the value that `at` last gave. */
  slope = NaN;
  readonly #perStep: number = NaN;
  readonly #rows: Row[] = [];
  /** For each row: whether the one before it is no guide to it. */
  readonly #fresh: boolean[] = [];
  /** For each row, the first and second divided differences that end at it. */
  readonly #first: Row[] = [];
  readonly #second: Row[] = [];
  #row = 0;

  constructor(top: number, step: number) {
    this.lnGamma = Float64Array.from({ length: Math.ceil(top / step) + 4 }, (_, i) => (i - 1) * step);
    this.#perStep = 1 / step;
  }

  append(time: number, values: Float64Array, jumps = false): void {
    const size = values.length;
    const row = new Float64Array(size + 1);
    let mean = 0;
    for (let i = 0; i < size; i++) mean += (row[i] = Math.sqrt(Math.sqrt(Math.sqrt(values[i])))) / size;
    for (let i = 0; i < size && mean > 0; i++) row[i] /= mean;
    row[size] = lnAmount(mean ** 8);
    const { edges } = this;
    const last = edges.length - 1;
    const fresh = jumps || last < 0 || Math.min(row[size], this.#rows[last][size]) === LN_NOTHING;
    const [first, second] = [new Float64Array(size + 1), new Float64Array(size + 1)];
    if (!fresh)
      for (let i = 0; i <= size; i++) {
        first[i] = (row[i] - this.#rows[last][i]) / (time - edges[last]);
        if (!this.#fresh[last]) second[i] = (first[i] - this.#first[last][i]) / (time - edges[last - 1]);
      }
    edges.push(time);
    this.#rows.push(row);
    this.#fresh.push(fresh);
    this.#first.push(first);
    this.#second.push(second);
  }

  removeLast(): void {
    for (const list of [this.edges, this.#rows, this.#fresh, this.#first, this.#second]) list.pop();
  }

  /** Chooses the span that `at` reads. */
  enter(span: number): void {
    this.#row = Math.min(span + 1, this.edges.length - 1);
  }

  enterAt(time: number): void {
    this.enter(spanAt(this.edges, time));
  }

  at(lnGamma: number, time: number): number {
    const k = this.#row;
    const row = this.#rows[k];
    const first = this.#first[k];
    const second = this.#second[k];
    const since = time - this.edges[k];
    const bend = k > 0 ? since * (time - this.edges[k - 1]) : 0;
    const size = row.length - 1;
    const position = Math.max(0, Math.min(size - 3.000001, lnGamma * this.#perStep));
    const i = position | 0;
    const s = position - i;
    const y0 = row[i] + since * first[i] + bend * second[i];
    const y1 = row[i + 1] + since * first[i + 1] + bend * second[i + 1];
    const y2 = row[i + 2] + since * first[i + 2] + bend * second[i + 2];
    const y3 = row[i + 3] + since * first[i + 3] + bend * second[i + 3];
    const square = (y0 + y2) / 2 - y1;
    const cube = (y3 - y0) / 6 + (y1 - y2) / 2;
    const linear = y2 - y1 - square - cube;
    const root = y1 + s * (linear + s * (square + s * cube));
    const value = eighthPower(root) * exp(row[size] + since * first[size] + bend * second[size]);
    this.slope =
      value > 0 ? (8 * value * (linear + s * (2 * square + 3 * s * cube)) * this.#perStep) / root : 0;
    return value;
  }

  /** The row that the last ones foretell. */
  foretell(time: number): Float64Array {
    const k = this.edges.length - 1;
    if (k < 0) return new Float64Array(this.lnGamma.length);
    const since = time - this.edges[k];
    const bend = k > 0 ? since * (time - this.edges[k - 1]) : 0;
    const next = this.#rows[k].map((y, i) => y + since * this.#first[k][i] + bend * this.#second[k][i]);
    const size = next.length - 1;
    const amount = exp(Math.min(next[size], this.#rows[k][size] + 30));
    return next.subarray(0, size).map((root) => amount * eighthPower(root));
  }
}

/** The greatest difference between a guess and a row, by the row's scales. */
export function missOf(guess: Float64Array, { values, scales }: RowResult): number {
  let miss = 0;
  for (let i = 1; i < values.length; i++)
    if (scales[i] > 0) miss = Math.max(miss, Math.abs(guess[i] - values[i]) / scales[i]);
  return miss;
}

/** The longest step from a time, however well the rows are foretold. */
const longestStep = (time: number): number => 0.3 - 0.4 * time;

/**
 * Fills a sheet from `start` to today, with a row at each of `stops`. Steps are so short that each row is foretold to
 * `tolerance`; between the rows, the error is a sixteenth of that. `rowAt` may read the rows before its own.
 */
export function march(
  sheet: Sheet,
  start: number,
  stops: readonly number[],
  tolerance: number,
  rowAt: (time: number, guess: Float64Array) => RowResult,
): void {
  sheet.append(start, rowAt(start, sheet.foretell(start)).values);
  let [time, step] = [start, longestStep(start) / 3];
  for (const stop of [...new Set([...stops, 0])].sort((a, b) => a - b))
    while (time < stop) {
      const shortest = 30 * shortestSpan(time);
      step = Math.max(shortest, Math.min(step, longestStep(time)));
      // The last two steps before a stop share what is left, so that neither is tiny.
      const next = stop - time <= step ? stop : time + Math.min(step, (stop - time) / 2);
      const guess = sheet.foretell(next);
      const row = rowAt(next, guess);
      const miss = missOf(guess, row) / tolerance;
      const width = next - time;
      const jumps = width <= 1.01 * shortest;
      if (!jumps) step = Math.min(3 * step, width * Math.max(0.2, 0.9 / Math.cbrt(miss)));
      else if (next !== stop) step *= 3;
      if (miss > 2.5 && !jumps) continue;
      // A stop at which nothing has jumped needs no row beside the last.
      if (!jumps || miss > 0.1 || next === 0)
        sheet.append(next, row.values, jumps && (miss > 2.5 || next === stop));
      time = next;
    }
}
