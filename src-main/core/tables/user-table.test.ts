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

const TEV = TEV_ERG / PROTON_REST_ERG;

// dN/dE is 4 and 1 per TeV and cm³, at 1 and 2 TeV.
test.for([
  ['dN/dE', 4, 1],
  ['N(E)', 4, 1],
  ['E^2 dN/dE', 4, 4],
  ['E² N(E)', 4, 4],
  ['E^2 DN/DE', 4, 4],
  ['dN/dE * E^2', 4, 4],
  ['$E^3 dN/dE$', 4, 8],
  ['E dN/dE [cm-3]', 4, 2],
  ['dN/dlnE', 4, 2],
  ['dN/dlog10E [cm-3]', 4 * Math.LN10, 2 * Math.LN10],
  ['dN/dE (10^-3)', 4000, 1000],
  ['dN/dE [1e-3 cm-3 GeV-1]', 4, 1],
  ['E2dNdE [erg cm-3]', 4 * TEV_ERG, 4 * TEV_ERG],
  ['gamma^2 dn/dgamma', 4 * TEV, 4 * TEV],
  ['log10(E^2 dN/dE)', Math.log10(4), Math.log10(4)],
])('the heading %s', ([heading, first, second]) => {
  expect(tableIn(`E [TeV],${heading}\n1,${first}\n2,${second}\n`, 'protons')).toEqual(
    rounded([
      [TEV, 4 / TEV],
      [2 * TEV, 1 / TEV],
    ]),
  );
});

test('kinetic energy and momentum are told from total energy', () => {
  const rest = PROTON_REST_ERG / (1e9 * EV_ERG);
  expect(tableIn(`T [GeV],dN/dT\n${rest},1\n${2 * rest},1\n`, 'protons')).toEqual(
    rounded([
      [2, rest],
      [3, rest],
    ]),
  );
  expect(tableIn(`p [GeV/c],dN/dp\n${0.75 * rest},1\n${2.4 * rest},1\n`, 'protons')).toEqual(
    rounded([
      [1.25, (rest * 1.25) / 0.75],
      [2.6, (rest * 2.6) / 2.4],
    ]),
  );
});

// νu_ν is 1 and 4 eV cm⁻³, at 1 and 2 eV.
const MICRON = (1e4 * C_CM_PER_S * H_ERG_S) / EV_ERG;
test.for([
  ['E [eV],dn/dE', [1, 1], [2, 1]],
  ['E [eV],n(E)', [1, 1], [2, 1]],
  ['E [eV],E^2 dn/dE', [1, 1], [2, 4]],
  ['E [eV],E dn/dE [cm-3]', [1, 1], [2, 2]],
  ['E [eV],dn/dlogE', [1, Math.LN10], [2, 2 * Math.LN10]],
  ['E [eV],nu u_nu', [1, EV_ERG], [2, 4 * EV_ERG]],
  ['lambda [um],u_lambda', [MICRON, EV_ERG / MICRON], [MICRON / 2, (8 * EV_ERG) / MICRON]],
  ['lambda [um],u_lambda [eV cm-3 um-1]', [MICRON, 1 / MICRON], [MICRON / 2, 8 / MICRON]],
])('the headings %s', ([heading, ...rows]) => {
  const nu = EV_ERG / H_ERG_S;
  expect(tableIn(`${heading}\n${rows.join('\n')}\n`, 'photons')).toEqual(
    rounded([
      [nu, EV_ERG / nu],
      [2 * nu, (2 * EV_ERG) / nu],
    ]),
  );
});

test('a spectrum of other light comes to νF_ν', () => {
  for (const text of ['1e9 2e-14\n2e9 6e-14\n', 'nu [GHz],S [Jy]\n1,2\n2,3\n'])
    expect(tableIn(text, 'spectrum')).toEqual([
      [1e9, 2e-14],
      [2e9, 6e-14],
    ]);
});

test.for([
  ['E [TeV],E^2 dN/dE [cm-3 TeV-1]', 'protons', /contradicts its unit/],
  ['E [TeV],dN/dE [erg cm-3]', 'protons', /contradicts its unit/],
  ['E [TeV],E^2.7 dN/dE', 'protons', /is not understood/],
  ['E [TeV],dN/dE x 10^3', 'protons', /what the values were multiplied by/],
  ['gamma,dN/dE', 'electrons', /the unit of its energy/],
  ['# energies in GeV\nE [TeV],dN/dE', 'protons', /a unit or a scale that no heading has/],
  ['E [TeV],dN/dE\n0.5,9\n# from here in PeV', 'protons', /line 3: .*may change the unit/],
  ['E [TeV],dN/dE\n0.5,<9', 'protons', /one plain number/],
  ['nu [Hz],nu u_nu [erg cm-3 Hz-1]', 'photons', /contradicts its unit/],
  ['frequency [um],u_nu', 'photons', /contradicts its unit/],
  ['nu [Hz],u_lambda', 'photons', /has no unit/],
  ['nu [Hz],intensity', 'photons', /is not understood/],
  ['nu [Hz],nuFnu [Jy]', 'spectrum', /contradicts its unit/],
])('the heading %j is refused for %s', ([heading, kind, message]) => {
  expect(() => readUserTable(`${heading}\n1,4\n2,1\n`, kind)).toThrow(message);
});
