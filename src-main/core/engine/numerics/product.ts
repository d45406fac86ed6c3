/**
 * A sparse matrix times a vector, in WebAssembly's two-lane arithmetic, which is about four times as fast as the same loop
 * here. Where WebAssembly cannot be had, that loop gives the same bits.
 *
 * All lies in one memory. A block holds four rows of the matrix for a run of columns: a pair of columns of each row in
 * turn, then the next pair. A term names a block, its run and four weights. The product adds up the terms.
 */
import { once } from './cubic-table.ts';

const [MOST_COLUMNS, MOST_TERMS] = [1024, 512];
/** A term: four weights, and then as whole numbers the byte of its block, and those at which its run begins and ends. */
const TERM_BYTES = 48;
const [BLOCK, RUN_FROM, RUN_TO] = [32, 36, 40];
/** The bytes at which the terms and the blocks begin. The product is at 0. */
const TERMS = 8 * MOST_COLUMNS;
const BLOCKS = TERMS + TERM_BYTES * MOST_TERMS;
/** 32 MB, of which only what is written takes room. */
const PAGES = 512;

/** A whole number as WebAssembly writes it, seven bits a byte. */
const whole = (n: number): number[] => (n < 64 ? [n] : [0x80 | (n & 0x7f), ...whole(n >> 7)]);
const sized = (bytes: readonly number[]): number[] => [...whole(bytes.length), ...bytes];
const name = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));

type Code = readonly number[];
const [I32, V128] = [0x7f, 0x7b];
const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
const advance = (local: number, bytes: number): Code =>
  set(local, [...get(local), 0x41, ...whole(bytes), 0x6a]);
const loadWhole = (local: number, offset: number): Code => [...get(local), 0x28, 2, ...whole(offset)];
const loadPair = (local: number, offset: number): Code => [...get(local), 0xfd, 0x00, 3, ...whole(offset)];
const loadTwice = (local: number, offset: number): Code => [...get(local), 0xfd, 0x0a, 3, ...whole(offset)];
const storePair = (local: number, value: Code): Code => [...get(local), ...value, 0xfd, 0x0b, 3, 0];
const plus = (a: Code, b: Code): Code => [...a, ...b, 0xfd, 0xf0, 0x01];
const times = (a: Code, b: Code): Code => [...a, ...b, 0xfd, 0xf2, 0x01];
/** Runs the body, and again while one local is below another. */
const repeat = (local: number, limit: number, ...body: Code[]): Code => [
  0x03,
  0x40,
  ...body.flat(),
  ...get(local),
  ...get(limit),
  0x49,
  0x0d,
  0,
  0x0b,
];

/** `plainProduct` as a module. Neither the terms nor a run may be empty. */
function assemble(): Uint8Array {
  const [term, end, block, column, runTo, weights] = [0, 1, 2, 3, 4, 5];
  const row = (k: number): Code => times(get(weights + k), loadPair(block, 16 * k));
  const body = repeat(
    term,
    end,
    set(block, loadWhole(term, BLOCK)),
    set(column, loadWhole(term, RUN_FROM)),
    set(runTo, loadWhole(term, RUN_TO)),
    ...[0, 1, 2, 3].map((k) => set(weights + k, loadTwice(term, 8 * k))),
    repeat(
      column,
      runTo,
      storePair(column, plus(loadPair(column, 0), plus(plus(row(0), row(1)), plus(row(2), row(3))))),
      advance(block, 64),
      advance(column, 16),
    ),
    advance(term, TERM_BYTES),
  );
  const sections = {
    types: [1, [1, 0x60, 2, I32, I32, 0]],
    functions: [3, [1, 0]],
    memories: [5, [1, 0, ...whole(PAGES)]],
    exports: [7, [2, ...name('run'), 0, 0, ...name('memory'), 2, 0]],
    code: [10, [1, ...sized([2, 3, I32, 4, V128, ...body, 0x0b])]],
  } as const;
  return Uint8Array.from([
    0,
    ...name('asm').slice(1),
    1,
    0,
    0,
    0,
    ...Object.values(sections).flatMap(([id, bytes]) => [id, ...sized(bytes)]),
  ]);
}

type Run = (firstTerm: number, end: number) => void;

