/** The three rules of the reader: account for everything, check sense, and suggest only what the file supports. */
import { describe, expect, test } from 'vitest';
import { asked, fluxesIn, read } from '../testing/readings.ts';
import { readFluxPoints } from './read.ts';

const ROWS = '\n1,16,1.6\n2,15,1\n';
const RADIO = 'nu [GHz],S [Jy],err';

describe('a scale', () => {
  test.for([
    'Flux [erg/cm2/s] (x10^-12),err',
    'Flux/1e-12 [erg/cm2/s],err',
    'Flux [1e-12] [erg/cm2/s],err',
    'flux[erg/cm2/s]*1e-12,err',
    'Flux (1E-12 erg/s/cm^2),Error',
    'Flux (10⁻¹²) (erg cm⁻² s⁻¹),Error (10⁻¹²)',
    'Flux [erg/cm2/s],err\n,x 10^-12,x 10^-12',
    'Flux,err\n(TeV),(10$^{-12}$ erg cm$^{-2}$ s$^{-1}$),(10$^{-12}$ erg cm$^{-2}$ s$^{-1}$)',
  ])('in %j is applied', (heading) =>
    expect(fluxesIn(`E [TeV],${heading}${ROWS}`)[0]).toEqual([1.6e-11, 1.6e-12, 1.6e-12]),
  );

  test('of the errors alone replaces that of the flux', () => {
    expect(fluxesIn(`E [TeV],Flux [1e-12 erg/cm2/s],err (10^-13)${ROWS}`)[0]).toEqual([
      1.6e-11, 1.6e-13, 1.6e-13,
    ]);
  });

  test('with no unit stays when the unit is given', () => {
    for (const yUnit of ['erg/cm2/s', '1e-12 erg/cm2/s'])
      expect(fluxesIn(`E [TeV],Flux (10^-12),err${ROWS}`, { yUnit })[0]).toEqual([1.6e-11, 1.6e-12, 1.6e-12]);
  });

  test.for([
    'E [TeV],Flux x 10^12 [erg/cm2/s],err',
    'E [TeV],Flux [10^12 erg/cm2/s],err',
    'E [TeV],10^12 Flux [erg/cm2/s],err',
    'E [TeV],F_-12 [erg/cm2/s],err',
    'nu [GHz],Flux (x1000) [Jy],err',
    'nu [GHz],flux in thousands [Jy],err',
    '# fluxes are in units of 1e-12\nE [TeV],Flux [erg/cm2/s],err',
    `# All flux densities are in mJy\n${RADIO}`,
  ])('that is open in %j is asked about', (heading) =>
    expect(asked(heading + ROWS, ['yUnit']).kind).toBe('question'),
  );
});

describe('a column that could change a value is asked about, and named once the columns are chosen', () => {
  test.for([
    ['flag', 0, 1],
    ['quality', 'A', 'C'],
    ['mask', 'True', 'False'],
    ['nondetection', 0, 1],
    ['confused', 'no', 'yes'],
    ['scale', 0.001, 0.01],
    ['f_S', '', 'a'],
    ['comment', '', 'do not use'],
  ])('%s', ([name, first, second]) => {
    const text = `${RADIO},${name}\n1,2,0.1,${first}\n2,3,0.1,${second}\n`;
    const { cause, suggested } = asked(text, ['columns']);
    expect(cause).toContain(`"${name}"`);
    expect(read(text, suggested).notes).toContain(cause);
  });

  test('any other is named', () => {
    expect(read(`${RADIO},size,weather\n1,2,0.1,3,dry\n2,3,0.1,4,wet\n`).notes).toEqual([
      'Columns that are not read: size, weather (dry, wet).',
    ]);
  });
});

