import { describe, expect, it } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { fitFigure, medianSpectrum } from './fit.ts';
import { lightCurveFigure, tracksOf } from './light-curves.ts';
import { automaticLimits, outOfView } from './limits.ts';
import { DEFAULT_UNITS } from './spectral-axes.ts';
import { colourOf, DARK, LIGHT } from './style.ts';

const options = { ...DEFAULT_UNITS, components: true, neutrinos: 'hidden' };
const point = (nu_hz, more = {}) => ({
  nu_hz,
  nufnu: 1e-11,
  err_lo: 1e-12,
  err_hi: 1e-12,
  upper_limit: false,
  ...more,
});
const marksOf = (scene, kind, panel = 0) =>
  fitFigure({ title: '', result: undefined, ...scene }, options).panels[panel].marks.filter(
    (mark) => mark.kind === kind,
  );

describe('data on a spectrum', () => {
  it('draws bins, lower limits and the mask of the file', () => {
    const points = [
      point(10, { nu_min_hz: 5, nu_max_hz: 20 }),
      point(30, { lower_limit: true }),
      point(50, { masked: true }),
    ];
    expect(marksOf({ data: [newDataSet('a', points)] }, 'points')[0].points).toMatchObject([
      { left: 5, right: 20, faded: false },
      { lowerLimit: true },
      { faded: true },
    ]);
  });

  it('names a set as its user does, and its instruments only if it has several', () => {
    const of = (name, ...instruments) =>
      newDataSet(
        name,
        instruments.map((instrument) => point(1, { instrument })),
      );
    const data = [of('High', 'hess'), of('Low', 'hess'), of('All', 'VLA', 'XMM'), of('Old', 'VLA', 'ROSAT')];
    expect(marksOf({ data }, 'points').map(({ label }) => label)).toEqual([
      'High',
      'Low',
      'All: VLA',
      'XMM',
      'Old: VLA',
      'ROSAT',
    ]);
  });

  it('keeps the key of a style when a set is renamed or moved, and gives no two sets one key', () => {
    const [first, second] = [newDataSet('a', [point(1)]), newDataSet('a', [point(2)])];
    const keysOf = (...data) => marksOf({ data }, 'points').map(({ key }) => key);
    expect(keysOf(second, { ...first, name: 'b' })).toEqual(keysOf(first, second).toReversed());
    expect(new Set(keysOf(first, second, first)).size).toBe(3);
  });

  it('gives points no colour that a curve has', () => {
    const [nu, flux] = [Float64Array.of(1, 10), Float64Array.of(1, 1)];
    const components = { Sync: flux, SSC: flux, EC_CMB: flux, EC_FIR: flux, EC_NIR: flux };
    const result = {
      nu,
      sum: flux,
      distanceCm: 1,
      zones: [{ name: 'z', delta: 1, sum: flux, components, thermal: {} }],
    };
    const scene = { result, data: [...'abcdefgh'].map((name) => newDataSet(name, [point(2)])) };
    const [curves, points] = ['line', 'points'].map((kind) => marksOf(scene, kind));
    expect(
      points.filter(({ colour }) =>
        curves.some((curve) =>
          [LIGHT, DARK].some((theme) => colourOf(curve.colour, theme) === colourOf(colour, theme)),
        ),
      ),
    ).toEqual([]);
    expect(new Set(points.map(({ colour, symbol }) => `${colourOf(colour, LIGHT)} ${symbol % 5}`)).size).toBe(
      8,
    );
  });

  it('merges dense points for display, and leaves limits alone', () => {
    const points = [...[11, 12, 13, 14].map((nu) => point(nu)), point(15, { upper_limit: true })];
    const residuals = points.slice(0, 4).map(({ nu_hz }, i) => ({ set: 0, point: i, nu_hz, residual: 1 }));
    const scene = { data: [newDataSet('a', points)], perDecade: 5, residuals };
    const [limit, merged] = marksOf(scene, 'points')[0].points;
    expect(limit.id).toBe('0:4');
    expect([merged.left, merged.right, (merged.high - merged.y) / 1e-12]).toEqual([
      11,
      14,
      expect.closeTo(0.5),
    ]);
    expect(marksOf(scene, 'points', 1)[0].points).toMatchObject([{ y: 2 }]);
  });

  it('draws each phase’s points with that phase’s curve', () => {
    const data = [
      newDataSet('a', [point(10)]),
      newDataSet('b', [point(10)]),
      newDataSet('steady', [point(10)]),
    ];
    const spectra = [
      [0.45, 0.9],
      [0.9, 0.45],
    ].map((phases, set) => ({ set, rows: [0], phases, nufnu: Float64Array.of(set + 1, set + 1) }));
    const scene = { data, seen: { nu: Float64Array.of(1, 100), spectra } };
    const [curves, points] = ['line', 'points'].map((kind) => marksOf(scene, kind));
    expect(curves.map(({ colour, y }) => [colour, y[0]])).toEqual([
      [points[0].colour, 1],
      [points[1].colour, expect.closeTo(2)],
    ]);
    const one = { ...scene, phases: [0.9, 0.45] };
    expect(marksOf(one, 'points').map(({ label }) => label)).toEqual(['b', 'steady']);
    expect(marksOf(one, 'line')).toHaveLength(1);
  });
});

