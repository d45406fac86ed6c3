import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withinBounds } from '#core/model/catalogue/spec.ts';
import { patchParameters } from '#core/model/edit.ts';
import { listParameters } from '#core/model/parameters.ts';
import { parseModel } from '#core/model/read.ts';
import { parseQuantity, unitsOf } from '#core/base/units.ts';
import {
  convertedTo,
  positionOf,
  quantityAtPosition,
  shortBounds,
  shownBounds,
  sliderSpan,
  steppedQuantity,
  typedPatch,
  valueText,
  withShownUnit,
} from './quantities.ts';

const read = (path) => parseModel(readFileSync(path, 'utf8'));
const nebula = read('resources/examples/pwn.galsed');
const rows = readdirSync('resources/templates').flatMap((name) =>
  listParameters(read(`resources/templates/${name}`)),
);
const rowWith = (address, patch) =>
  listParameters(patchParameters(nebula, { [address]: patch })).find((row) => row.address === address);
const cgs = (quantity, row) => parseQuantity(quantity, row.measure).value;

test('whatever is shown, in any unit, reads back as the same value', () => {
  for (const row of rows.filter(({ value }) => value > 0 && value < Infinity))
    for (const unit of unitsOf(row.spec.dimension)) {
      expect(cgs(valueText(row.value, unit, row.measure), row) / row.value, unit).toBeCloseTo(1, 4);
      expect(cgs(convertedTo(row, unit), row) / row.value, unit).toBeCloseTo(1, 12);
    }
});

test('no slider and no step leaves the physical bounds, on either scale', () => {
  for (const given of rows)
    for (const log of [true, false]) {
      const row = { ...given, parameter: { ...given.parameter, log } };
      const span = sliderSpan(row);
      const slid = [-1, 0, 0.001, 0.5, 0.999, 1].map((position) => quantityAtPosition(row, span, position));
      for (const quantity of [...slid, ...[-10, -1, 0.1, 10].map((steps) => steppedQuantity(row, steps))])
        expect(withinBounds(cgs(quantity, row), row.spec), `${row.address}: ${quantity}`).toBe(true);
      expect(positionOf(cgs(slid[3], row), span), row.address).toBeCloseTo(0.5, 2);
    }
});

test('a slider spans the fit range, in the unit that was typed', () => {
  const row = rowWith('nebula.B', { value: '20 uG', min: '1 uG', max: '10 mG' });
  expect([0, 0.5, 1].map((position) => quantityAtPosition(row, sliderSpan(row), position))).toEqual([
    '1 uG',
    '100 uG',
    '10000 uG',
  ]);
});

test('steps come back to a round number, and leave zero', () => {
  const up = steppedQuantity(rowWith('nebula.B', { value: '100 uG' }), 1);
  expect([up, steppedQuantity(rowWith('nebula.B', { value: up }), -1)]).toEqual(['112 uG', '100 uG']);
  expect(steppedQuantity(rowWith('nebula.B', { value: '3 uG' }), 10)).toBe('30 uG');
  expect(steppedQuantity(rowWith('nebula.electrons.p', { value: 2.2 }), -1)).toBe(2.15);
  expect(steppedQuantity(rowWith('nebula.B', { value: 0 }), 1)).toBeGreaterThan(0);
});

test.each([
  ['200', '125 µG', '', '200 µG'],
  [' 2,5 ', '2 kpc', '', '2,5 kpc'],
  ['3×10⁴', '50 cm⁻³', '', '3×10⁴ cm⁻³'],
  ['1e-3', '1e-6 G', 'uG', '1e-3 G'],
  ['10^15', '2 pc', '', '10^15 pc'],
  ['10**9', '2 G', '', '10**9 G'],
  ['10', '', 'uG', '10 µG'],
  ['10', 'inf', 'kyr', '10 kyr'],
  ['1e5', '1e6', 'TeV', '1e5'],
  ['3 mG', '125 µG', '', '3 mG'],
  ['inf', '1 kyr', '', 'inf'],
  ['', '1 kyr', 'kyr', ''],
  ['= 2 * x', '2 pc', '', '= 2 * x'],
  ['3', '2 * nebula.B', '', '3'],
])('"%s" typed over "%s" (%s) means "%s"', (typed, shown, unit, meant) => {
  expect(withShownUnit(typed, shown, unit)).toBe(meant);
  if (meant !== typed) expect(parseQuantity(meant, { dimension: 'any' }).unit).not.toBe('');
});

test('every unit that is shown is kept by a bare number', () => {
  for (const { measure } of rows)
    for (const unit of unitsOf(measure.dimension))
      expect(parseQuantity(withShownUnit('7', valueText(1, unit, measure)), measure).unit).toBe(unit);
});

test('"γ" marks a Lorentz factor, and "=" starts a link', () => {
  const row = rowWith('nebula.electrons.gmax', { value: '2 PeV' });
  expect(typedPatch('1e9 γ', row)).toEqual({ value: 1e9, link: undefined });
  expect(typedPatch('= DL_cm / 1000', row)).toEqual({ link: 'DL_cm / 1000' });
});

test.each([
  ['RA', '05:34:31.94', 83.633083],
  ['RA', '5h 34m 31.94s', 83.633083],
  ['RA', '83°37′59.1″', 83.633083],
  ['RA', '83.633083', 83.633083],
  ['Dec', '+22 00 52.2', 22.0145],
  ['Dec', '−00:30', -0.5],
])('%s may be typed as %s', (name, text, degrees) => {
  expect(typedPatch(text, { name, ownerKind: 'field', measure: { dimension: 'angle' } }).value).toBeCloseTo(
    degrees,
    5,
  );
});

test('bounds are shown in the unit of the value beside them', () => {
  const [distance, gmin] = [
    rowWith('DL_cm', { value: '2 kpc' }),
    rowWith('nebula.electrons.gmin', { value: '1 GeV' }),
  ];
  expect([shortBounds(distance), shownBounds(distance)]).toEqual(['0 to 1000', 'above 0 to 1000 kpc']);
  expect(shownBounds(gmin)).toBe('from 5.10999e-4 GeV to 5.10999e5 GeV');
  expect(shownBounds(rowWith('nebula.electrons.p', {}))).toBe('from -10 to 10');
});

test.each([
  ['DL_cm', '5 Mpc', '5 Mpc is out of bounds: it must be above 0 to 1 Mpc'],
  [
    'nebula.electrons.gmin',
    '0.1 MeV',
    '0.1 MeV is out of bounds: it must be from 0.5109989 MeV to 5.109989e8 MeV',
  ],
  ['nebula.electrons.gmin', '1 TeV', '1 TeV must be below nebula.electrons.gmax, which is 0.5 TeV'],
  ['nebula.R', 5, '5 cm is out of bounds: it must be from 1000 cm to 1e30 cm'],
])('a refusal of %s = %s speaks in the unit that was typed', (address, value, cause) => {
  const narrow = patchParameters(nebula, { 'nebula.electrons.gmax': { value: '500 GeV' } });
  expect(() => listParameters(patchParameters(narrow, { [address]: { value } }))).toThrow(cause);
});