describe('rows that may not belong together', () => {
  const blocks = (title, rows = '3,1,0.1\n4,2,0.1') => `${RADIO}\n1,2,0.1\n2,3,0.1\n${title}\n${rows}\n`;

  test.for([
    '# now in mJy',
    '# MHz',
    '# x 1e-3',
    '# log10 from here',
    '# residuals',
    '# PKS 2155-304',
    'Values in mJy,,',
    '# H.E.S.S., 1-10 TeV',
  ])('after %j are asked about', (title) =>
    expect(asked(blocks(title), ['select']).choices.select.map(({ value }) => value)).toEqual([
      'block=1',
      'block=2',
      'all',
    ]),
  );

  test('a block that repeats the energies is asked about, with or without a gap', () => {
    for (const gap of ['\n\n', ''])
      expect(
        asked(`${RADIO}\n1,2,.1\n2,3,.1\n3,3,.1\n${gap}1,1.01,.05\n2,0.98,.03\n3,1,.03\n`, ['select']).cause,
      ).toMatch(/repeats the energies/);
  });

  test('a harmless title is named, and one of limits is understood', () => {
    expect(read(blocks('# VLA at 3 GHz and up')).notes.join()).toContain('"VLA at 3 GHz and up"');
    const { points } = read(blocks('# 99% upper limits', '3,1,'));
    expect(points.map(({ upper_limit, confidence }) => [upper_limit, confidence])).toEqual([
      [false, undefined],
      [false, undefined],
      [true, 0.99],
    ]);
  });

  test.for(['source', 'object', 'name'])('several sources under %j are a choice', (name) => {
    const text = `${name},${RADIO}\nEast,1,2,.1\nEast,2,3,.1\nWest,1,1,.1\n`;
    expect(asked(text, ['select']).cause).toContain('"East", "West"');
    expect(fluxesIn(text, { select: `${name}=west` })).toEqual([[1e-14, 1e-15, 1e-15]]);
    expect(read(text, { select: 'all' }).points).toHaveLength(3);
    expect(() => readFluxPoints(text, { select: `${name}=Wets` })).toThrow(/did you mean "West"/);
  });

  test('so are several spectra, each at its own time', () => {
    const text = `mjd,${RADIO}\n55000,1,2,.1\n55000,2,3,.1\n55009,1,1,.1\n55009,2,1,.1\n`;
    asked(text, ['select']);
    expect(read(text, { select: 'mjd=55009' }).points.map(({ mjd_min }) => mjd_min)).toEqual([55009, 55009]);
  });

  test('whole numbers in the first column are row numbers only if the last heading shows it', () => {
    expect(fluxesIn(`${RADIO}\n1,2,0.1,VLA\n2,3,0.1,VLA\n3,3,0.1,GBT\n`)[0]).toEqual([2e-14, 1e-15, 1e-15]);
    expect(fluxesIn(`${RADIO},survey\n3,1,2,0.1,A\n4,2,3,0.1,B\n9,3,3,0.1,C\n`)[0]).toEqual([
      2e-14, 1e-15, 1e-15,
    ]);
    asked(`${RADIO},who\n3,1,2,0.1,A\n4,2,3,0.1,B\n9,3,3,0.1,C\n`, ['columns']);
  });
});

