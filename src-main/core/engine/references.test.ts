import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { reportRowsOf } from '#core/model/catalogue/report.ts';
import { parseModel } from '#core/model/read.ts';
import { evaluate } from './index.ts';
import { compareResults, referenceModel, referenceResult, REFERENCES } from './testing/compare.ts';
import { relativeError, withAccuracy } from './testing/models.ts';

describe.each(REFERENCES)('%s', (name) => {
  const [model, expected] = [referenceModel(name), referenceResult(name)];

  test.each(['standard', 'high'])('meets the tolerance at the %s setting', (accuracy) => {
    const result = evaluate(withAccuracy(model, accuracy), { nu: expected.nu });
    expect(compareResults(result, expected).filter(({ used }) => used > 1)).toEqual([]);
  });

  test('has the same components and Doppler factor, and the rows of the catalogue in order', () => {
    evaluate(model).zones.forEach((zone, i) => {
      // Evolved protons have a reference for their gamma rays and neutrinos alone, and so no sum.
      const names = Object.keys(zone.components).filter((each) => expected.sum || each.startsWith('PP_'));
      expect(names.sort()).toEqual(Object.keys(expected.zones[i].components).sort());
      expect(zone.delta).toBeCloseTo(expected.zones[i].delta, 10);
      expect(Object.keys(zone.energetics)).toEqual(reportRowsOf(model.zones[i]).map((row) => row.name));
    });
  });
});

const HADRONIC = { U_p: 23.915, U_p_target: 1.5033e-3, U_B: 3.9789e-8, U_e: 3.871e-8, U_Synch: 3.415e-10 };
const FLOW = Math.PI * 1e36 * 2.99792458e10 * Math.sqrt(0.99) * 100;

test.each([
  [
    'core-pwn',
    {
      U_e: 7.5005e-9,
      U_p_cold: 1.5033e-12,
      U_B: 3.9789e-10,
      U_Synch: 4.417e-11,
      U_CMB: 4.1747e-13,
      L_Sync: 2.1126e38,
      L_SSC: 2.4577e35,
      L_EC_CMB: 1.8391e35,
    },
  ],
  ['core-hadronic-unbeamed', { ...HADRONIC, L_pp_gamma: 1.2972e40, L_Sync: 4.288e37, L_SSC: 2.303e34 }],
  [
    'core-hadronic-beamed',
    {
      ...HADRONIC,
      BulkLorentzFactor: 10,
      L_pp_gamma_rf: 1.2972e40,
      U_Synch_DRF: 3.415e-6,
      jet_L_Sync: 25 * 4.288e37,
      jet_L_SSC: 25 * 2.303e34,
      jet_L_rad: 25 * (1.2972e40 + 4.288e37),
      jet_L_e: FLOW * 3.871e-8,
      jet_L_B: 3.728622e41,
      jet_L_tot: FLOW * 23.915,
    },
  ],
])("%s gives the converged values for the rows of JetSeT's guide, to 1%%", (name, rows) => {
  const { energetics } = evaluate(referenceModel(name)).zones[0];
  for (const [row, value] of Object.entries(rows))
    expect(relativeError(energetics[row], value), row).toBeLessThan(0.01);
});

test('the Crab template, in two populations, is the Crab in one', () => {
  const expected = referenceResult('source-crab');
  const model = parseModel(readFileSync('resources/templates/crab-like-nebula.galsed', 'utf8'));
  expect(compareResults(evaluate(model, { nu: expected.nu }), expected)[0].used).toBeLessThan(1);
});

test.each(readdirSync('resources/templates'))(
  'the template %s shines, and says where its values come from',
  (file) => {
    const model = parseModel(readFileSync(`resources/templates/${file}`, 'utf8'));
    expect(Math.max(...evaluate(model).sum)).toBeGreaterThan(1e-13);
    expect(model.description).toMatch(/values|fit/);
  },
);
