import { expect, test } from 'vitest';
import { heldFraction } from '../testing/literal/leptonic.ts';
import { relativeError } from '../testing/models.ts';
import { geometryOf } from './geometry.ts';

const DEPTHS = [0, 1e-6, 0.02, 0.03, 1, 30, 1e6];

test.each(DEPTHS)('a shell tends to the sphere as its cavity closes, for αR = %d', (alpha) => {
  const [shell, sphere] = [geometryOf(1, 1e-3), geometryOf(1)];
  expect(relativeError(shell.volumeCm3, sphere.volumeCm3)).toBeLessThan(1e-8);
  expect(relativeError(shell.transfer(alpha).escape, sphere.transfer(alpha).escape)).toBeLessThan(1e-8);
  expect(relativeError(shell.transfer(alpha).pathCm, sphere.transfer(alpha).pathCm)).toBeLessThan(1e-8);
});

test.each([0, 0.3, 0.9, 0.99])(
  'escape and seed agree with a sum over lines of sight, for R_in/R = %f',
  (inner) => {
    for (const alpha of [1e-3, 0.5, 10]) {
      const [{ escape, pathCm }, { held, escaped }] = [
        geometryOf(1, inner).transfer(alpha),
        heldFraction(alpha, 1, inner),
      ];
      expect(relativeError(escape, escaped)).toBeLessThan(1e-3);
      expect(relativeError(pathCm, held / alpha)).toBeLessThan(2e-3);
    }
  },
);

test('a thin sphere holds its light for ¾R/c, and a thick shell shines from its outer surface', () => {
  expect(geometryOf(2).transfer(0)).toEqual({ escape: 1, pathCm: 1.5 });
  const shell = geometryOf(2, 1);
  expect(relativeError(shell.transfer(1e6).escape * 1e6 * shell.volumeCm3, Math.PI * 2 ** 2)).toBeLessThan(
    1e-6,
  );
});
