/** UTF-16 shows itself by its byte-order mark, or by the zero half of each Latin letter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const start = bytes.subarray(0, 400);
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[0] === 0 && zeros[1] > start.length / 4) return 'utf-16le';
  return zeros[1] === 0 && zeros[0] > start.length / 4 ? 'utf-16be' : undefined;
}

/** A file's text, without a byte-order mark: UTF-8, UTF-16, or else the Western encoding of Windows. */
export function decodeText(source: Uint8Array | string): string {
  if (typeof source === 'string') return source.replace(/^\uFEFF/, '');
  const wide = wideEncoding(source);
  if (wide) return new TextDecoder(wide).decode(source);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(source);
  } catch {
    return new TextDecoder('windows-1252').decode(source).replace(/^ï»¿/, '');
  }
}

/** Text for one line of a terminal or a table: no line break, control code or change of direction. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ');

/** "1 row", "3 rows". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** "1,000,000". */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
