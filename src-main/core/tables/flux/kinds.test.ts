/** Integrals, light curves and bow-ties in plain columns. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EV_ERG, H_ERG_S, TEV_ERG } from '#core/base/constants.ts';
import { asked, read, rounded } from '../testing/readings.ts';
import { readFluxPoints } from './read.ts';

const [KEV, TEV] = [1e3 * EV_ERG, TEV_ERG].map((erg) => erg / H_ERG_S);
const X_RAYS = rounded({ nu_min_hz: 2 * KEV, nu_max_hz: 10 * KEV });

test('an integral is kept beside its νFν', () => {
  const { points } = read('E (TeV)\tFlux (ph/cm2/s)\n1 – 4\t3e-12 ± 3e-13\n>4\t<1e-12\n');
  expect(rounded(points)).toMatchObject(
    rounded([
      {
        nu_hz: 2 * TEV,
        nufnu: 4e-12 * TEV_ERG,
        nu_max_hz: 4 * TEV,
        integral: { of: 'photons', value: 3e-12, to_nufnu: (4 / 3) * TEV_ERG },
      },
      { nu_min_hz: 4 * TEV, nufnu: 4e-12 * TEV_ERG, upper_limit: true, integral: { value: 1e-12 } },
    ]),
  );
  expect(points[1].nu_max_hz).toBeUndefined();
});

describe('a light curve', () => {
  const curve = (time, cells, flux = 'F(2-10 keV) [erg/cm2/s]') =>
    `${time},${flux},err\n${cells},1e-12,1e-13\n`;

  test.for([
    ['MJD', '58849.5', 58849.5],
    ['time', '58849.5', 58849.5],
    ['HJD', '2458850.0', 58849.5],
    ['JD-2450000', '8850.0', 58849.5],
    ['Time (MJD - 58000)', '849.5', 58849.5],
    ['MET', '599572800', 58849.5],
    ['date', '2020-01-01T12:00:00Z', 58849.5],
    ['date', '2020-01-01 13:00+01:00', 58849.5],
    ['Date', '2020 Jan 1.5', 58849.5],
    ['date', '2020-01-01', 58849, 58850],
    ['mjd_start,mjd_stop', '58849,58856', 58849, 58856],
    ['MJD,MJD_err', '58849,0.5', 58848.5, 58849.5],
    ['MJD', '58849-58856', 58849, 58856],
  ])('by %s, at %s', ([time, cells, from, to = from]) => {
    const { points, lightCurve } = read(curve(time, cells));
    expect([lightCurve, ...rounded([points[0].mjd_min, points[0].mjd_max], 10)]).toEqual([true, from, to]);
    expect(rounded(points[0])).toMatchObject({ ...X_RAYS, integral: { of: 'energy', value: 1e-12 } });
  });

  test.for([
    ['phase', '0.25', 0.25, 0.25],
    ['phase', '1.25', 0.25, 0.25],
    ['phase0,phase1', '0.9,1.0', 0.9, 1],
    ['phase_min,phase_max', '0.9,0.1', 0.9, 0.1],
    ['phase,phase_err', '0,0.05', 0.95, 0.05],
    ['orbital phase', '0.1-0.2', 0.1, 0.2],
  ])('by %s, at %s', ([time, cells, phase_min, phase_max]) =>
    expect(read(curve(time, cells)).points[0]).toMatchObject({ phase_min, phase_max }),
  );

  test('takes its band from a comment, or from the user', () => {
    const text = 'mjd,flux [cm-2 s-1],flux_err,flux_ul\n55000,1e-12,1e-13,\n55001,,,2e-12\n';
    asked(text, ['band']);
    const { points } = read(`# integral fluxes above 1 TeV\n${text}`);
    expect(
      rounded(
        points.map(({ nu_min_hz, nu_max_hz, upper_limit }) => [nu_min_hz / TEV, nu_max_hz, upper_limit]),
      ),
    ).toEqual([
      [1, null, false],
      [1, null, true],
    ]);
    expect(read(text, { band: '1TeV:' }).points).toEqual(points);
    expect(rounded(read(`# above 5 TeV\n${text}`, { band: '2keV:10keV' }).points[0])).toMatchObject(X_RAYS);
    expect(() => readFluxPoints(text, { band: '1TeV' })).toThrow(/FROM:TO/);
  });

  test('at one frequency has no integral', () => {
    const text = curve('MJD', '55000', 'S [1e12 Jy]');
    asked(text, ['reference']);
    for (const { points } of [read(text, { reference: '5 GHz' }), read(text.replace('S [', 'S_5GHz ['))])
      expect(rounded([points[0].nu_hz, points[0].nufnu, points[0].integral])).toEqual([5e9, 5e-14, null]);
  });

  test('with times that could be anything asks, or is refused', () => {
    const text = 'day,freq [GHz],S [mJy]\n1,5,1\n2,5,2\n3,5,3\n';
    expect(asked(text, ['timeUnit']).cause).toMatch(/a light curve/);
    expect(read(text, { timeUnit: 'MJD-55000' }).points.map(({ mjd_min }) => mjd_min)).toEqual([
      55001, 55002, 55003,
    ]);
    asked(curve('JD', '55000.5'), ['timeUnit']);
    asked(curve('date', '43844'), ['timeUnit']);
    expect(read(curve('date', '43844'), { timeUnit: 'Excel' }).points[0].mjd_min).toBe(58862);
    expect(() => readFluxPoints(curve('date', '01/02/2024'))).toThrow(/write it as 2024-02-01/);
    expect(() =>
      readFluxPoints('date,flux [cm-2 s-1],error\n2020-01-14,2,0.3\n2020-01-19,3,0.3\nTotal,5,0.6\n'),
    ).toThrow('"Total" in "date" is no date');
  });
});

test.for([
  ['orbital phase 0.8-0.2', { phase_min: 0.8, phase_max: 0.2 }],
  ['INFC: 0.45 < φ ≤ 0.9', { phase_min: 0.45, phase_max: 0.9 }],
  ['POINTS FOR MJD=57164-57166', { mjd_min: 57164, mjd_max: 57166 }],
  ['Observed on 2020-01-01', { mjd_min: 58849, mjd_max: 58850 }],
  ['off-pulse phase 0.5-0.9', {}],
  ['periastron at MJD 53071.2, phase 0.0', {}],
  ['phases 0.1-0.2\n# and phases 0.5-0.6', {}],
])('a spectrum under the comment %j', ([comment, times]) => {
  const { nu_hz, nufnu, err_lo, err_hi, upper_limit, ...rest } = read(
    `# ${comment}\nnu [GHz],S [Jy]\n1,2\n2,3\n`,
  ).points[0];
  expect(rest).toEqual(times);
});

describe('a photon index makes a bow-tie', () => {
  test.for([
    'e_min [keV],e_max [keV],flux [erg/cm2/s],flux_err,photon_index,photon_index_err\n2,10,5e-12,3e-13,2.1,0.1',
    'Band\tFlux (10^-12 erg/cm2/s)\tΓ\n2–10 keV\t5.0 ± 0.3\t2.10 ± 0.10',
    'Gamma,err,F(2-10 keV) [erg/cm2/s],err\n2.1,0.1,5e-12,3e-13',
    'Emin [keV],Emax [keV],eflux [erg/cm2/s],err,index,index_errn,index_errp\n2,10,5e-12,3e-13,-2.1,0.05,0.15',
    '# photon index = 2.1 +/- 0.1\nEmin [keV],Emax [keV],eflux [erg/cm2/s],err\n2,10,5e-12,3e-13',
  ])('%j', (text) => {
    const { points, bowTies } = read(`${text}\n`);
    expect([points, rounded(bowTies)]).toEqual([
      [],
      [{ ...X_RAYS, flux: { of: 'energy', value: 5e-12, error: 3e-13 }, index: { value: 2.1, error: 0.1 } }],
    ]);
  });

  test('a log-parabola asks for its logarithm', () => {
    const text =
      'E0 [TeV],N0 [cm-2 s-1 TeV-1],N0_err,alpha,alpha_err,beta,beta_err\n2,3e-12,1e-13,2.3,0.1,0.2,0.05\n';
    asked(text, ['curvatureLog']);
    expect(rounded(read(text, { curvatureLog: 'log10' }).bowTies)).toEqual(
      rounded([
        {
          nu_ref_hz: 2 * TEV,
          flux: { of: 'nufnu', value: 12e-12 * TEV_ERG, error: 4e-13 * TEV_ERG },
          index: { value: 2.3, error: 0.1 },
          curvature: { value: 0.2 / Math.LN10, error: 0.05 / Math.LN10 },
        },
      ]),
    );
  });

  test('a cut-off, or a radio index, is asked about', () => {
    asked('E0 [TeV],N0 [cm-2 s-1 TeV-1],index,index_err,E_cut [TeV]\n1,3e-12,2.3,0.1,10\n', ['columns']);
    asked('nu [GHz],S [Jy],spectral index,err\n1,3,-0.5,0.1\n', ['columns']);
  });

  test('an index with no error places the point, and is named', () => {
    const { points, notes } = read('Emin [keV],Emax [keV],eflux [erg/cm2/s],Photon index\n1,4,3e-12,1\n');
    expect(rounded(points[0].nufnu)).toBe(2e-12);
    expect(notes.join()).toMatch(/"Photon index" has no error/);
  });

  test('a light curve keeps its points, and counts each flux once', () => {
    const rows = [0, 1, 2].map((day) => `5500${day},1e-7,1e-8,2.1,0.1\n`).join('');
    const { points, bowTies, lightCurve } = read(
      `mjd,flux (0.1-100 GeV) [cm-2 s-1],err,index,index_err\n${rows}`,
    );
    expect([lightCurve, points.length, bowTies.map(({ flux, index }) => [flux.error, index.error])]).toEqual([
      true,
      3,
      Array(3).fill([0, 0.1]),
    ]);
  });
});

// Published files are not part of the project. GALSED_SOURCES names a folder with ls5039/ and hessj0632/ in it.
const folder = process.env.GALSED_SOURCES;

describe.skipIf(!folder)('published binaries', () => {
  const file = (name) => readFileSync(join(folder, name));

  test('each ECSV file is read with no question, and all but two have a time or a phase', () => {
    const names = ['ls5039', 'hessj0632'].flatMap((name) =>
      readdirSync(join(folder, name)).map((each) => `${name}/${each}`),
    );
    const readings = names.filter((name) => name.endsWith('.ecsv')).map((name) => [name, read(file(name))]);
    expect(
      readings.filter(([, { lightCurve }]) => lightCurve).map(([, { points }]) => points.length),
    ).toEqual([160, 47, 273]);
    expect(
      readings
        .filter(([, { points }]) => (points[0].mjd_min ?? points[0].phase_min) === undefined)
        .map(([name]) => name),
    ).toEqual(['ls5039/hess_inferior.ecsv', 'ls5039/hess_superior.ecsv']);
  });

  test.for([
    ['hess', { yUnit: '1e-12 cm-2 s-1 TeV-1', reference: '1 TeV' }, 'nufnu'],
    ['suzaku', { yUnit: '1e-12 erg cm-2 s-1', band: '1-10 keV' }, 'energy'],
  ])('%s_by_phase.txt gives ten bow-ties', ([name, answers, of]) => {
    const bytes = file(`ls5039/${name}_by_phase.txt`);
    asked(bytes, ['yUnit']);
    asked(bytes, [Object.keys(answers)[1]], { yUnit: answers.yUnit });
    expect(read(bytes, answers).bowTies.map(({ flux, phase_min }) => [flux.of, phase_min])).toEqual(
      Array.from({ length: 10 }, (_, i) => [of, i / 10]),
    );
  });
});
