import type { Interval } from '#core/base/statistics.ts';

/** The interval of a rising function of a quantity. */
export const mapInterval = (
  { median, p16, p84, p2_5, p97_5 }: Interval,
  rising: (value: number) => number,
): Interval => ({
  median: rising(median),
  p16: rising(p16),
  p84: rising(p84),
  p2_5: rising(p2_5),
  p97_5: rising(p97_5),
});
