import { expect, test } from 'vitest';
import { C_CM_PER_S, ELECTRON_REST_ERG, GEV_ERG, SIGMA_SB_CGS } from '#core/base/constants.ts';
import { RESOLUTIONS } from '../numerics/resolution.ts';
import { fieldDepth } from '../radiation/field-depth.ts';
import { relativeError } from '../testing/models.ts';
import { photonField } from './field.ts';
import { discShares, rayShares } from './star.ts';

const R_Star = 9.3 * 6.957e10;
const LS_5039 = { T_Star: 39000, L_Star: 4 * Math.PI * R_Star ** 2 * SIGMA_SB_CGS * 39000 ** 4, R_Star };
const part = { type: 'star' };
const lightOf = (values) =>
  photonField(
    part,
    { ...LS_5039, ...values },
    { beaming: { bulk: 1 }, address: 'z.Star' },
    RESOLUTIONS.standard,
  );
const depthOf = (values, energyGeV) =>
  fieldDepth(
    { part, values: { ...LS_5039, ...values }, light: lightOf(values) },
    1e22,
    RESOLUTIONS.standard,
  )(Math.log((energyGeV * GEV_ERG) / ELECTRON_REST_ERG));

test.each([
  [1.4742e12, 150, [12.64, 45.4, 43.37, 25.14, 5.204]],
  [2.4675e12, 30, [0, 0.00099, 0.0566, 0.2317, 0.1847]],
])('LS 5039 at %f cm and %f° has the depths of two other quadratures', (d_Star, theta_Star, depths) => {
  [30, 100, 300, 1e3, 1e4].forEach((energy, i) =>
    expect(Math.abs(depthOf({ d_Star, theta_Star }, energy) - depths[i])).toBeLessThan(
      2e-3 * depths[i] + 1e-5,
    ),
  );
});

test.each([20, 90, 160])('at %i°, the depth tends to a point’s as the square of the radius', (theta_Star) => {
  const at = (size) => depthOf({ d_Star: 2e12, theta_Star, R_Star: 2e12 * size }, 2e3);
  const [large, small] = [0.03, 0.003].map((size) => relativeError(at(size), at(0)));
  expect(small).toBeLessThan(1e-4);
  expect(large).toBeGreaterThan(20 * small);
  expect(relativeError(at(1e-7), at(0))).toBeLessThan(1e-9);
});

const VIEWS = [0.01, 0.4, 1.2, Math.PI / 2].flatMap((alpha) =>
  [0, 1e-3, 0.39, 0.41, 1, 1.9, 2.7, 3.14, Math.PI].map((theta) => [alpha, theta]),
);

test('the beams of a disc have its first two moments', () => {
  for (const [halfAngleRad, thetaRad] of VIEWS) {
    const shares = discShares({ halfAngleRad, thetaRad }, 1);
    const mean = (f) => shares.reduce((sum, { haversine, share }) => sum + share * f(1 - 2 * haversine), 0);
    const legendre = (x) => 1.5 * x * x - 0.5;
    const [edge, centre] = [Math.cos(halfAngleRad), Math.cos(thetaRad)];
    expect(Math.abs(mean((x) => x) - (centre * (1 + edge)) / 2)).toBeLessThan(1e-3);
    expect(Math.abs(mean(legendre) - (legendre(centre) * edge * (1 + edge)) / 2)).toBeLessThan(1e-3);
  }
});

test('the ray meets the light that a walk along it finds', () => {
  for (const [halfAngleRad, thetaRad] of VIEWS.filter(([alpha, theta]) => alpha + theta < Math.PI)) {
    const weigh = (shares) => shares.reduce((sum, { haversine, share }) => sum + share * haversine ** 2, 0);
    const R = Math.sin(halfAngleRad);
    let walked = 0;
    for (let lnS = -12, step = 0.02; lnS < 8; lnS += step) {
      const [s, across] = [Math.exp(lnS), Math.sin(thetaRad)];
      const along = s + Math.cos(thetaRad);
      const seen = {
        halfAngleRad: Math.asin(R / Math.hypot(along, across)),
        thetaRad: Math.atan2(across, along),
      };
      const density = Math.sin(seen.halfAngleRad / 2) ** 2 / Math.sin(halfAngleRad / 2) ** 2;
      walked += step * s * density * weigh(discShares(seen, 1));
    }
    expect(
      relativeError(weigh(rayShares({ halfAngleRad, thetaRad })), walked),
      `${halfAngleRad}, ${thetaRad}`,
    ).toBeLessThan(2e-3);
  }
});

test('on its surface a star gives half the density of a black body', () => {
  const { densityErgPerCm3 } = lightOf({ d_Star: R_Star, theta_Star: 10 });
  expect(relativeError(densityErgPerCm3, (2 * SIGMA_SB_CGS * 39000 ** 4) / C_CM_PER_S)).toBeLessThan(1e-9);
});

test('a ray that meets the star is eclipsed, with a finite depth, and a point eclipses nothing', () => {
  const at = (theta_Star, more) => lightOf({ d_Star: 2 * R_Star, theta_Star, ...more }).eclipses;
  expect([at(0), at(149.9), at(150.1), at(180), at(180, { R_Star: 0 })]).toEqual([
    undefined,
    undefined,
    true,
    true,
    undefined,
  ]);
  const [grazing, hidden] = [149.999, 180].map((theta_Star) =>
    depthOf({ d_Star: 2 * R_Star, theta_Star }, 100),
  );
  expect(relativeError(hidden, grazing)).toBeLessThan(1e-3);
});

test('a zone inside the star is refused', () => {
  expect(() => lightOf({ d_Star: 0.9 * R_Star, theta_Star: 90 })).toThrow(
    /^z.Star.R_Star: the zone is inside the star/,
  );
});