const plainProduct =
  (numbers: Float64Array, wholes: Int32Array): Run =>
  (firstTerm, end) => {
    for (let term = firstTerm; term < end; term += TERM_BYTES) {
      const [w, runTo] = [term / 8, wholes[(term + RUN_TO) / 4] / 8];
      for (
        let i = wholes[(term + RUN_FROM) / 4] / 8, j = wholes[(term + BLOCK) / 4] / 8;
        i < runTo;
        j += i++ % 2 ? 7 : 1
      )
        numbers[i] +=
          numbers[w] * numbers[j] +
          numbers[w + 1] * numbers[j + 2] +
          (numbers[w + 2] * numbers[j + 4] + numbers[w + 3] * numbers[j + 6]);
    }
  };

/** The little of WebAssembly that is used. */
interface Runtime {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: object };
}

/** Undefined on a processor without the instructions, or where a limit on address space refuses the memory. */
function instantiate(): { run: Run; memory: { buffer: ArrayBuffer } } | undefined {
  try {
    const { Module, Instance } = (globalThis as unknown as { WebAssembly: Runtime }).WebAssembly;
    return new Instance(new Module(assemble())).exports as ReturnType<typeof instantiate>;
  } catch {
    return undefined;
  }
}

/** Where a block is kept. It holds until the store's `age` changes. */
export interface Block {
  readonly byte: number;
  readonly runFrom: number;
  readonly runTo: number;
}

export class BlockStore {
  /** Rises each time that the store is emptied. */
  age = 0;
  readonly isCompiled: boolean;
  readonly #numbers: Float64Array;
  readonly #wholes: Int32Array;
  readonly #run: Run;
  #free = BLOCKS;
  #nextTerm = TERMS;

  constructor(compile = true) {
    const module = compile ? instantiate() : undefined;
    const buffer = module?.memory.buffer ?? new ArrayBuffer(65536 * PAGES);
    this.isCompiled = module !== undefined;
    this.#numbers = new Float64Array(buffer);
    this.#wholes = new Int32Array(buffer);
    this.#run = module?.run ?? plainProduct(this.#numbers, this.#wholes);
  }

  /** Starts a product. If the store might not hold this many new blocks, it is emptied first. */
  begin(columns: number, terms: number): void {
    this.#nextTerm = TERMS;
    if (this.#free + 32 * (columns + 1) * terms <= 8 * this.#numbers.length) return;
    this.#free = BLOCKS;
    this.age++;
  }

  /** Keeps four rows, without the columns at either end that are zero in all. */
  keep(rows: readonly Float64Array[]): Block {
    const isEmpty = (i: number): boolean => rows.every((row) => row[i] === 0);
    let [first, end] = [0, rows[0].length];
    while (end > 0 && isEmpty(end - 1)) end--;
    while (first < end && isEmpty(first)) first++;
    [first, end] = [first & ~1, (end + 1) & ~1];
    const byte = this.#free;
    for (let i = first, j = byte / 8; i < end; i += 2, this.#free += 64)
      for (const row of rows) {
        this.#numbers[j++] = row[i];
        this.#numbers[j++] = i + 1 < row.length ? row[i + 1] : 0;
      }
    return { byte, runFrom: 8 * first, runTo: 8 * end };
  }

  /** Adds a term, whose weights are four from `weights[i]` on. */
  add(byte: number, runFrom: number, runTo: number, weights: Float64Array, i: number): void {
    if (runTo === runFrom) return;
    const term = this.#nextTerm;
    const numbers = this.#numbers;
    for (let k = 0; k < 4; k++) numbers[(term >> 3) + k] = weights[i + k];
    this.#wholes[(term + BLOCK) >> 2] = byte;
    this.#wholes[(term + RUN_FROM) >> 2] = runFrom;
    this.#wholes[(term + RUN_TO) >> 2] = runTo;
    this.#nextTerm = term + TERM_BYTES;
  }

  /** Writes the sum of the terms, with zero for what is negative. */
  finish(product: Float64Array): void {
    const numbers = this.#numbers;
    if (this.#nextTerm > TERMS) this.#run(TERMS, this.#nextTerm);
    for (let i = 0; i < product.length; i++) {
      product[i] = numbers[i] < 0 ? 0 : numbers[i];
      numbers[i] = 0;
    }
    numbers[product.length] = 0;
  }
}

/** The one store of a thread. */
export const blockStore = once(() => new BlockStore());
