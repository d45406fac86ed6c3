import { expect, test } from 'vitest';
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { exampleModel } from '#core/model/testing/models.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { readFits } from '#core/tables/formats/fits-file.ts';
import { rounded } from '#core/tables/testing/readings.ts';
import { sheetAsFits } from './fits.ts';
import { dataSetAsFits } from './for-other-programs.ts';
import { xspecTable } from './xspec.ts';

test("a sheet's cells and the user's text come back from FITS", () => {
  const title = `Émile's ${"'long' ".repeat(20)}γ\nEND`;
  const columns = [{ name: 'a', unit: 'Hz' }, { name: 'A' }, { name: 'ok' }];
  const bytes = sheetAsFits(
    {
      title,
      meta: { distance_cm: 1e22 },
      columns,
      rows: [
        [1e300, 'x y', true],
        [null, null, false],
      ],
    },
    'T',
  );
  const { header, columns: read } = readFits(bytes)[1];
  expect(bytes.length % 2880).toBe(0);
  expect([header.get('title'), Number(header.get('distance_cm'))]).toEqual([
    `Emile's ${"'long' ".repeat(20)}? END`,
    1e22,
  ]);
  expect(read.map(({ name, text }) => [name, text(0), text(1)])).toEqual([
    ['a', '1e+300', ''],
    ['A_2', 'x y', ''],
    ['ok', '1', '0'],
  ]);
});

test('a data set reads back, with the level of its limits', () => {
  const points = [
    { nu_hz: 1e26, nufnu: 2e-12, err_lo: 1e-13, err_hi: 2e-13, upper_limit: false },
    { nu_hz: 1e27, nufnu: 1e-12, err_lo: null, err_hi: null, upper_limit: true, confidence: 0.99 },
  ];
  expect(rounded(readFluxPoints(dataSetAsFits(newDataSet('a', points))).points)).toEqual(points);
});

const KEV = 1e3 * EV_ERG;
const sweep = {
  model: exampleModel('pwn'),
  nu: Float64Array.of(1, 2, 8).map((kev) => (kev * KEV) / H_ERG_S),
  axes: [
    { address: 'nebula.R', from: 2e40, to: 1e40, count: 2, log: false },
    { address: 'nebula.B', from: 1, to: 100, count: 3, log: true },
  ],
};
const rows = [0, 1, 2, 3, 4, 5].map((index) => ({
  index,
  curve: new Float64Array(3).fill((index + 1) * KEV),
}));

test('an XSPEC table has rising parameters that fit in single precision, and the photons of each bin', () => {
  const [, parameters, energies, spectra] = readFits(xspecTable(sweep, rows));
  const all = (table, name) =>
    rounded(Array.from({ length: table.rowCount }, (_, i) => table.column(name).numbers(i)));
  expect(all(parameters, 'VALUE')).toEqual([
    [1, 2, 0],
    [1, 10, 100],
  ]);
  expect(
    [0, 1].map((i) => ['NAME', 'UNITS', 'METHOD'].map((name) => parameters.column(name).text(i))),
  ).toEqual([
    ['R', '1e40 cm', '0'],
    ['B', 'G', '1'],
  ]);
  expect(all(energies, 'ENERG_HI')).toEqual([[2], [8]]);
  expect(all(spectra, 'PARAMVAL').join(' ')).toBe('1,1 1,10 1,100 2,1 2,10 2,100');
  // A flat νF_ν of A keV cm⁻² s⁻¹ has A (1/E₁ − 1/E₂) photons in a bin.
  expect(all(spectra, 'INTPSPEC')).toEqual([4, 5, 6, 1, 2, 3].map((flux) => [flux / 2, (3 * flux) / 8]));
});

test('a grid with a hole is no XSPEC table', () => {
  expect(() => xspecTable(sweep, rows.with(1, { index: 1, error: 'too dense' }))).toThrow(
    /nebula.B = 10 fails: too dense/,
  );
  expect(() => xspecTable({ ...sweep, shard: { index: 1, count: 2 } }, rows)).toThrow(/not a shard/);
});
