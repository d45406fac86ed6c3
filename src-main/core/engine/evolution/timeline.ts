/**
 * Costly functions of time, as quartics on spans that end at every sharp break.
 * A `time` in this folder is ln(t/age): zero today, and negative in the past.
 */
import { InputError } from '#core/base/errors.ts';

/** The stretch of time that is followed. */
export interface Clock {
  readonly ageS: number;
  /** Nothing before this time matters. */
  readonly start: number;
  /** Before this time little was injected, so errors matter less. */
  readonly bulk: number;
  /** Times at which something may break or peak. Other breaks are found too, unless they hide between samples. */
  readonly turns: readonly number[];
  /** Times at which the stages of a law meet, too gently to leave a corner in the particles. */
  readonly joints: readonly number[];
  /** Named in an error. */
  readonly address: string;
}

export interface Curves {
  /** The value of each curve at a time. */
  readonly at: (time: number) => number[];
  /** The change of one curve that counts as much as a factor e does. It is 1 unless given. */
  readonly unit?: (values: readonly number[], curve: number) => number;
}

interface Span {
  readonly from: number;
  readonly to: number;
  /** The curves at five evenly spread times. */
  readonly rows: readonly (readonly number[])[];
  /** It holds a jump, so no quartic fits. */
  readonly abrupt: boolean;
}

const TERMS = 5;
const FIRST_EDGES = [-48, -32, -21, -12, -6, -3, -1];
const MOST_SAMPLES = 40000;
const LONGEST_MERGE = 24;
/** A change of this much, in less than this share of the time since then, is a break. */
const SHARP = 0.03;

/** The logarithm of an amount that may be zero. */
export const LN_NOTHING = -300;
export const lnAmount = (amount: number): number => Math.max(LN_NOTHING, Math.log(amount));

/** A jump is placed to within this: finely near today, where quick particles remember it. */
export const shortestSpan = (time: number): number => 1e-5 * Math.min(1, -time) + 1e-13;

/** Writes the quartic through five evenly spread values, in rising powers of a position from 0 to 1. */
export function setQuartic(
  terms: Float64Array | number[],
  k: number,
  y0: number,
  y1: number,
  y2: number,
  y3: number,
  y4: number,
): void {
  const d1 = y1 - y0;
  const d2 = y2 - y1 - d1;
  const d3 = y3 - y2 - d1 - 2 * d2;
  const d4 = y4 - y3 - d1 - 3 * d2 - 3 * d3;
  terms[k] = y0;
  terms[k + 1] = 4 * (d1 - d2 / 2 + d3 / 3 - d4 / 4);
  terms[k + 2] = 16 * (d2 / 2 - d3 / 2 + (11 * d4) / 24);
  terms[k + 3] = 64 * (d3 / 6 - d4 / 4);
  terms[k + 4] = (32 * d4) / 3;
}

/** The quartic through five rows, at a position from 0 to 1. */
function rowAt({ rows: [a, b, c, d, e] }: Pick<Span, 'rows'>, position: number): number[] {
  const s = 4 * position;
  const [wa, wb] = [((s - 1) * (s - 2) * (s - 3) * (s - 4)) / 24, (-s * (s - 2) * (s - 3) * (s - 4)) / 6];
  const [wd, we] = [(-s * (s - 1) * (s - 2) * (s - 4)) / 6, (s * (s - 1) * (s - 2) * (s - 3)) / 24];
  return c.map((y, i) => y + wa * (a[i] - y) + wb * (b[i] - y) + wd * (d[i] - y) + we * (e[i] - y));
}

