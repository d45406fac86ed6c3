/** Each format's own rules. The files in fixtures/written hold made-up values, written by Gammapy 2.1, astropy and openpyxl. */
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { TEV_ERG } from '#core/base/constants.ts';
import { readFluxPoints } from '../flux/read.ts';
import { asked, fixture, fluxesIn, read, rounded } from '../testing/readings.ts';

const file = (name) => fixture(`written/${name}`);
const [VLA, EFFELSBERG] = [
  [1.148e-14, 5.74e-16, 5.74e-16],
  [2.0952e-14, 9.7e-16, 9.7e-16],
];

test.for([
  ['astropy-binary.vot', ['<', 4.5e-14]],
  ['astropy-binary2.vot', ['<', 4.5e-14]],
  ['astropy.mrt', [4.5e-14, null, null]],
])('%s', ([name, last]) => {
  expect(fluxesIn(file(name))).toEqual([VLA, EFFELSBERG, last]);
  expect(read(file(name)).points.map(({ instrument }) => instrument)).toEqual(['VLA', 'Effelsberg', 'OVRO']);
});

test("a journal's table has the units of the CDS, and a shifted row is not read", () => {
  const text = `Byte-by-byte Description of file: t.dat
${'-'.repeat(60)}
   1-  5 F5.2 [Hz]           logNu Log frequency
   7- 11 F5.1 10-12erg/cm2/s nFn   Flux
  13- 17 F5.1 10-12erg/cm2/s e_nFn ?=-9.9 Its error
${'-'.repeat(60)}
 9.00  12.0   1.0
10.00  13.0  -9.9
 11.00  14.0   1.0
`;
  const { points, skipped } = readFluxPoints(text);
  expect(rounded(points.map(({ nu_hz, nufnu, err_lo }) => [nu_hz, nufnu, err_lo]))).toEqual([
    [1e9, 1.2e-11, 1e-12],
    [1e10, 1.3e-11, null],
  ]);
  expect(skipped.map(({ line }) => line)).toEqual([9]);
});

describe('a workbook', () => {
  test('keeps its raised exponents, percentages and dates, and its sheet of words is passed over', () => {
    expect(fluxesIn(file('openpyxl.xlsx'))).toEqual([
      VLA,
      [2.0974e-14, 2.0974e-15, 2.0974e-15],
      ['<', 4.5e-14],
    ]);
    expect(read(file('openpyxl.xlsx')).points[1]).toMatchObject({ mjd_min: 58850.5, instrument: 'A & B' });
  });

  test('with two sheets of fluxes asks which', () => {
    const parts = unzipSync(file('openpyxl.xlsx'));
    const other = Buffer.from(parts['xl/worksheets/sheet2.xml']).toString().replace('>820<', '>410<');
    const bytes = zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(other) });
    expect(asked(bytes, ['table']).choices.table.map(({ label }) => label)).toEqual(['About', 'Radio']);
    expect(['about', '2'].map((table) => fluxesIn(bytes, { table })[0][0])).toEqual([VLA[0] / 2, VLA[0]]);
  });
});

describe('Gammapy', () => {
  // The reference is 1e-12 cm⁻² s⁻¹ TeV⁻¹ at 1 TeV with index 2, and −2 ln L is ((norm − best)/0.25)².
  const UNIT = 1e-12 * TEV_ERG;
  const expectParabola = ({ nufnu, delta_chi2 }, best) =>
    expect(rounded(delta_chi2.map((height) => 1 + height))).toEqual(
      rounded(nufnu.map((flux) => 1 + ((flux / UNIT - best) / 0.25) ** 2)),
    );

  test('a likelihood SED has its profiles, and limits of two sigma', () => {
    const { points } = read(file('gammapy-likelihood.fits'));
    [1.2, 1.7, 0.1].forEach((best, i) => expectParabola(points[i].profile, best));
    expect(rounded(points[2])).toMatchObject(
      rounded({ upper_limit: true, nufnu: 0.6 * UNIT, confidence: 0.97725 }),
    );
  });

  test('profiles with no reference flux are named, and not used', () => {
    const { points, notes } = read(file('gammapy-dnde.ecsv'));
    expect([points[0].profile, notes.join()]).toEqual([
      undefined,
      expect.stringMatching(/profiles are not used/),
    ]);
  });

  test('a light curve has a row for each time and band', () => {
    const { points, lightCurve } = read(file('gammapy-light-curve.ecsv'));
    expect([lightCurve, ...points.map(({ mjd_min }) => mjd_min - 60000)]).toEqual([true, 0, 0, 1, 1, 2, 2]);
    expect(rounded(points.slice(0, 2).map(({ integral }) => integral.value))).toEqual(
      rounded([1.2 * 0.75e-12, 1.1 * 0.1875e-12]),
    );
    expectParabola(points[3].profile, 1.6);
    expect(rounded(read(file('gammapy-light-curve.fits')).points[0])).toMatchObject({
      mjd_min: 60000,
      mjd_max: 60001,
      integral: { value: 1.188e-12 },
    });
  });
});

