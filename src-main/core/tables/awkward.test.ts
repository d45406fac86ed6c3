/** Made-up files in the layouts that people really have. Each was once misread, or refused for the wrong cause. */
import { describe, expect, test } from 'vitest';
import { readFluxPoints } from './flux/read.ts';
import { asked, fixture, fluxesIn, read, rounded } from './testing/readings.ts';
import { readUserTable } from './user-table.ts';

const file = (name) => fixture(`awkward/${name}`);
const XSPEC = { xUnit: 'keV', yUnit: 'keV cm-2 s-1' };
const ANSWERS = {
  'bar-ends.txt': [/ends of the bars/, { columns: { x: 0, y: 1, y_min: 2, y_max: 3 } }],
  'zero-error-limit.dat': [/may mark an upper limit/, { zeroError: 'limit' }],
  'unit-hint.qdp': [/what was plotted/, XSPEC],
  'qdp-panels.qdp': [/what was plotted/, XSPEC],
};

describe('the files of expected.json', () => {
  const withPoints = Object.entries(JSON.parse(file('expected.json'))).filter(
    ([name, { first }]) => first && !name.endsWith('.npy'),
  );

  test.for(withPoints)('%s', ([name, expected]) => {
    const [cause, answer] = ANSWERS[name] ?? [];
    if (cause) expect(asked(file(name), Object.keys(answer)).cause).toMatch(cause);
    const points = read(file(name), answer).points.filter(({ masked }) => !masked);
    expect(points).toHaveLength(expected.points);
    expect(rounded(points[0], 4)).toMatchObject(rounded(expected.first, 4));
    expect(points.filter(({ upper_limit }) => upper_limit)).toHaveLength(expected.upper_limits ?? 0);
  });

  test.for([
    ['mixed-rows.fits', /component \(nebula, pulsar\)/],
    ['masked-row.fits', /"mask_safe" is false in 1 row/],
    ['light-curve.fits', /a light curve: every row has the same energy and its own time/],
    ['qdp-panels.qdp', /ratio or residual panel/, XSPEC],
  ])('%s has a note', ([name, note, options]) =>
    expect(read(file(name), options).notes.join(' ')).toMatch(note),
  );

  test('what is suggested is what the file supports', () => {
    expect(readFluxPoints(file('unit-hint.qdp')).suggested).toMatchObject(XSPEC);
    expect(readFluxPoints(file('bar-ends.txt')).suggested.columns).toEqual(
      ANSWERS['bar-ends.txt'][1].columns,
    );
    expect(asked(file('name-unit-clash.xml'), ['xUnit']).cause).toMatch(
      /"Frequency" has the unit um, a length.*14000 Hz/,
    );
    expect(() => readFluxPoints(file('fermipy-npy.npy'))).toThrow(/a NumPy file: use the sed.fits/);
  });
});

const RADIO = [
  [1.2e-14, 3e-15, 3e-15],
  [1.8e-14, 4e-15, 4e-15],
];
const TEV = [
  [1.2e-11, 3e-12, 3e-12],
  [9e-12, 2e-12, 2e-12],
];
const GADF = [1.6022e-11, 1.6022e-12, 1.6022e-12];
const SURVEY = [
  [1.148e-14, 5.74e-16, 5.74e-16],
  [2.0952e-14, 9.7e-16, 9.7e-16],
  [4.5e-14, 3e-15, 3e-15],
];
const ARRAY = [
  [1.2e-14, 1e-15, 1e-15],
  [1.8e-14, 2e-15, 2e-15],
  [2.4e-14, 3e-15, 3e-15],
];

