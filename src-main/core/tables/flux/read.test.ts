import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { C_CM_PER_S, H_ERG_S, PC_CM, TEV_ERG } from '#core/base/constants.ts';
import { readFluxPoints } from './read.ts';
import { luminosityDistanceCm } from './redshift.ts';

const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name));
const rounded = (value) => (value === null ? null : Number(value.toPrecision(6)));
/** Each point as [ν, νFν, error down, error up], or [ν, limit], to six figures. */
function pointsIn(source, options) {
  const reading = readFluxPoints(source, options);
  expect(reading.cause).toBeUndefined();
  return reading.points.map(({ nu_hz, nufnu, err_lo, err_hi, upper_limit }) =>
    (upper_limit ? [nu_hz, nufnu] : [nu_hz, nufnu, err_lo, err_hi]).map(rounded),
  );
}

/** The made-up spectrum that the fixtures hold: errors of 10% downward, and a limit at the end. */
const spectrum = (upward) =>
  [0.5, 2, 8, 32].map((teV, i) => {
    const [nu, flux] = [(teV * TEV_ERG) / H_ERG_S, (4 - i) * 1e-12 * TEV_ERG];
    return (i === 3 ? [nu, flux] : [nu, flux, 0.1 * flux, upward * flux]).map(rounded);
  });

describe('each dialect gives the same spectrum', () => {
  test.for([
    ['gadf.ecsv', 'ECSV', 0.2, 0.99],
    ['gadf-eflux.ecsv', 'ECSV', 0.2, 0.99],
    ['gadf-integral.fits', 'FITS', 0.2, 0.99],
    ['likelihood.fits', 'FITS', 0.2, 0.99],
    ['ascii-table.fits', 'FITS', 0.2],
    ['naima-ipac.dat', 'IPAC', 0.2, 0.99],
    ['sextractor.dat', 'plain columns', 0.1],
    ['jetset-log.ecsv', 'ECSV', 0.1],
    ['ssdc.txt', 'SSDC', 0.1],
    ['columns.txt', 'plain columns', 0.1],
    ['sheet.csv', 'CSV', 0.2],
  ])('%s', ([name, format, upward, confidence]) => {
    const reading = readFluxPoints(fixture(name));
    expect(pointsIn(fixture(name))).toEqual(spectrum(upward));
    expect([reading.format, reading.skipped, reading.points[3].confidence]).toEqual([format, [], confidence]);
    expect(readFluxPoints(fixture(name), reading.used).points).toEqual(reading.points);
    expect(pointsIn(gzipSync(fixture(name)))).toEqual(spectrum(upward));
  });

  test("VizieR's photometry", () => {
    expect(pointsIn(fixture('vizier.vot'))).toEqual([
      [1.5e9, 3e-15, 3e-16, 3e-16],
      [1e14, 5e-12, null, null],
    ]);
  });

  test('QDP asks for its units', () => {
    expect(readFluxPoints(fixture('xspec.qdp')).needs).toEqual(['xUnit', 'yUnit']);
    expect(pointsIn(fixture('xspec.qdp'), { xUnit: 'TeV', yUnit: 'TeV cm-2 s-1' })).toEqual(
      spectrum(0.1).slice(0, 3),
    );
  });

  test.for([
    ['gadf.ecsv', 'simulated', 'simulated'],
    ['ssdc.txt', 'Made-up Å survey', 'Second'],
    ['columns.txt', 'Array A', 'B'],
    ['jetset-log.ecsv', 'low band', 'high'],
    ['vizier.vot', 'A&B', 'C'],
  ])('%s names its instruments', ([name, first, last]) => {
    const { points } = readFluxPoints(fixture(name));
    expect([points[0].instrument, points.at(-1).instrument]).toEqual([first, last]);
  });
});

const isRow = (line) => /^\s*\d/.test(line);
const inRows = (change) => (text) =>
  text
    .split('\n')
    .map((line) => (isRow(line) ? change(line) : line))
    .join('\n');

