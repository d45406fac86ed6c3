import type { RawColumn, RawTable } from '../formats/raw.ts';

/** The normal distribution's mass below z, by its series. */
function normalBelow(z: number): number {
  let [sum, term] = [z, z];
  for (let n = 1; n < 200; n++) sum += term *= (z * z) / (2 * n + 1);
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** Reads "0.95", "95", "95% CL" or "2 sigma". A limit is one-sided, so 2 sigma is 0.977. */
export function readConfidence(text: string | undefined): number | undefined {
  const [, digits, sigma] = /^\s*(\d*[.,]?\d+)\s*(-?\s*sig|σ)?/i.exec(text?.slice(0, 40) ?? '') ?? [];
  const number = Number(digits?.replace(',', '.'));
  const level = sigma ? (number <= 7 ? normalBelow(number) : NaN) : number > 1 ? number / 100 : number;
  return level > 0.5 && level < 1 ? level : undefined;
}

/** The level of a table's limits: from a keyword, else from their column, else from a comment that speaks of limits. */
export function confidenceOf(
  { meta, comments }: RawTable,
  limits: RawColumn | undefined,
): number | undefined {
  const stated = [
    limits?.description ?? '',
    ...comments.filter((text) => /limits?\b|\bULs?\b/i.test(text)),
  ].map((text) => /(?<![\d.])\d[\d.]{0,8} ?(?:%|-? ?sigma|σ)/i.exec(text.slice(0, 300))?.[0]);
  const keywords = ['ul_conf', 'cl', 'ul_confidence', 'confidence'].map((key) => meta.get(key));
  const sigmas = meta.has('n_sigma_ul') ? `${meta.get('n_sigma_ul')} sigma` : undefined;
  const inName = /(?:ul|limit)[\s_]?(\d\d)$/i.exec(limits?.name ?? '')?.[1];
  return [inName, ...keywords, sigmas, ...stated].map(readConfidence).find((level) => level !== undefined);
}
