import { expect, test } from 'vitest';
import { RESOLUTIONS } from '../numerics/resolution.ts';
import { above, moment, tabulate } from './population.ts';

test.each([1, 2, 5, 40])(
  'next to none lie above a threshold %d roundings below a spectrum’s zero',
  (roundings) => {
    const shape = { lnDensity: (x) => Math.log(12 - x), from: 0, to: 12, kinks: [] };
    const all = tabulate(shape, RESOLUTIONS.standard);
    expect(moment(all, 0)).toBeCloseTo(72, 1);
    expect(moment(above(all, 12 - roundings * 8 * Number.EPSILON, RESOLUTIONS.standard), 0)).toBeLessThan(
      1e-20,
    );
  },
);