function spansOf({ at, unit }: Curves, { start, turns, joints, address }: Clock, tolerance: number): Span[] {
  const agree = (values: readonly number[], guess: readonly number[]): boolean =>
    values.every((value, i) => Math.abs(value - guess[i]) <= tolerance * (unit ? unit(values, i) : 1));
  const leaves: Span[] = [];
  let samples = 0;
  const split = (from: number, to: number, rows: Span['rows']): void => {
    const width = to - from;
    if (width <= shortestSpan(to)) return void leaves.push({ from, to, rows, abrupt: true });
    if ((samples += 4) > MOST_SAMPLES)
      throw new InputError('its links change too often, or too roughly, to be followed in time', { address });
    const between = [1, 3, 5, 7].map((eighths) => at(from + (eighths * width) / 8));
    if (between.every((values, i) => agree(values, rowAt({ rows }, (2 * i + 1) / 8))))
      return void leaves.push({ from, to, rows, abrupt: false });
    split(from, from + width / 2, [rows[0], between[0], rows[1], between[1], rows[2]]);
    split(from + width / 2, to, [rows[2], between[2], rows[3], between[3], rows[4]]);
  };
  const edges = [...new Set([...FIRST_EDGES, ...turns, ...joints, 0])].filter((edge) => edge > start);
  let [from, first] = [start, at(start)];
  for (const to of edges.sort((a, b) => a - b)) {
    const last = at(to);
    const inner = [1, 2, 3].map((quarters) => at(from + (quarters * (to - from)) / 4));
    split(from, to, [first, ...inner, last]);
    [from, first] = [to, last];
  }

  // Halving leaves a ladder of short spans on each side of a break. Each would cost every track a step.
  const joined = (run: readonly Span[]): Span | undefined => {
    const [{ from }, { to }] = [run[0], run[run.length - 1]];
    const rows = [0, 1, 2, 3, 4].map((quarters) => {
      const time = from + (quarters * (to - from)) / 4;
      const leaf = run.find((each) => each.to >= time) ?? run[run.length - 1];
      return quarters === 4 ? leaf.rows[4] : rowAt(leaf, (time - leaf.from) / (leaf.to - leaf.from));
    });
    const fits = run.every((leaf) =>
      leaf.rows.every((values, i) =>
        agree(values, rowAt({ rows }, (leaf.from - from + (i * (leaf.to - leaf.from)) / 4) / (to - from))),
      ),
    );
    return fits ? { from, to, rows, abrupt: false } : undefined;
  };
  const spans: Span[] = [];
  for (let i = 0, end = 1; i < leaves.length; i = end++) {
    let span = leaves[i];
    for (; end < leaves.length && end - i < LONGEST_MERGE; end++) {
      const longer = joined(leaves.slice(i, end + 1));
      if (!longer) break;
      span = longer;
    }
    spans.push(span);
  }
  return spans;
}

export class Timeline {
  /** The ends of the spans, rising. */
  readonly edges: Float64Array;
  readonly #spans: readonly Span[];
  readonly #curves: number;
  /** For each span and curve, a quartic in the position within the span. */
  readonly #terms: Float64Array;
  #offset = 0;
  #from = NaN;
  #perTime = NaN;

  constructor(curves: Curves, clock: Clock, tolerance: number) {
    const spans = (this.#spans = spansOf(curves, clock, tolerance));
    this.edges = new Float64Array([clock.start, ...spans.map(({ to }) => to)]);
    this.#curves = spans[0].rows[0].length;
    const terms = (this.#terms = new Float64Array(spans.length * this.#curves * TERMS));
    let k = 0;
    for (const { rows, abrupt } of spans)
      for (let i = 0; i < this.#curves; i++, k += TERMS) {
        if (abrupt) terms[k] = rows[4][i];
        else setQuartic(terms, k, rows[0][i], rows[1][i], rows[2][i], rows[3][i], rows[4][i]);
      }
  }

  /** The ends of the spans in which a curve changes so much, and so quickly, that the particles will show a corner. */
  get breaks(): number[] {
    return this.#spans.flatMap(({ from, to, rows }) => {
      const changes = rows[0].some((first, i) => Math.abs(rows[4][i] - first) > SHARP);
      return changes && to - from < SHARP * Math.min(1, -from) + shortestSpan(to) ? [from, to] : [];
    });
  }

  /** Replaces a curve by its derivative in time. A jump becomes a brief, steep slope. */
  differentiate(curve: number): void {
    const terms = this.#terms;
    this.#spans.forEach(({ from, to, rows, abrupt }, span) => {
      const k = (span * this.#curves + curve) * TERMS;
      for (let power = 1; power < TERMS; power++)
        terms[k + power - 1] = (power * terms[k + power]) / (to - from);
      terms[k + TERMS - 1] = 0;
      if (abrupt) terms[k] = (rows[4][curve] - rows[0][curve]) / (to - from);
    });
  }

  /** Chooses the span that `at` reads, so that a jump at either of its ends is seen from within. */
  enter(span: number): void {
    this.#offset = span * this.#curves * TERMS;
    this.#from = this.edges[span];
    this.#perTime = 1 / (this.edges[span + 1] - this.#from);
  }

  at(curve: number, time: number): number {
    const c = this.#terms;
    const k = this.#offset + curve * TERMS;
    const s = (time - this.#from) * this.#perTime;
    return c[k] + s * (c[k + 1] + s * (c[k + 2] + s * (c[k + 3] + s * c[k + 4])));
  }
}

/** The span between rising `edges` that holds a time. An edge belongs to the span before it. */
export function spanAt(edges: ArrayLike<number>, time: number): number {
  let span = edges.length - 2;
  while (span > 0 && edges[span] >= time) span--;
  return span;
}