describe.for(['gadf.ecsv', 'naima-ipac.dat', 'sextractor.dat', 'ssdc.txt', 'columns.txt', 'jetset-log.ecsv'])(
  '%s',
  (name) => {
    const text = fixture(name).toString();
    const separated = (separator) =>
      inRows((line) => line.trim().replace(/ +(?=[^"]*("[^"]*"[^"]*)*$)/g, separator));
    test.for([
      ['CRLF and a byte-order mark', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
      ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['the Western encoding and bare CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
      ['empty rows', (text) => text.replaceAll('\n', '\n\n')],
      ['a title', (text) => `Source 2021 2022\n\n${text}`],
      ['upper case', (text) => text.toUpperCase()],
      ['lower case', (text) => text.toLowerCase()],
      ['decimal commas', inRows((line) => line.replaceAll('.', ','))],
      ...(name.includes('ipac')
        ? []
        : [
            ['tabs', separated('\t')],
            ['commas', separated(',')],
            ['semicolons', separated(';')],
          ]),
    ])('is the same with %s', ([, change]) => {
      expect(pointsIn(change(text))).toEqual(pointsIn(text));
    });
  },
);

const ONE = [
  [1e9, 2e-12, 1e-13, 1e-13],
  [2e9, 3e-12, 2e-13, 2e-13],
];
const ROWS = '1 2e-12 1e-13\n2 3e-12 2e-13\n';

test.for([
  `# nu / GHz, nuFnu / (erg cm-2 s-1), error\n${ROWS}`,
  `nu(GHz) nuFnu(erg/cm2/s) sigma\n${ROWS}`,
  `Frequency [GHz]  νFν [erg cm⁻² s⁻¹]  Δ νFν\n${ROWS}`,
  `freq flux e_flux\nGHz erg/cm^2/s erg/cm^2/s\n---- ---- ----\n${ROWS}`,
  `# columns: nu nufnu dnufnu\n# units: GHz erg.cm-2s-1\n${ROWS}`,
  `# Column 1: frequency (GHz)\n# Column 2: flux (erg/(cm2 s ))\n# Column 3: flux error\n${ROWS}`,
  `Freq_GHz nuFnu_erg_cm2_s nuFnu_err\n${ROWS}`,
  `band centre [GHz]\tmy measurement [mW m-2]\terror\n${ROWS.replaceAll(' ', '\t')}`,
  '# nu [GHz], flux [erg/cm2/s], err\n1 1 2e-12 1e-13\n2 2 3e-12 2e-13\n3 nan nan nan\n',
  ',nu [GHz],flux [erg/cm2/s],err\n0,1,2e-12,1e-13\n1,2,3e-12,2e-13\n',
  'nu [GHz],err,flux [erg/cm2/s],err\n1,0.5,2e-12,1e-13\n2,0.5,3e-12,2e-13\n',
  'sep=;\nnu [GHz];flux [1e-12 erg/cm2/s];err;;\n1;2,0;0,1;;\n;;;;\n2;3,0;0,2;;\n',
  'nu [GHz];flux [10^-12 erg/cm2/s];error [%]\n1;2;5\n2;3;6,666667\n',
  'nu [MHz],flux [erg/cm2/s],err\n"1,000.0",2 × 10⁻¹²,1.0D-13\n"2,000.0",3e−12,2E-13\n',
  'nu [GHz]\tflux [erg/cm2/s]\n1\t(2 ± 0.1)e-12\n2\t3e-12 +/- 2e-13\n',
  '```\n| nu [GHz] | flux [erg/cm2/s] | err |\n|---|---|---|\n| 1 | 2e-12 | 1e-13 |\n| 2 | 3e-12 | 2e-13 |\n```',
  'nu [GHz] & flux [erg/cm2/s] & err \\\\\n\\hline\n1 & $2\\times10^{-12}$ & 1e-13 \\\\\n2 & 3e-12 & 2e-13 \\\\\n',
  'nu[GHz] flux[erg/cm2/s] flux_lo flux_hi\n1 2e-12 1.9e-12 2.1e-12 # first night\n2 3e-12 2.8e-12 3.2e-12\n',
  'log10(nu/Hz),log10(nuFnu [erg/cm2/s]),err\n9,-11.698970004,0.021714724\n9.301029996,-11.522878745,0.028952965\n',
  'name,nu [GHz],flux [erg/cm2/s],err\na,1,2e-12,1e-13\nb,2,3e-12,2e-13\nTotal,3,5e-12,3e-13\n',
])('reads %j', (text) => expect(pointsIn(text)).toEqual(ONE));

test('a blank cell in lined-up columns is found by its place', () => {
  const text =
    'nu[GHz]  flux[erg/cm2/s]  err    limit\n1        2e-12            1e-13  nan\n2                                3e-12\n3        2e-12            1e-13  nan\n';
  expect(pointsIn(text)[1]).toEqual([2e9, 3e-12]);
});

describe('the unit tells the quantity', () => {
  const [nu, keV] = [(1e-9 * TEV_ERG) / H_ERG_S, 1e-9 * TEV_ERG];
  test.for([
    ['Jy', nu * 1e-23],
    ['µJy', nu * 1e-29],
    ['W m-2', 1e3],
    ['W/m2/Hz', nu * 1e3],
    ['1/cm2/s/keV', keV],
    ['cm^{-2}.s^{-1}.keV^{-1}', keV],
    ['ph cm**(-2) s**(-1) keV**(-1)', keV],
    ['1e-13 keV-1 m-2 s-1', 1e-17 * keV],
    ['keV cm-2 s-1 keV-1', keV],
    ['keV2 (Photons cm-2 s-1 keV-1)', keV],
    ['erg s-1 cm-2 Angstrom-1', (1e8 * C_CM_PER_S) / nu],
  ])('%s', ([unit, nufnu]) => {
    expect(pointsIn(`E [keV],flux [${unit}]\n1,1\n`)).toEqual([[rounded(nu), rounded(nufnu), null, null]]);
  });

  test('wavelengths', () => expect(pointsIn('lambda [um],flux [W m-2]\n2.99792458,1\n')[0][0]).toBe(1e14));

  test('a source-frame table of JetSeT is brought to the observer', () => {
    expect(luminosityDistanceCm(0.593) / 1.105421991e28).toBeCloseTo(1, 6); // astropy's Planck13
    const text = fixture('jetset-log.ecsv')
      .toString()
      .replace('restframe: obs', 'restframe: src')
      .replaceAll('erg / (s cm2)', 'erg / s');
    const [[source], [observed]] = [text, fixture('jetset-log.ecsv')].map(
      (each) => readFluxPoints(each).points,
    );
    expect(source.nu_hz / observed.nu_hz).toBeCloseTo(1 / 1.1, 12);
    expect((source.nufnu * 4 * Math.PI * luminosityDistanceCm(0.1) ** 2) / observed.nufnu).toBeCloseTo(1, 12);
  });
});

describe('what is open is asked, and the answer settles it', () => {
  const sphere = 4 * Math.PI * (1e3 * PC_CM) ** 2;
  test.for([
    ['no header', ROWS, { columns: { x: 0, y: 1, err: 2 }, xUnit: 'GHz', yUnit: 'erg cm-2 s-1' }, ONE[0]],
    ['no units', `nu flux err\n${ROWS}`, { xUnit: 'GHz', yUnit: 'erg cm-2 s-1' }, ONE[0]],
    [
      'an unnamed column',
      `# nu [GHz], flux [erg/cm2/s]\n${ROWS}`,
      { columns: { x: 'nu', y: 'flux', err: 2 } },
      ONE[0],
    ],
    [
      'an unclear error',
      `nu[GHz] flux[erg/cm2/s] total_error\n${ROWS}`,
      { columns: { x: 0, y: 1, err: 2 } },
      ONE[0],
    ],
    [
      'two fluxes',
      `nu[GHz] a[erg/cm2/s] b[erg/cm2/s]\n${ROWS}`,
      { columns: { x: 0, y: 2 } },
      [1e9, 1e-13, null, null],
    ],
    ['logarithms', 'nu[Hz] flux[erg/cm2/s]\n9 -12\n', { log: 'both' }, [1e9, 1e-12, null, null]],
    ['a comma', 'nu [GHz];flux [erg/cm2/s]\n1,500;2\n', { decimal: 'comma' }, [1.5e9, 2, null, null]],
    ['a luminosity', `nu[GHz] nuLnu[erg/s]\n1 ${sphere}\n`, { distance: '1 kpc' }, [1e9, 1, null, null]],
    [
      'a flux in a bin',
      `e_min[Hz] e_max[Hz] flux[erg/cm2/s]\n1e9 4e9 ${Math.log(4)}\n`,
      { integrated: true },
      [2e9, 1, null, null],
    ],
    [
      'lengths named as ends',
      'nu[GHz] flux[erg/cm2/s] flux_lo flux_hi\n1 2e-12 1e-13 1e-13\n',
      { columns: { x: 0, y: 1, err_lo: 2, err_hi: 3 } },
      ONE[0],
    ],
    [
      'a limit on every row',
      'nu[GHz] flux[erg/cm2/s] flux_err flux_ul\n1 2e-12 1e-13 3e-12\n',
      { tsThreshold: 4 },
      ONE[0],
    ],
    ['a brightness', 'nu[GHz] flux[MJy/sr]\n1 1\n', { yUnit: 'Jy' }, [1e9, 1e-14, null, null]],
  ])('%s', ([, text, answer, point]) => {
    const question = readFluxPoints(text);
    expect([question.kind, question.needs.toSorted()]).toEqual(['question', Object.keys(answer).sort()]);
    expect(question.preview.rows.length).toBeGreaterThan(0);
    expect(pointsIn(text, answer)[0]).toEqual(point);
  });

  test('the guess for bare logarithms gives points to preview', () => {
    const text = '24.2 -12.5 0.3\n25.2 -12.6 0.6\n';
    expect(pointsIn(text, readFluxPoints(text).suggested)[0].slice(0, 2)).toEqual(
      [10 ** 24.2, 10 ** -12.5].map(rounded),
    );
  });
});

test('each skipped row has its line and its reason', () => {
  const text =
    'nu [GHz],flux [Jy],err,ul\nabout 1,2,1,0\n2,3,1,0\n-1,3,1,0\n4,nan,nan,0\n5,-99,-99,0\n6,1,1,maybe\n7,#DIV/0!,1,0\n8,-0.5,1,0\n9,1,1,0,7\n';
  const { points, skipped } = readFluxPoints(text, { columns: { x: 0, y: 1, err: 2, is_limit: 3 } });
  expect(points.map(({ nu_hz }) => nu_hz)).toEqual([2e9, 8e9]);
  expect(skipped.map(({ line, reason }) => `${line} ${reason}`)).toEqual([
    '2 "about 1" in "nu" is not a number',
    '4 its frequency, energy or wavelength is not a finite number above zero',
    '5 it has neither a flux nor an upper limit',
    '6 its flux is not above zero',
    '7 "maybe" in "ul" is neither true nor false',
    '8 "#DIV/0!" in "flux" is not a number',
    '10 it has 5 cells, and the table has 4 columns',
  ]);
});

test('faint fluxes beside limits are limits, and a significance is no error', () => {
  expect(pointsIn('nu[GHz] flux[W/m2] flux_err flux_ul significance\n1 2 0.9 4 2.2\n')).toEqual([
    [1e9, 4000],
  ]);
  expect(pointsIn('nu[GHz] flux[W/m2] flux_errn flux_errp sigma\n1 2 nan nan 7\n')).toEqual([
    [1e9, 2000, null, null],
  ]);
});

test('a first row of NaN under a declared header is listed too', () => {
  const text = fixture('gadf.ecsv')
    .toString()
    .replace(/^0\.5 .*$/m, (row) => row.replace(/\S+/g, 'nan'));
  const { points, skipped } = readFluxPoints(text);
  expect([points.length, skipped.map(({ reason }) => reason)]).toEqual([
    3,
    ['its frequency, energy or wavelength is missing'],
  ]);
});

test.for([
  '$(1.2^{+0.3}_{-0.2}) \\times 10^{-12}$',
  '$1.2_{-0.2}^{+0.3}\\times10^{-12}$',
  '(1.2 +0.3 −0.2)e-12',
  '(1.2+0.3/-0.2)E-12',
])('the cell %s holds both errors', (cell) => {
  expect(pointsIn(`nu [Hz] & flux [erg/cm2/s]\n1e9 & ${cell}\n`)).toEqual([[1e9, 1.2e-12, 2e-13, 3e-13]]);
});

test('a power that may belong to one error alone is not guessed at', () => {
  const { skipped } = readFluxPoints('nu [Hz],flux [erg/cm2/s]\n1e9,1e-12\n2e9,1.2 +0.3 -0.2e-12\n');
  expect(skipped.map(({ line }) => line)).toEqual([3]);
});

test.for(['type', 'notes', 'label'])('"UL" marks a limit in a column called %s', (name) => {
  expect(pointsIn(`nu [Hz],flux [erg/cm2/s],err,${name}\n1e9,2e-12,1e-13,det\n2e9,3e-12,1e-13,UL\n`)).toEqual(
    [
      [1e9, 2e-12, 1e-13, 1e-13],
      [2e9, 3e-12],
    ],
  );
});

test('JSON records are read, and their units are asked for like any others', () => {
  expect(pointsIn('[{"freq [GHz]": 1.25, "flux [Jy]": 2, "err": null}]')).toEqual([
    [1.25e9, 2.5e-14, null, null],
  ]);
  expect(readFluxPoints('[{"nu": 1e9, "nufnu": 1e-12}]').needs).toEqual(['xUnit', 'yUnit']);
  expect(() => readFluxPoints('{"nu": [1, 2]}')).toThrow(/a list of objects/);
});

test('a last row that is cut off is not read as a smaller number', () => {
  const { points, skipped } = readFluxPoints('nu [GHz],flux [erg/cm2/s],err\n1,2e-12,1e-13\n2,3e-1');
  expect([points.length, skipped[0].line]).toEqual([1, 3]);
});

test.for([
  ['', /is empty/],
  ['nu [Hz],flux [Jy]\n', /no line holds two numbers/],
  ['PK\x03\x04abc', /save the sheet as CSV/],
  [`E[TeV] flux[Jy] err\n${ROWS}E[GeV] flux[Jy] err\n${ROWS}`, /line 4 starts another table/],
  [fixture('likelihood.fits').subarray(0, 5800), /cut off/],
  [fixture('vizier.vot').subarray(0, 700), /cut off/],
  [fixture('vizier.vot').toString().replaceAll('TABLEDATA', 'BINARY2'), /in another file/],
  [gzipSync(Buffer.alloc(33 * 2 ** 20)), /limit of 32 MiB/],
  ['\r'.repeat(2e6), /more rows than the limit/],
  [`<VOTABLE><a ${'b '.repeat(30_000)}/></VOTABLE>`, /a tag is longer than the limit/],
  [`# %ECSV 1.0\n# datatype:\n# - ${'['.repeat(3900)}\n1 2\n`, /declares no columns/],
  ['1 2\n'.repeat(200_001), /more rows than the limit/],
  [`${'1 '.repeat(1001)}\n`, /more columns than the limit/],
])('refuses bad input %#, naming the file and the cause', ([source, cause]) => {
  expect(() => readFluxPoints(source, {}, 'sed.dat')).toThrow(new RegExp(`^sed\\.dat: .*${cause.source}`));
});

test('a prefix that stands apart from Jy is read, unless it could be milli or mega', () => {
  const table = (unit) => `Freq GHz,Flux ${unit},Err ${unit}\n1,100,10\n2,50,5\n`;
  expect(pointsIn(table('m Jy'))[0]).toEqual([1e9, 1e-15, 1e-16, 1e-16]);
  expect(pointsIn(table('U Jy'))[0]).toEqual([1e9, 1e-18, 1e-19, 1e-19]);
  expect(readFluxPoints(table('M Jy')).cause).toContain('"M Jy"');
});
