/** gzip and zip. fflate inflates them and checks no sum, so the sums are checked here. */
// Its entry for Node declares `require`, as the bundle of Electron's main process does.
import { Gunzip, Inflate } from 'fflate/browser';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS, tooLarge } from '#core/base/file-limits.ts';

/** Deflate packs at most about 1000 to 1, so a slice of this size cannot swell far past the limit. */
const SLICE_BYTES = 16 * 1024;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** RFC 1952, section 8. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const damaged = (format: string): InputError => new InputError(`the ${format} data are damaged or cut off`);

/** What a stream gives, refused past a limit before it fills the memory. */
class Output {
  length = 0;
  private readonly pieces: Uint8Array[] = [];
  private readonly limitBytes: number;

  constructor(limitBytes: number) {
    this.limitBytes = limitBytes;
  }

  add = (piece: Uint8Array): void => {
    if ((this.length += piece.length) > this.limitBytes) throw tooLarge(this.limitBytes);
    this.pieces.push(piece);
  };

  drain(stream: Gunzip | Inflate, bytes: Uint8Array, format: string): Uint8Array {
    try {
      for (let start = 0; start < bytes.length; start += SLICE_BYTES)
        stream.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
    } catch (error) {
      throw error instanceof InputError ? error : damaged(format);
    }
    const whole = new Uint8Array(this.length);
    this.pieces.reduce((start, piece) => (whole.set(piece, start), start + piece.length), 0);
    return whole;
  }
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** The content of a gzip file, which may have several members. Each ends in its CRC and its length. */
export function unzipped(bytes: Uint8Array, limitBytes: number = FILE_LIMITS.dataBytes): Uint8Array {
  const output = new Output(limitBytes);
  const stream = new Gunzip(output.add);
  const ends: { packed: number; unpacked: number }[] = [];
  stream.onmember = (packed) => ends.push({ packed, unpacked: output.length });
  const whole = output.drain(stream, bytes, 'gzip');
  ends.push({ packed: bytes.length, unpacked: whole.length });
  const view = viewOf(bytes);
  ends.forEach(({ packed, unpacked }, i) => {
    const member = whole.subarray(ends[i - 1]?.unpacked ?? 0, unpacked);
    if (
      packed < 8 ||
      view.getUint32(packed - 8, true) !== crc32(member) ||
      view.getUint32(packed - 4, true) !== member.length
    )
      throw damaged('gzip');
  });
  return whole;
}

export const isZip = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && viewOf(bytes).getUint32(0, true) === 0x04034b50;

/** A zip archive's files by name, each unpacked when it is asked for. The offsets are those of PKWARE's APPNOTE 4.3. */
export function zipEntries(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const view = viewOf(bytes);
  const number = (at: number, size: 2 | 4): number => {
    if (at < 0 || at + size > bytes.length) throw damaged('zip');
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };
  let end = bytes.length - 22;
  while (number(end, 4) !== 0x06054b50) end--;
  const entries = new Map<string, () => Uint8Array>();
  for (let left = number(end + 10, 2), next = number(end + 16, 4); left > 0; left--) {
    const at = next;
    if (number(at, 4) !== 0x02014b50) throw damaged('zip');
    const nameEnd = at + 46 + number(at + 28, 2);
    next = nameEnd + number(at + 30, 2) + number(at + 32, 2);
    entries.set(new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)), () => {
      const local = number(at + 42, 4);
      const start = local + 30 + number(local + 26, 2) + number(local + 28, 2);
      const packed = bytes.subarray(start, start + number(at + 20, 4));
      const output = new Output(FILE_LIMITS.dataBytes);
      const content =
        number(at + 10, 2) === 0 ? packed : output.drain(new Inflate(output.add), packed, 'zip');
      if (crc32(content) !== number(at + 16, 4)) throw damaged('zip');
      return content;
    });
  }
  return entries;
}
