import { expect, test } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { parseDataSetFile, serializeDataSet } from './data-set-file.ts';

const plain = { nu_hz: 1e26 / 3, nufnu: 1e-11 / 7, err_lo: 1e-12, err_hi: 2e-12, upper_limit: false };
const tie = {
  nu_min_hz: 1e17,
  nu_max_hz: 1e18,
  flux: { of: 'energy', value: 1e-11, error: 1e-12 },
  index: { value: 2, error: 0.1 },
};
const set = {
  ...newDataSet('=Cas A: "γ" #1\nsecond line', [
    plain,
    {
      ...plain,
      err_lo: null,
      err_hi: null,
      upper_limit: true,
      confidence: 0.95,
      instrument: '[12] "LAT", 10 y',
    },
    { ...plain, nu_min_hz: 1e25, integral: { of: 'photons', value: 1e-9, to_nufnu: 1 / 700 }, masked: true },
    {
      ...plain,
      mjd_min: 55000.5,
      mjd_max: 55001,
      instrument: '42',
      profile: { nufnu: [0, 1e-11], delta_chi2: [4, 0] },
    },
  ]),
  ...{
    bowTies: [tie, tie],
    maskedPoints: [1, 5],
    maskedRanges: [[1e9, 1e10]],
    systematic: 0.1,
    energyScale: 0.15,
  },
  ...{ own: [{ address: 'a.B', value: '3 uG', frozen: true }], sees: ['a'], citation: 'A & B 2020' },
};

test('a data set comes back whole, to the bit', () => {
  expect(parseDataSetFile(serializeDataSet(set))).toEqual(set);
  const onlyTies = { ...newDataSet('ties', []), bowTies: [tie] };
  expect(
    parseDataSetFile(new TextEncoder().encode(serializeDataSet(onlyTies).replaceAll('\n', '\r\n'))),
  ).toEqual(onlyTies);
});

test('a mask stays with its row when another is taken out', () => {
  const lines = serializeDataSet(set).trimEnd().split('\n');
  expect(parseDataSetFile(lines.toSpliced(-4, 1).join('\n')).maskedPoints).toEqual([0, 4]);
});

test('an edit that spoils it is named, and other tables are left to the general reader', () => {
  const spoilt = (from, to) =>
    expect(() => parseDataSetFile(serializeDataSet(set).replace(from, to), 'a.ecsv'));
  spoilt(' 1e-12 ', ' small ').toThrow(/^a.ecsv: .*err_lo in row 1/);
  spoilt(' 1e-12 ', ' ').toThrow('row 1 does not have a cell for each column');
  spoilt('"Hz"', '"TeV"').toThrow('nu_hz must stay in Hz');
  spoilt('maskedBowTies', 'other').toThrow('its header is damaged');
  expect(parseDataSetFile('# %ECSV 1.0\n# ---\nenergy flux\n1 2\n')).toBeUndefined();
});