describe('a model among its data', () => {
  const [nu, bright, faint] = [
    Float64Array.of(1, 10, 100),
    ...[1e-11, 1e-20].map((flux) => new Float64Array(3).fill(flux)),
  ];
  const zone = { name: 'z', delta: 1, sum: bright, components: { Sync: bright, SSC: faint }, thermal: {} };
  const result = { nu, sum: bright, distanceCm: 1, zones: [zone] };
  const data = [newDataSet('a', [point(10)])];
  const labels = (scene) => marksOf(scene, 'line').map(({ label, entries }) => label ?? entries[0].label);

  it('leaves out of the legend a curve that is out of view, until the limits reach it', () => {
    const figure = fitFigure({ title: '', result, data, closeUp: true }, options);
    const [limits, { y }] = [automaticLimits(figure), figure.panels[0]];
    expect([...outOfView(figure, limits)]).toEqual([expect.stringContaining('SSC')]);
    expect(outOfView(figure, { ...limits, [y.id]: [1e-21, 1e-10] }).size).toBe(0);
  });

  it('shows no instant beside spectra that are all means over phases, and else names it', () => {
    const seen = { nu, spectra: [{ set: 0, rows: [0], phases: [0.45, 0.9], nufnu: bright }] };
    const scene = { result, data, seen, phase: 0.7, closeUp: true };
    expect(labels(scene)).toEqual(['Model, mean over each set’s phases']);
    expect(labels({ ...scene, data: [...data, newDataSet('steady', [point(10)])] })[0]).toBe(
      'Sum at phase 0.7',
    );
    expect(labels({ ...scene, phases: [0.45, 0.9], phase: undefined })[0]).toBe('Mean over 0.45 to 0.9');
  });

  it('has the components of the typical sample under the median', () => {
    const median = medianSpectrum({ bands: { nu, median: faint }, typical: result }, result);
    expect([median.sum, median.zones[0].components]).toEqual([faint, zone.components]);
  });
});

describe('light curves', () => {
  const row = (mjd, photons) =>
    point(1e26, {
      nufnu: 2 * photons,
      err_lo: 2e-12,
      err_hi: 2e-12,
      nu_min_hz: 1e26,
      integral: { of: 'photons', value: photons, to_nufnu: 2 },
      mjd_min: mjd,
      mjd_max: mjd,
    });
  const set = {
    ...newDataSet('lc', [row(50001, 3e-12), row(50011.2, 5e-12), row(50027, 8e-12)]),
    lightCurve: true,
  };
  const clock = { periodDays: 10, zeroMjd: 50000 };
  const drawn = (data, more = {}) =>
    lightCurveFigure({ title: '', data, tracks: tracksOf(data), ...more }).panels;
  const places = ([{ marks }]) =>
    marks[0].points.map(({ x, y }) => [x, y].map((each) => Number(each.toFixed(6))));

  it('stand by date without an orbit, in the unit of their file, and not on the spectrum', () => {
    expect(places(drawn([set]))).toEqual([
      [50001, 3],
      [50011.2, 5],
      [50027, 8],
    ]);
    expect(marksOf({ data: [set] }, 'points')).toEqual([]);
  });

  it('are folded and binned', () => {
    expect(places(drawn([set], { clock }))).toEqual([
      [0.1, 3],
      [0.12, 5],
      [0.7, 8],
    ]);
    expect(places(drawn([{ ...set, phaseBins: 4 }], { clock })).sort()).toEqual([
      [0.11, 4],
      [0.7, 8],
    ]);
    expect(places(drawn([{ ...set, phaseBins: 4 }], { clock, byDate: true }))).toHaveLength(3);
  });

  it('have the model on their own scale, and residuals beneath', () => {
    const lightCurves = [
      { set: 0, rows: [0, 1, 2], phase: Float64Array.of(0, 1), nufnu: Float64Array.of(8e-12, 8e-12) },
    ];
    const [top, beneath] = drawn([set], {
      clock,
      lightCurves,
      residuals: [{ set: 0, point: 2, model: 8e-12, residual: 4 }],
    });
    expect(top.marks[1].y[0]).toBeCloseTo(4);
    const [dated] = drawn([set], { clock, lightCurves, byDate: true });
    expect(dated.marks[1].x).toEqual([50000, 50010, 50010, 50020, 50020, 50030]);
    expect(beneath.marks[1].points).toMatchObject([{ x: expect.closeTo(0.7), y: 4 }]);
  });
});
