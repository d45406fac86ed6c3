import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ELECTRON_REST_ERG, PROTON_REST_ERG } from './constants.ts';
import { formatNumber, parseQuantity, toQuantity, unitsOf } from './units.ts';

test.for([
  ['2 pc', 'length', 6.171355e18],
  ['4kpc', 'length', 1.234271e22],
  ['2,5 kpc', 'length', 7.714194e21],
  ['1 AU', 'length', 1.495979e13],
  ['100 µG', 'field', 1e-4],
  ['100 μG', 'field', 1e-4],
  ['100 microG', 'field', 1e-4],
  ['1 lyr', 'length', 9.46073e17],
  ['1 mG', 'field', 1e-3],
  ['1 MG', 'field', 1e6],
  ['1 nT', 'field', 1e-5],
  ['3×10⁴ K', 'temperature', 3e4],
  ['0.5 eV cm^-3', 'energyDensity', 8.010883e-13],
  ['2 cm⁻³', 'density', 2],
  ['1e36 erg s-1', 'power', 1e36],
  ['1 kyr', 'time', 3.15576e10],
  ['1 rad', 'angle', 57.29578],
  ['1 keV', 'frequency', 2.417989e17],
  [' −1.5e2 ', 'none', -150],
  ['inf', 'time', Infinity],
  ['10^15', 'length', 1e15],
  ['10**9', 'none', 1e9],
  ['-10^-3', 'none', -1e-3],
  ['10^{15} m', 'length', 1e17],
  ['10^16.5cm', 'length', 3.162278e16],
  ['2.5*10**3 K', 'temperature', 2500],
  ['10⁴ K', 'temperature', 1e4],
])('%j as a %s is %d', ([text, dimension, value]) => {
  expect(Number(parseQuantity(text, { dimension }).value.toPrecision(7))).toBe(value);
});

test("an energy is a Lorentz factor by the particle's rest energy", () => {
  const gamma = (restEnergyErg) => parseQuantity('50 TeV', { dimension: 'lorentz', restEnergyErg }).value;
  expect(gamma(ELECTRON_REST_ERG) / (50e6 / 0.51099895)).toBeCloseTo(1, 8);
  expect(gamma(PROTON_REST_ERG) / (50e6 / 938.27208816)).toBeCloseTo(1, 8);
});

test.for([
  ['2 pc', 'field', /"pc" does not fit here: use one of G/],
  ['2 cm', 'none', /plain number/],
  ['1 mg', 'field', /does not fit/],
  ['1,500 pc', 'length', /decimals or thousands/],
  ['two', 'none', /not a number/],
  ['', 'none', /not a number/],
  ['1e400', 'none', /too large/],
  ['10^400', 'none', /too large/],
  ['110^3', 'none', /plain number/],
  ['1 constructor', 'length', /does not fit/],
  ['1'.repeat(101), 'none', /too long/],
])('%j is refused as a %s', ([text, dimension, cause]) => {
  expect(() => parseQuantity(text, { dimension })).toThrow(cause);
});

test('a value comes back from each of its units', () => {
  const dimensions = [
    'lorentz',
    'length',
    'field',
    'density',
    'energy',
    'power',
    'energyDensity',
    'time',
    'temperature',
    'angle',
    'frequency',
  ];
  const check = (exponent) => {
    for (const dimension of dimensions)
      for (const unit of unitsOf(dimension)) {
        const measure = { dimension, restEnergyErg: ELECTRON_REST_ERG };
        const parsed = parseQuantity(toQuantity(10 ** exponent, unit, measure), measure);
        expect(parsed.unit).toBe(unit);
        expect(parsed.value / 10 ** exponent).toBeCloseTo(1, 12);
      }
  };
  fc.assert(fc.property(fc.double({ min: -60, max: 60, noNaN: true }), check), { seed: 1, numRuns: 20 });
});

test('numbers are short for people', () => {
  expect([0, 0.25, 1500, 99999.9, 3.0857e18, -1e-4, Infinity].map((value) => formatNumber(value))).toEqual([
    '0',
    '0.25',
    '1500',
    '1e5',
    '3.086e18',
    '-1e-4',
    'inf',
  ]);
});
