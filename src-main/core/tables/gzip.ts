import { Gunzip } from 'fflate';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS, tooLarge } from '#core/base/file-limits.ts';

/** Deflate packs at most about 1000 to 1, so a slice of this size cannot swell far past the limit. */
const SLICE_BYTES = 16 * 1024;

/** The content of a gzip file. One that would be larger than `limitBytes` is refused before it fills the memory. */
export function unzipped(bytes: Uint8Array, limitBytes: number = FILE_LIMITS.dataBytes): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((piece) => {
    if ((length += piece.length) > limitBytes) throw tooLarge(limitBytes);
    pieces.push(piece);
  });
  try {
    for (let start = 0; start < bytes.length; start += SLICE_BYTES)
      stream.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the gzip data are damaged or cut off');
  }
  const whole = new Uint8Array(length);
  pieces.reduce((start, piece) => (whole.set(piece, start), start + piece.length), 0);
  return whole;
}
