/** The finaliser of MurmurHash3: neighbouring integers give unrelated ones. */
function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Doty-Humphrey's SFC32. Each stream of a seed stands alone, so a chain can go on from any step with no state. */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    this.restart(seed, stream);
  }

  /** Goes to the start of a stream, or of one of its branches. */
  restart(seed: number, stream: number, branch = 0): void {
    const s = this.#state;
    s[0] = scramble(seed);
    s[1] = scramble(stream);
    s[2] = 0x9e3779b9 ^ scramble(branch);
    s[3] = 1;
    this.#advance(15);
  }

  /** Above 0 and below 1. */
  uniform(): number {
    return ((this.#advance(1) >>> 0) + 0.5) / 2 ** 32;
  }

  /** Gives the last of its outputs. */
  #advance(steps: number): number {
    const s = this.#state;
    let a = s[0];
    let b = s[1];
    let c = s[2];
    let output = 0;
    for (let i = 0; i < steps; i++) {
      output = (a + b + s[3]++) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + output) | 0;
    }
    s[0] = a;
    s[1] = b;
    s[2] = c;
    return output;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Marsaglia's polar method, which gives two at a time and needs no cosine. */
  fillNormal(normals: Float64Array): void {
    for (let i = 0; i < normals.length;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const squared = x * x + y * y;
      if (squared >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(squared)) / squared);
      normals[i++] = x * factor;
      if (i < normals.length) normals[i++] = y * factor;
    }
  }
}