describe('sense', () => {
  test.for([-1, -99, -999, -9.99, 999, 9999])('an error of %d is none', (error) => {
    expect(fluxesIn(`${RADIO}\n1,2,0.1\n2,3,${error}\n`)[1]).toEqual([6e-14, null, null]);
  });

  test.for(['-99,30', '-999,-999', '9999,9999'])('the flux %s is none', (cells) => {
    expect(readFluxPoints(`${RADIO}\n1,2,0.1\n2,${cells}\n`).skipped.map(({ line }) => line)).toEqual([3]);
  });

  test.for([
    ['err\n1,1e-12,0.2\n2,1e-12,0.3', 'columns'],
    ['err\n1,1e-12,1e-13\n2,1e-12,2\n3,1e-12,1e-13', 'columns'],
    ['err [1e-12 erg/cm2/s]\n1,1e-12,1e-13\n2,1e-12,1e-13', 'columns'],
    ['err\n1,1e-12,1e-13\n2,1e-12,0', 'zeroError'],
    ['err\n1,1e-12,1e-13\n# Errors are at 90% confidence.', 'errorLevel'],
  ])('the errors of %j are asked about', ([rest, need]) =>
    expect(asked(`E [TeV],flux [erg/cm2/s],${rest}\n`, [need]).kind).toBe('question'),
  );

  test.for([
    ['rel_err', '0.1', [2e-15, 2e-15]],
    ['err_pct', '10', [2e-15, 2e-15]],
    ['err [mJy]', '200', [2e-15, 2e-15]],
    ['err (2 sigma)', '0.4', [2e-15, 2e-15]],
    ['90% error', '0.16448536', [1e-15, 1e-15]],
    ['lo,hi', '1.9,2.2', [1e-15, 2e-15]],
    ['+,-', '0.2,-0.1', [1e-15, 2e-15]],
    ['size,size_err,S_err', '5,3,0.1', [1e-15, 1e-15]],
  ])('the errors under %j', ([heading, cells, errors]) =>
    expect(fluxesIn(`nu [GHz],S [Jy],${heading}\n1,2,${cells}\n`)).toEqual([[2e-14, ...errors]]),
  );

  test('errors that bracket the flux in many rows are the ends of the bars', () => {
    const rows = Array.from({ length: 12 }, (_, i) => `${i + 1},2,1.9,2.2\n`).join('');
    expect(fluxesIn(`nu [GHz],S [Jy],errn,errp\n${rows}`)[0]).toEqual([2e-14, 1e-15, 2e-15]);
  });

  test.for([
    ['wavelength [GHz],flux [Jy]', 'xUnit'],
    ['energy [um],flux [Jy]', 'xUnit'],
    ['E [TeV],E^2 dN/dE [cm-2 s-1 TeV-1]', 'yUnit'],
    ['E [TeV],dN/dE [erg cm-2 s-1]', 'yUnit'],
    ['nu [GHz],nuFnu [Jy]', 'yUnit'],
    ['nu [GHz],flux density [W m-2]', 'yUnit'],
    ['rest frequency [GHz],flux [Jy]', 'columns'],
    ['nu [GHz],model [Jy]', 'columns'],
  ])('the heading %j is asked about', ([heading, need]) =>
    expect(readFluxPoints(`${heading}\n1,2\n2,3\n`).needs).toContain(need),
  );
});

describe('suggestions', () => {
  test('bare numbers suggest no unit, and settle no column', () => {
    const { suggested, known } = asked('1.4 820 41\n4.85 432 20\n', ['columns', 'xUnit', 'yUnit']);
    expect([suggested.xUnit, suggested.yUnit, known.columns]).toEqual([undefined, undefined, {}]);
  });

  test('a comment suggests its units', () => {
    const { suggested } = asked('# frequency in GHz, flux density in mJy\nfreq flux\n1.4 820\n', [
      'xUnit',
      'yUnit',
    ]);
    expect(suggested).toMatchObject({ xUnit: 'GHz', yUnit: 'mJy' });
  });

  test('a luminosity suggests no distance', () =>
    expect(asked('nu [Hz],L [erg/s]\n1e9,1e33\n', ['distance']).suggested.distance).toBeUndefined());
});

test.for([
  'µJy',
  'μJy',
  'uJy',
  'muJy',
  'mu Jy',
  'microJy',
  'micro-Jy',
  'microjansky',
  '$\\mu$Jy',
  '{mu}Jy',
  'ÂµJy',
  '1e-6 Jy',
])('%s is a microjansky', (unit) =>
  expect(fluxesIn(`nu [GHz],S (${unit})\n1,2\n`)).toEqual([[2e-20, null, null]]),
);