const ecsv = (columns, meta, rows) =>
  `# %ECSV 1.0\n# ---\n# datatype:\n${Object.entries(columns)
    .map(([name, unit]) => `# - {name: ${name}, unit: '${unit}'}\n`)
    .join('')}# meta: {${meta}}\n${Object.keys(columns).join(' ')}\n${rows}\n`;

test("Fermipy's profile is ln L", () => {
  const columns = {
    e_ref: 'Hz',
    ref_e2dnde: 'erg cm-2 s-1',
    norm: '',
    norm_err: '',
    norm_scan: '',
    dloglike_scan: '',
  };
  const [{ profile }] = read(ecsv(columns, '', '1e23 1e-12 2 1 [0,1,2,3,4] [-2,-0.5,0,-0.5,-2]')).points;
  expect(rounded(profile)).toEqual({ nufnu: [0, 1e-12, 2e-12, 3e-12, 4e-12], delta_chi2: [4, 1, 0, 1, 4] });
});

test.for([
  ['UL_CONF: 0.95', 0.95],
  ['UL_CONF: 0.99', 0.99],
  ['UL_CONF: 0.97725', 0.97725],
  ['UL_CONF: 0.9973002', 0.99865],
  ['UL_CONF: 0.9545', 0.97725],
  ['UL_CONF: 0.95, sed_type_init: likelihood', 0.975],
  ['UL_CONF: 0.95, n_sigma_ul: 3', 0.99865],
  ['UL_CONF: 2 sigma', 0.97725],
  ["comments: ['Errors are 1 sigma, and upper limits 99%']", 0.99],
])('the level of %s is %d', ([meta, level]) => {
  expect(
    rounded(read(ecsv({ e_ref: 'TeV', e2dnde_ul: 'erg cm-2 s-1' }, meta, '1 1e-12')).points[0].confidence),
  ).toBe(level);
});

test('times count from the MJDREF of their header', () => {
  const text = ecsv({ time: 's', eflux: 'erg cm-2 s-1' }, 'MJDREFI: 51910, MJDREFF: 0.5', '86400 1e-12');
  expect(read(text, { band: '1keV:2keV' }).points[0].mjd_min).toBe(51911.5);
});

test("NED's text has limits at their level, and its lines are left out", () => {
  const { points, skipped } =
    readFluxPoints(`No.|Observed Passband|Frequency|Flux Density|Upper limit of Flux Density|NED Uncertainty|NED Units|Refcode|Significance
1|22 GHz|2.2E+10|3.1E-01||+/-2.00E-02|Jy|2000A|1 sigma
2|100 microns|3E+12||2.0|<2.0|Jy|2001B|3 sigma
3|CO|1.1E+11|1e6|||Jy-Hz|2002C|no uncertainty reported
`);
  expect(rounded(points)).toMatchObject([
    { nufnu: 6.82e-14, err_lo: 4.4e-15 },
    { nufnu: 6e-11, upper_limit: true, confidence: 0.99865 },
  ]);
  expect(skipped.map(({ line }) => line)).toEqual([4]);
});

test("LaTeX's tabular, with the level of its limits in the caption", () => {
  const { points } = read(String.raw`\begin{table}
\caption{Fluxes. Upper limits are at 99\% confidence.}
\begin{tabular}{l c c} \toprule
Energy & \multicolumn{1}{c}{$E^2 dN/dE$} & TS \\ % a note
(GeV) & ($10^{-12}$ erg cm$^{-2}$ s$^{-1}$) & \\ \midrule
1--4 & $2.1 \pm 0.3$ & 50 \\[2pt]
4--16 & $<1.5$ & 1 \\ \bottomrule
\end{tabular}
\end{table}`);
  expect(rounded(points)).toMatchObject([
    { nu_hz: 4.836e23, nufnu: 2.1e-12, err_lo: 3e-13 },
    { nufnu: 1.5e-12, upper_limit: true, confidence: 0.99 },
  ]);
});

test('QDP keeps a second spectrum at the same energies, and drops the residuals of both', () => {
  const block = (flux, model) => `1 0.1 ${flux} 1e-4 ${model}\n2 0.1 ${flux} 1e-4 ${model}\n`;
  const text = `READ SERR 1 2\n${[block(2e-3, 2e-3), block(2.1e-3, 2e-3), block(-1e-4, 'NO'), block(2e-3, 'NO')].join('NO NO NO NO NO\n')}`;
  expect(fluxesIn(text, { xUnit: 'keV', yUnit: 'erg cm-2 s-1' }).map(([flux]) => flux)).toEqual([
    2e-3, 2e-3, 2.1e-3, 2.1e-3,
  ]);
});
