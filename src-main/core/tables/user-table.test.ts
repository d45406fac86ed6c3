import { expect, test } from 'vitest';
import { C_CM_PER_S, EV_ERG, H_ERG_S, PROTON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';
import { readUserTable } from './user-table.ts';

const rounded = (table) => table.map((row) => row.map((value) => Number(value.toPrecision(7))));
const tableIn = (text, kind = 'electrons') => rounded(readUserTable(text, kind).table);

test.for([
  '10 0.5\n100 0.005\n',
  '\ufeffgamma;n\r\n100;0,005\r\n\r\n10;0,5\r\n',
  'My spectrum\n# gamma, dn/dgamma [cm-3]\n1\t0\n10\t0.5\n100\t5e-3\n1000\t0',
  'n,gamma\n0.5,10\n0.005,100\n',
  'log10(gamma) log10(n)\n1 -0.30103\n2 -2.30103\n',
  'gamma,gamma^2 n [cm-3]\n10,50\n100,50\n',
  '# %ECSV 1.0\n# ---\n# datatype:\n# - {name: gamma, datatype: float64}\n# - {name: n, unit: 1 / m3, datatype: float64}\ngamma n\n10 5e5\n100 5e3\n',
])('%j is the same particle spectrum', (text) => {
  expect(tableIn(text)).toEqual([
    [10, 0.5],
    [100, 0.005],
  ]);
});

test("a column's own decimal commas make its points thousands", () => {
  expect(tableIn('10,5;1.5e-7\n1.200;0,005\n')).toEqual([
    [10.5, 1.5e-7],
    [1200, 0.005],
  ]);
});

test('energies become Lorentz factors, and dN/dE follows', () => {
  const perTeV = PROTON_REST_ERG / TEV_ERG;
  const expected = rounded([
    [1 / perTeV, 4 * perTeV],
    [2 / perTeV, perTeV],
  ]);
  expect(tableIn('E [TeV], dN/dE [cm-3 TeV-1]\n1, 4\n2, 1\n', 'protons')).toEqual(expected);
  expect(tableIn('E [TeV], E^2 dN/dE [TeV cm-3]\n1, 4\n2, 4\n', 'protons')).toEqual(expected);
});

test('a photon field comes to u_ν from any density', () => {
  const nu = EV_ERG / H_ERG_S;
  const expected = rounded([
    [nu, EV_ERG / nu],
    [2 * nu, (2 * EV_ERG) / nu],
  ]);
  const micron = (1e4 * C_CM_PER_S) / nu;
  expect(tableIn(`${nu} ${EV_ERG / nu}\n${2 * nu} ${(2 * EV_ERG) / nu}`, 'photons')).toEqual(expected);
  expect(tableIn('E [eV], n [cm-3 eV-1]\n1, 1\n2, 1\n', 'photons')).toEqual(expected);
  expect(tableIn(`wavelength [um], lambda u [eV/cm3]\n${micron / 2}, 4\n${micron}, 1\n`, 'photons')).toEqual(
    expected,
  );
});

test.for([
  ['10 1\n10 2\n', /line 2 repeats/],
  ['10 1\n20 0\n30 1\n', /line 2: a zero inside/],
  ['1 -3\n2 -5\n', /line 1: .*logarithms/],
  ['10 1\n20 abc\n30 1\n', /line 2: "abc" is not a number/],
  ['10 1 5\n20 2 5\n', /3 columns of numbers/],
  ['E n\n10 1\n20 2\n', /"E" has no unit/],
  ['gamma,n [Jy]\n10,1\n20,2\n', /"n" is in "Jy"/],
  ['1,500;2\n2,500;1\n', /decimals or thousands/],
  ['10 1\n', /at least two rows/],
])('%j is refused', ([text, message]) => expect(() => readUserTable(text, 'electrons')).toThrow(message));
