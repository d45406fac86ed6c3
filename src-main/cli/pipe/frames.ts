/**
 * A message is two little-endian 32-bit lengths, then that much JSON, then that many bytes of 64-bit floats.
 * In the JSON, `{ "$floats": [first, count] }` stands for some of those, and `{ "$number": "Infinity" }` for what JSON lacks.
 */
const HEAD_BYTES = 8;

export function encode(message: unknown): Buffer {
  const arrays: Float64Array[] = [];
  let count = 0;
  const text = JSON.stringify(message, (_, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const floats = value instanceof Float64Array ? value : Float64Array.from(value as Int32Array);
    arrays.push(floats);
    return { $floats: [(count += floats.length) - floats.length, floats.length] };
  });
  const [head, json] = [Buffer.alloc(HEAD_BYTES), Buffer.from(text)];
  head.writeUInt32LE(json.length, 0);
  head.writeUInt32LE(8 * count, 4);
  const bytes = arrays.map(
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
  );
  return Buffer.concat([head, json, ...bytes]);
}

function decode(json: Buffer, bytes: Buffer): unknown {
  const floats = new Float64Array(Uint8Array.from(bytes).buffer, 0, bytes.length >> 3);
  return JSON.parse(json.toString(), (_, value: { $floats?: number[]; $number?: string } | null) => {
    const { $floats: [first, count] = [], $number } = value ?? {};
    return count !== undefined
      ? floats.slice(first, first + count)
      : $number !== undefined
        ? Number($number)
        : value;
  });
}

/** The messages in a stream of bytes. Each is decoded when it is called, so that a bad one can be answered. */
export async function* messagesIn(stream: AsyncIterable<Buffer>): AsyncGenerator<() => unknown> {
  let [chunks, held, needed] = [[] as Buffer[], 0, HEAD_BYTES];
  for await (const chunk of stream) {
    chunks.push(chunk);
    held += chunk.length;
    while (held >= needed) {
      const all = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      const split = HEAD_BYTES + all.readUInt32LE(0);
      const end = split + all.readUInt32LE(4);
      if (held < end) [chunks, needed] = [[all], end];
      else {
        yield () => decode(all.subarray(HEAD_BYTES, split), all.subarray(split, end));
        [chunks, held, needed] = [held > end ? [all.subarray(end)] : [], held - end, HEAD_BYTES];
      }
    }
  }
}