test.for([
  [
    'scale-in-heading.csv',
    [
      [1.9226e-12, 4.8065e-13, 4.8065e-13],
      [1.442e-12, 3.2044e-13, 3.2044e-13],
    ],
  ],
  ['scale-after.csv', Array(2).fill([1.6e-11, 1.6e-12, 1.6e-12])],
  [
    'errn-undefined.ecsv',
    [
      [1.6022e-11, 1.442e-12, 1.7624e-12],
      [1.442e-11, 8.6518e-12, 1.0094e-11],
    ],
  ],
  ['error-minus-one.csv', [TEV[0], [9e-12, null, null], TEV[1]]],
  ['percent-column.csv', [RADIO[0], [1.8e-14, 1.8e-15, 1.8e-15]]],
  ['percent-cells.csv', [RADIO[0], [1.8e-14, 1.8e-15, 1.8e-15]]],
  ['detected.csv', [['<', 1.2e-11], TEV[1]]],
  ['cds-other-limit.vot', SURVEY],
  ['ucd-staterror.vot', SURVEY],
  [
    'vizier.tsv',
    [
      [1.148e-14, 5.74e-16, 1.68e-15],
      ['>', 2.0952e-14],
      ['<', 4.5e-14],
    ],
  ],
  ['fnu-astropy.ecsv', Array(3).fill([1e-12, 1e-13, 1e-13])],
  ['bit-ul.fits', [GADF, GADF, ['<', 1.6022e-11]]],
  ['vec-err.fits', Array(3).fill([1.6022e-11, 1.6022e-12, 3.2044e-12])],
  ['binary.vot', Array(3).fill(GADF)],
  [
    'csv-extra-column.csv',
    [
      [1.2e-14, null, null],
      [1.8e-14, null, null],
    ],
  ],
  ['excel-two-line-heading.csv', ARRAY],
  ['quote-and-newline.csv', ARRAY],
  ['bracket-errors.csv', RADIO],
  ['deluxetable.tex', RADIO],
  ['units-in-cells.csv', [RADIO[0], [2.925e-15, 6.5e-16, 6.5e-16]]],
  ['shared-exponent.txt', TEV],
  ['stat-and-sys.csv', TEV],
  ['bins-with-dash.txt', TEV],
  ['bins-with-hyphen.csv', TEV],
])('%s needs no question', ([name, fluxes]) => expect(fluxesIn(file(name))).toEqual(fluxes));

test.for([
  ['significance.csv', { columns: { x: 0, y: 1 } }, [1.2e-11, null, null]],
  ['thousands.csv', { decimal: 'comma' }, [1.2e-14, 3e-15, 3e-15]],
  ['two-blocks.txt', { select: 'block=1' }, [1.2e-10, 3e-11, 3e-11]],
  ['energy-flux.ecsv', { integrated: true }, [9.9936e-12, 9.9936e-13, 9.9936e-13]],
  ['serr2.qdp', XSPEC, [3.2044e-12, 1.6022e-13, 1.6022e-13]],
  ['terr12.qdp', XSPEC, [3.2044e-12, 3.2044e-13, 1.6022e-13]],
])('%s asks', ([name, answer, first]) => {
  asked(file(name), Object.keys(answer));
  expect(fluxesIn(file(name), answer)[0]).toEqual(first);
});

test('a block whose comment changes the unit asks for that unit', () => {
  expect(asked(file('two-blocks.txt'), ['xUnit'], { select: 'block=2' }).suggested.xUnit).toBe('TeV');
  expect(rounded(read(file('two-blocks.txt'), { select: 'block=2', xUnit: 'TeV' }).points[0].nu_hz)).toBe(
    2.418e26,
  );
});

test('points keep what their file says', () => {
  const keys = (name, ...wanted) =>
    rounded(read(file(name)).points.map((point) => wanted.map((key) => point[key])));
  expect(keys('masked-dm.ecsv', 'masked')).toEqual([[null], [true], [null]]);
  expect(keys('naima-cl.ecsv', 'confidence')).toEqual([[null], [null], [0.99]]);
  expect(keys('stat-and-sys.csv', 'sys_lo', 'sys_hi')).toEqual([
    [2e-12, 2e-12],
    [1e-12, 1e-12],
  ]);
  expect(keys('bins-with-dash.txt', 'nu_min_hz', 'nu_hz', 'nu_max_hz')[0]).toEqual([
    2.418e25, 2.418e26, 2.418e27,
  ]);
  expect(read(file('plus-or-minus.txt')).points[0].mjd_min).toBeCloseTo(59218.2, 6);
});

test.for([
  ['particles-e2.csv', 'electrons', -2],
  ['particles-e2dnde.csv', 'protons', -2],
  ['particles-dlog.csv', 'electrons', -1],
  ['photons-dnde.csv', 'photons', 1],
  ['photons-ulambda.csv', 'photons', -2],
])('%s, as %s, has the slope %d', ([name, kind, slope]) => {
  const [[x0, y0], [x1, y1]] = readUserTable(file(name), kind).table;
  expect(Math.log(y1 / y0) / Math.log(x1 / x0)).toBeCloseTo(slope, 10);
});
