import { describe, expect, test } from 'vitest';
import { A_RAD_CGS, C_CM_PER_S, H_ERG_S, K_B_ERG_PER_K, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { evaluate } from '../index.ts';
import { worstError } from '../testing/compare.ts';
import { literalZone } from '../testing/literal/zone.ts';
import {
  CMB,
  componentOf,
  electrons,
  hertzOf,
  logGrid,
  oneZone,
  relativeError,
  roughness,
  slopeOf,
} from '../testing/models.ts';

const R = 1e16;
const VOLUME = (4 / 3) * Math.PI * R ** 3;
const LINE = { gmin: 300, gmax: 300.0001, N: 1 };
const thomsonPower = (U) => VOLUME * (4 / 3) * SIGMA_T_CM2 * C_CM_PER_S * 300 ** 2 * U;
const zone = (fields, emitter = LINE, parameters = {}, kind = 'unbeamed') =>
  oneZone({ kind, parameters: { R, ...parameters }, emitters: [electrons(emitter)], fields });
const rowsOf = (model) => evaluate(model).zones[0].energetics;
const nu = logGrid(1e8, 1e30, 10);

test('in the Thomson limit an electron radiates (4/3) σ_T c γ² U', () => {
  expect(relativeError(rowsOf(zone([CMB])).L_EC_CMB, thomsonPower(A_RAD_CGS * 2.72548 ** 4))).toBeLessThan(
    2e-3,
  );
});

test('SSC scatters the mean density of a sphere, three quarters of that at its centre', () => {
  const rows = rowsOf(
    oneZone({ parameters: { R }, emitters: [electrons(LINE)], components: { Sync: 'on' } }),
  );
  expect(relativeError(rows.L_SSC, thomsonPower(0.75 * rows.U_Synch))).toBeLessThan(3e-3);
});

test('a power law gives the slope of synchrotron light in the Thomson limit', () => {
  expect(slopeOf(zone([CMB], { gmin: 10, gmax: 1e8, p: 2.4 }), 'EC_CMB', 1e16, 1e19)).toBeCloseTo(0.3, 2);
});

test('an external field is boosted by δ⁶ in power', () => {
  const beamed = zone([CMB], LINE, { beam_obj: 5 }, 'beamed');
  expect(relativeError(rowsOf(beamed).L_EC_CMB_rf, 25 * rowsOf(zone([CMB])).L_EC_CMB)).toBeLessThan(3e-3);
});

test.each([30, 90, 180])(
  'starlight scattered through %i° has ¾(1 − cos θ)² of the isotropic power',
  (theta_Star) => {
    const rows = rowsOf(zone([{ name: 'Star', type: 'star', parameters: { T_Star: 10, theta_Star } }]));
    const share = 0.75 * (1 - Math.cos((theta_Star * Math.PI) / 180)) ** 2;
    expect(relativeError(rows.L_EC_Star, share * thomsonPower(rows.U_Star))).toBeLessThan(2e-3);
  },
);

test('no hidden limit on electron energy spoils the flux at 1 PeV and above', () => {
  const model = zone([CMB], { gmin: 1e3, gmax: 1e15, p: 2.2, N: 1 });
  const energies = [1e15, 1e17, 1e19].map(hertzOf);
  const literal = literalZone(model);
  componentOf(model, 'EC_CMB', energies).forEach((flux, i) =>
    expect(relativeError(flux, literal.flux('EC_CMB', energies[i]))).toBeLessThan(0.01),
  );
});

test('hot starlight scattered by a hard spectrum has no ripples', () => {
  const star = { name: 'Star', type: 'star', parameters: { T_Star: 5e4 } };
  const values = componentOf(
    zone([star], { gmin: 10, gmax: 1e9, p: 1 }),
    'EC_Star',
    logGrid(hertzOf(1e8), hertzOf(1e14), 40),
  );
  expect(roughness([...values])).toBeLessThan(3e-3);
});

describe('limits of the other fields', () => {
  const particles = { gmin: 100, gmax: 1e7, p: 2.2 };
  const disk = {
    name: 'Disk',
    type: 'disk',
    parameters: { L_Disk: 1e38, T_Disk: 3e4, R_Disk_in: 1e9, R_Disk_out: 1.0001e9, theta_Disk: 40 },
  };
  const expectAlike = (model, other, name) => {
    expect(
      worstError(nu, componentOf(model, `EC_${name}`, nu), componentOf(other, 'EC_Twin', nu)).used,
    ).toBeLessThan(0.5);
    expect(relativeError(rowsOf(model)[`U_${name}`], rowsOf(other).U_Twin)).toBeLessThan(1e-3);
  };
  const point = (T_Star, L_Star) =>
    zone(
      [{ name: 'Twin', type: 'star', parameters: { T_Star, L_Star, d_Star: 1e15, theta_Star: 40 } }],
      particles,
    );

  test('a far disk is a point source from behind', () => {
    expectAlike(zone([disk], particles, { R_H: 1e15 }), point(3e4, 1e38), 'Disk');
  });

  test('so are a far line region and a far torus', () => {
    const blr = { name: 'BLR', type: 'blr', parameters: { R_BLR: 1e11, tau_BLR: 0.2, T_BLR: 2e4 } };
    const torus = { name: 'DT', type: 'dt', parameters: { R_DT: 1e11, tau_DT: 0.3, T_DT: 900 } };
    const model = zone([disk, blr, torus], particles, { R_H: 1e15 });
    expectAlike(model, point(2e4, 2e37), 'BLR');
    expectAlike(model, point(900, 3e37), 'DT');
  });

  test('a shell seen from its centre is an isotropic grey body, at rest and in motion', () => {
    const blr = { name: 'BLR', type: 'blr', parameters: { R_BLR: 1e13, tau_BLR: 0.2, T_BLR: 2e4 } };
    const grey = {
      name: 'Twin',
      type: 'greybody',
      parameters: { T: 2e4, U: 2e37 / (4 * Math.PI * 1e26 * C_CM_PER_S) },
    };
    expectAlike(zone([disk, blr], particles, { R_H: 0 }), zone([grey], particles), 'BLR');
    const motion = { R_H: 0, BulkFactor: 4, theta: 10 };
    expectAlike(
      zone([disk, blr], particles, motion, 'beamed'),
      zone([grey], particles, motion, 'beamed'),
      'BLR',
    );
  });

  test('a jet that flees a far disk sees it fainter by Γ²(1 − β)²', () => {
    const rows = rowsOf(zone([disk], particles, { R_H: 1e15, BulkFactor: 3 }, 'beamed'));
    expect(relativeError(rows.U_Disk / rows.U_Disk_DRF, (3 - Math.sqrt(8)) ** 2)).toBeLessThan(1e-6);
  });

  test('a tabulated black body is the built-in one', () => {
    const table = [...logGrid(1e8, 2e13, 40)].map((f) => [
      f,
      (8 * Math.PI * H_ERG_S * f ** 3) / C_CM_PER_S ** 3 / Math.expm1((H_ERG_S * f) / (K_B_ERG_PER_K * 20)),
    ]);
    const grey = { name: 'Twin', type: 'greybody', parameters: { T: 20, U: A_RAD_CGS * 20 ** 4 } };
    expectAlike(zone([{ name: 'Own', type: 'table', table }], particles), zone([grey], particles), 'Own');
  });
});