test.for([
  ['1.2 (0.3)', [1.2, 0.3, 0.3]],
  ['1.23(12)', [1.23, 0.12, 0.12]],
  ['1.2(3)e-12', [1.2e-12, 3e-13, 3e-13]],
  ['1.2(-12)', [1.2e-12, null, null]],
  ['1.2 ± 0.3e-12', [1.2e-12, 3e-13, 3e-13]],
  ['0.012 ± 3e-05', [0.012, 3e-5, 3e-5]],
  ['0.012 ± 3 × 10^-5', [0.012, 3e-5, 3e-5]],
  ['12 ± 10%', [12, 1.2, 1.2]],
  ['$1.2 \\pm 0.5_{\\rm sys} \\pm 0.3_{\\rm stat}$', [1.2, 0.3, 0.3]],
  ['$1.2^{+0.3}_{-0.2}$(stat)$^{+0.5}_{-0.4}$(sys)', [1.2, 0.2, 0.3]],
  ['1.2 ± 0.1†', [1.2, 0.1, 0.1]],
  ['1.2 10^-3', [0.0012, null, null]],
  ['$<10^{-12}$', ['<', 1e-12]],
  ['$\\lesssim 0.5$', ['<', 0.5]],
  ['≥ 2', ['>', 2]],
])('the cell %s', ([cell, flux]) =>
  expect(fluxesIn(`nu [GHz]\tflux [erg/cm2/s]\n1\t${cell}\n`)).toEqual([flux]),
);

test.for([
  'Frequency Flux Error\n1.4 GHz 1.2 Jy 0.1 Jy\n325 MHz 900 mJy 200 mJy\n',
  'freq,unit,flux,err,flux_unit\n1.4,GHz,1.2,0.1,Jy\n325,MHz,900,200,mJy\n',
])('each row of %j has its own units', (text) =>
  expect(fluxesIn(text)).toEqual([
    [1.68e-14, 1.4e-15, 1.4e-15],
    [2.925e-15, 6.5e-16, 6.5e-16],
  ]),
);

describe('a first row with no energy', () => {
  const HEADING = 'energy [TeV],flux [erg cm-2 s-1],flux_err [erg cm-2 s-1]';
  const REST = '2,2e-11,2e-12\n3,1e-11,1e-12\n';

  test.for([',3e-11,3e-12', 'oops,3e-11,3e-12', ',1e-11,1e-12', 'n/a,3e-11,'])(
    '%j is skipped, and is no heading',
    (row) => {
      expect(readFluxPoints(`${HEADING}\n${row}\n${REST}`)).toMatchObject({
        points: [{ nufnu: 2e-11 }, { nufnu: 1e-11 }],
        skipped: [{ line: 2, text: expect.stringContaining('e-11') }],
      });
    },
  );

  test('leaves the question to name the columns as the file does', () => {
    const { cause } = asked(`energy,nuFnu,err\n,3e-11,3e-12\n${REST}`, ['xUnit', 'yUnit']);
    expect(cause).not.toContain('3e-11');
  });

  test('is a line of scales where the numbers beneath are of another size', () => {
    expect(fluxesIn(`${HEADING}\n,1e-12,1e-12${ROWS}`)[0]).toEqual([1.6e-11, 1.6e-12, 1.6e-12]);
  });
});

test.for([
  ['reference_id: 2020ApJ...894...51A', '2020ApJ...894...51A'],
  ['reference: Tanaka et al. 2008', 'Tanaka et al. 2008'],
  ['reference: 2000 GeV', undefined],
])('the keyword %j gives the citation %j', ([keyword, citation]) => {
  const columns = '# - {name: e_ref, unit: TeV}\n# - {name: e2dnde, unit: erg cm-2 s-1}';
  const text = `# %ECSV 0.9\n# ---\n# datatype:\n${columns}\n# meta: !!omap\n# - ${keyword}\ne_ref e2dnde\n1 1e-11\n`;
  expect(read(text).citation).toBe(citation);
});
