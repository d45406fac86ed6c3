/**
 * Where a matrix's blocks are kept, by a key from 0 to 2³¹ − 2. It is a hash table in one array, so a look-up waits for
 * memory once. A `Map` of objects waits three times, which is a tenth of the time of a wide posterior.
 */
import type { Block } from './product.ts';

/** An entry holds its key plus 1, or 0 while it is empty, and then these. */
export const [BYTE, RUN_FROM, RUN_TO] = [1, 2, 3];
const [ENTRY, FIRST_BITS] = [4, 6];

export class BlockIndex {
  /** `set` may replace it. */
  entries = new Int32Array(ENTRY << FIRST_BITS);
  #bits = FIRST_BITS;
  #count = 0;

  /** The place of the key's entry, or −1. */
  find(key: number): number {
    const at = this.#placeOf(key);
    return this.entries[at] === 0 ? -1 : at;
  }

  /** Takes a new key, and gives the place of its entry. It may move the others. */
  set(key: number, { byte, runFrom, runTo }: Block): number {
    if (++this.#count > 0.6 * 2 ** this.#bits) this.#grow();
    const at = this.#placeOf(key);
    this.entries.set([key + 1, byte, runFrom, runTo], at);
    return at;
  }

  clear(): void {
    this.entries.fill(0);
    this.#count = 0;
  }

  #placeOf(key: number): number {
    const { entries } = this;
    let at = ENTRY * (Math.imul(key, 0x9e3779b1) >>> (32 - this.#bits));
    while (entries[at] !== key + 1 && entries[at] !== 0) at = (at + ENTRY) & (entries.length - 1);
    return at;
  }

  #grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(ENTRY << ++this.#bits);
    for (let at = 0; at < old.length; at += ENTRY)
      if (old[at] !== 0) this.entries.set(old.subarray(at, at + ENTRY), this.#placeOf(old[at] - 1));
  }
}
