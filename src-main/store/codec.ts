/**
 * Results as BLOBs, exact to the bit. A BLOB is a 4-byte length, that much JSON, and then little-endian doubles.
 * The JSON is `{ value, arrays }`: each entry of `arrays` is the path in `value` where the next doubles belong,
 * and how many they are. A count of -1 stands for one number that JSON cannot hold.
 */
type Path = (string | number)[];

export function encode(value: unknown): Buffer {
  const arrays: [Path, number][] = [];
  const tails: Uint8Array[] = [];
  const path: Path = ['value'];
  const lift = (numbers: Float64Array, count: number): null => {
    arrays.push([[...path], count]);
    tails.push(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength));
    return null;
  };
  const inside = (key: string | number, item: unknown): unknown => {
    path.push(key);
    const plain = strip(item);
    path.pop();
    return plain;
  };
  function strip(item: unknown): unknown {
    if (typeof item === 'number') return Number.isFinite(item) ? item : lift(Float64Array.of(item), -1);
    if (typeof item !== 'object' || item === null) return item;
    if (item instanceof Float64Array) return lift(item, item.length);
    if (Array.isArray(item)) return item.map((each, i) => inside(i, each));
    return Object.fromEntries(Object.entries(item).map(([key, each]) => [key, inside(key, each)]));
  }
  const head = Buffer.from(JSON.stringify({ value: strip(value), arrays }));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(head.length);
  return Buffer.concat([length, head, ...tails]);
}

export function decode(blob: Buffer): unknown {
  let offset = 4 + blob.readUInt32LE();
  const root = JSON.parse(blob.toString('utf8', 4, offset)) as { value: unknown; arrays: [Path, number][] };
  for (const [path, count] of root.arrays) {
    const numbers = new Float64Array(Math.abs(count));
    offset += blob.copy(new Uint8Array(numbers.buffer), 0, offset, offset + numbers.byteLength);
    let owner = root as Record<string, unknown>;
    for (const key of path) {
      // A restored library may come from anyone, and a path must not lead into a prototype.
      if (!Object.hasOwn(owner, key)) throw new Error('a stored result is damaged');
      if (owner[key] === null) owner[key] = count < 0 ? numbers[0] : numbers;
      else owner = owner[key] as Record<string, unknown>;
    }
  }
  return root.value;
}
