import { expect, test } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { gadfSheet } from './gadf.ts';
import { renderSheet } from './sheet.ts';

const point = (nu_hz) => ({
  nu_hz,
  nu_min_hz: nu_hz / 2,
  nu_max_hz: 2 * nu_hz,
  nufnu: 1e-11,
  err_lo: 1e-12,
  err_hi: 2e-12,
  upper_limit: false,
});
const limit = (nu_hz, confidence) => ({
  ...point(nu_hz),
  err_lo: null,
  err_hi: null,
  upper_limit: true,
  confidence,
});

test('GADF flux points read back as the unmasked points, with the level of their limits', () => {
  const sheet = gadfSheet({
    ...newDataSet('a', [limit(1e28, 0.97725), point(1e26), point(1e27)]),
    maskedPoints: [2],
  });
  expect(sheet.meta).toMatchObject({
    UL_CONF: expect.closeTo(0.9545, 6),
    n_sigma_ul: expect.closeTo(2, 4),
    comments: [expect.stringContaining('1 row')],
  });
  const rounded = (points) =>
    JSON.parse(
      JSON.stringify(points, (_, value) =>
        typeof value === 'number' ? Number(value.toPrecision(5)) : value,
      ),
    );
  expect(rounded(readFluxPoints(renderSheet('ecsv', sheet)).points)).toMatchObject([
    point(1e26),
    limit(1e28, 0.97725),
  ]);
});

test('what the format cannot hold is refused', () => {
  expect(() => gadfSheet(newDataSet('a', [limit(1e26, 0.9), limit(1e27, 0.99)]))).toThrow(
    'different confidence levels',
  );
  expect(() => gadfSheet({ ...newDataSet('a', [point(1e26)]), lightCurve: true })).toThrow('light curve');
});
