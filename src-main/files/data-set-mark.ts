/** How a data set that GalSED exported is told from other files, without loading what reads it. */
import { decodeText } from '#core/base/text.ts';

export const KEYWORD = 'galsed_data_set';

export function isDataSetFile(source: Uint8Array | string): boolean {
  const start = decodeText(source.slice(0, 16_384));
  return start.startsWith('# %ECSV') && new RegExp(`^#.*\\b${KEYWORD}"?:`, 'm').test(start);
}
