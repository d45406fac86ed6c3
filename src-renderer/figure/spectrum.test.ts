import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { withValues } from '#core/model/edit.ts';
import { parseModel } from '#core/model/read.ts';
import { addLight } from '../editing/sections.ts';
import { copyPart } from '../editing/structure.ts';
import { comparisonFigure } from './comparison.ts';
import { detailFigure } from './details.ts';
import { curveOf } from './draw-marks.ts';
import { fitFigure } from './fit.ts';
import { layOut } from './layout.ts';
import { freePlace, legendGroups, marksOf } from './legend.ts';
import { automaticLimits, withoutMarks } from './limits.ts';
import { readStyles, restyle } from './restyle.ts';
import { conversion, DEFAULT_UNITS, Y_UNITS } from './spectral-axes.ts';
import { spectrumFigure } from './spectrum.ts';
import { DARK, dashOf, LIGHT } from './style.ts';
import { figureToSvg } from './svg.ts';

const modelOf = (name) =>
  parseModel(readFileSync(`src-main/core/engine/testing/fixtures/${name}.galsed`, 'utf8'));
const OPTIONS = { ...DEFAULT_UNITS, components: true, neutrinos: 'overlaid' };
const PAGE = { widthMm: 88, heightMm: 70, fontPt: 8, legend: 'auto', grid: false };
const measure = (text) => 0.55 * text.length;
const svgOf = (figure) => figureToSvg(figure, automaticLimits(figure), PAGE, measure).svg;
const markOf = (figure, key, panel = 0) => figure.panels[panel].marks.find((mark) => mark.key === key);

test.each(['obs', 'src', 'blob'])('the %s frame is that of the engine', (frame) => {
  const model = modelOf('core-hadronic-beamed');
  const [exact, figure] = [
    evaluate(model, { frame }),
    spectrumFigure('', evaluate(model), { ...OPTIONS, frame }),
  ];
  for (const [key, values] of [
    ['photon sum', exact.sum],
    ['PP_gamma', exact.zones[0].components.PP_gamma],
  ]) {
    const { x, y } = markOf(figure, key);
    const peak = values.indexOf(Math.max(...values));
    expect(x[peak] / exact.nu[peak]).toBeCloseTo(1, 10);
    expect(y[peak] / values[peak]).toBeCloseTo(1, 10);
  }
});

test('a legend of many curves names each zone and each component once', () => {
  const copied = (model) => copyPart(model, model.zones[0].name);
  const model = copied(copied(modelOf('core-hadronic-beamed')));
  const names = model.zones.map(({ name }) => name);
  const figure = spectrumFigure('', evaluate(model), OPTIONS);
  const [zones, parts, neutrinos] = legendGroups(marksOf(figure)).map(({ entries }) => entries);
  expect(zones.map(({ label }) => label)).toEqual(['Total', ...names]);
  expect(parts.filter(({ key }) => key === 'part SSC')).toHaveLength(1);
  expect(neutrinos).toHaveLength(3);
  expect(svgOf(figure).match(/Synchrotron/g)).toHaveLength(1);

  const left = marksOf(withoutMarks(figure, (key) => [zones[1].key, 'part SSC'].includes(key)));
  expect(left.filter(({ group, key }) => group === names[0] || key.endsWith('.SSC'))).toEqual([]);
  expect(left.filter(({ key }) => key.endsWith('.Sync'))).toHaveLength(2);
});

test('a star, a disk and the unabsorbed sum differ by their dots', () => {
  const model = parseModel(readFileSync('resources/templates/microquasar-jet.galsed', 'utf8'));
  const figure = spectrumFigure('', evaluate(model), OPTIONS);
  const dots = ['Star', 'Disk', 'before absorption'].map((key) => dashOf(markOf(figure, key).dash, 1).join());
  expect(new Set(dots).size).toBe(3);
});

test('units: 1.602e-11 erg cm⁻² s⁻¹ at 10 TeV, and 1e-14 at 1 GHz', () => {
  const [nu, flux] = [2.417989242e27, 1.602176634e-11];
  const to = (x, y) => conversion({ frame: 'obs', x, y }, 1, 1);
  expect(to('TeV', 'erg').x(nu)).toBeCloseTo(10, 7);
  expect(to('Hz', 'TeV').y(nu, flux) / 1e-11).toBeCloseTo(1, 7);
  expect(to('Hz', 'dNdE').y(nu, flux) / 1e-13).toBeCloseTo(1, 7);
  expect(to('Hz', 'Jy').y(1e9, 1e-14)).toBeCloseTo(1, 10);
});

test.each(['source-crab', 'source-pevatron', 'source-cooled-two-zone', 'source-binary'])(
  'no two curves of %s look alike, and each of its figures can be drawn',
  (name) => {
    const result = evaluate(modelOf(name), { details: true });
    const figure = spectrumFigure(name, result, OPTIONS);
    const looks = figure.panels[0].marks.map(
      ({ colour, dash = 0 }) => `${typeof colour === 'number' ? colour % 8 : colour} ${dash}`,
    );
    expect(new Set(looks).size).toBe(looks.length);
    const details = ['particles', 'seeds', 'times', 'tau'].map((kind) =>
      detailFigure(kind, name, result, { against: 'energy', power: 2, time: 'yr' }, DEFAULT_UNITS),
    );
    for (const each of [figure, ...details]) expect(svgOf(each)).not.toMatch(/NaN|Infinity|undefined/);
  },
);

test('any values at all can be drawn, in any unit', () => {
  const flux = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -323, max: 200 }).map((n) => 10 ** n),
  );
  const property = fc.property(
    fc.array(flux, { minLength: 2, maxLength: 6 }),
    fc.constantFrom(...Y_UNITS),
    (values, y) => {
      const [sum, nu] = [Float64Array.from(values), Float64Array.from(values, (_, i) => 1e6 * 1e4 ** i)];
      const result = {
        distanceCm: 1,
        nu,
        sum,
        zones: [{ delta: 1, sum, components: { Sync: sum }, thermal: {} }],
      };
      expect(svgOf(spectrumFigure('', result, { ...OPTIONS, y }))).not.toMatch(/NaN|Infinity/);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a curve that goes to zero drops to the axis', () => {
  const [nu, sum] = [Float64Array.of(1e8, 1e12, 1e16, 1e20), Float64Array.of(1e-12, 1e-10, 1e-11, 0)];
  const figure = spectrumFigure(
    '',
    { distanceCm: 1, nu, sum, zones: [{ delta: 1, sum, components: {}, thermal: {} }] },
    OPTIONS,
  );
  const page = { left: 0, top: 0, width: 400, height: 400 };
  const [placed] = layOut(figure, automaticLimits(figure), page, { fontSize: 10, lineWidth: 1, measure });
  const [, lowest] = curveOf(markOf(figure, 'photon sum'), {
    ...placed,
    box: { ...placed.box, width: 1000 },
  })[0].at(-1);
  expect(lowest).toBeCloseTo(placed.box.top + placed.box.height, 3);
});

test('a curve that dips beneath the panel leaves it and comes back along its own lines', () => {
  const place = (value) => value;
  const placed = {
    box: { left: 0, top: 0, width: 10, height: 4 },
    x: { place },
    y: { place, range: [0, 4] },
  };
  const curve = { x: [0, 1, 2, 3, 4, 5, 6, 7], y: [-1, -1, 1, -3, -5, -1, 3, 3] };
  expect(curveOf(curve, placed).map((piece) => piece.join(' '))).toEqual([
    '1.5,0 2,1 2.25,0',
    '5.25,0 6,3 7,3',
  ]);
});

test('neutrinos can have a panel of their own', () => {
  const figure = spectrumFigure('', evaluate(modelOf('source-pevatron')), { ...OPTIONS, neutrinos: 'panel' });
  const isNeutrino = ({ key }) => key.includes('neutrino');
  expect(figure.panels.map(({ marks }) => [marks.some(isNeutrino), marks.every(isNeutrino)])).toEqual([
    [false, false],
    [true, true],
  ]);
});

test('a ratio is taken across different grids', () => {
  const run = (nu, scale) => {
    const sum = Float64Array.from(nu, (at) => scale * at ** -0.5);
    return {
      name: '',
      result: {
        distanceCm: 1,
        nu: Float64Array.from(nu),
        sum,
        zones: [{ delta: 1, sum, components: {}, thermal: {} }],
      },
    };
  };
  const figure = comparisonFigure([run([1, 100, 1e4], 1), run([3, 50, 1e6], 2)], 'ratio', 0, OPTIONS);
  expect([...markOf(figure, 'run 1', 1).y].map((ratio) => ratio.toFixed(9))).toEqual([
    '2.000000000',
    '2.000000000',
    'NaN',
  ]);
});

test('data keep their marks while a model changes, and get new ones whenever they must move', () => {
  const point = { nu_hz: 1e20, nufnu: 1e-11, err_lo: 1e-12, err_hi: 1e-12, upper_limit: false };
  const data = [{ ...newDataSet('a', [point, { ...point, nu_hz: 1e21 }]), maskedPoints: [1] }];
  const model = modelOf('core-hadronic-beamed');
  const results = [{}, { DL_cm: 1e20 }, { DL_cm: 1e20, 'blob.beam_obj': 3 }].map((values) =>
    evaluate(withValues(model, values)),
  );
  const pointsOf = (scene, options) =>
    marksOf(fitFigure({ title: '', data, ...scene }, { ...OPTIONS, ...options })).find(
      ({ kind }) => kind === 'points',
    );
  expect(pointsOf({ result: results[0] })).toBe(pointsOf({ result: results[2] }));
  const choices = [{}, { x: 'TeV' }, {}, { y: 'Jy' }, {}, { frame: 'src' }, { frame: 'blob' }];
  for (const options of choices)
    for (const scene of [...results.map((result) => ({ result })), { result: results[2], showMasked: false }])
      expect(pointsOf(scene, options)).toEqual(pointsOf({ ...scene, data: [...data] }, options));
});

describe('the vector file', () => {
  test("users' text stays text", () => {
    const name = `</text><b>A & "B"</b> *x*^{2}`;
    const point = { nu_hz: 1e20, nufnu: 1e-11, err_lo: 2e-11, err_hi: 1e-12, upper_limit: false };
    const svg = svgOf(
      fitFigure({ title: `${name}\u0000`, result: undefined, data: [newDataSet(name, [point])] }, OPTIONS),
    );
    expect(XMLValidator.validate(svg)).toBe(true);
    const { title, g } = new XMLParser({ htmlEntities: true }).parse(svg).svg;
    expect([title, g.at(-1).text.tspan]).toEqual([name, name]);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  test('the legend takes a corner that no curve crosses, or else none', () => {
    const axis = (id) => ({ id, name: id, scale: 'linear', label: [] });
    const place = (...curves) => {
      const marks = curves.map((y) => ({ kind: 'line', key: '', colour: 0, x: [0, 1], y }));
      const figure = { title: '', panels: [{ row: 0, column: 0, x: axis('x'), y: axis('y'), marks }] };
      const [placed] = layOut(
        figure,
        { x: [0, 1], y: [0, 1] },
        { left: 0, top: 0, width: 400, height: 400 },
        { fontSize: 10, lineWidth: 1, measure },
      );
      const corner = freePlace({ width: 80, height: 80 }, placed, 10);
      return corner?.map((at) => (at < 200 ? 'near' : 'far'));
    };
    expect(place([0, 1])).toEqual(['near', 'near']);
    expect(place([1, 0])).toEqual(['far', 'near']);
    expect(place([0.9, 0.9], [0.1, 0.1])).toBeUndefined();
  });
});

test.each(['auto', 'below', 'none'])(
  'an exact height is that of the whole page, with legend %s',
  (legend) => {
    const figure = spectrumFigure('', evaluate(modelOf('core-hadronic-beamed')), OPTIONS);
    const page = figureToSvg(
      figure,
      automaticLimits(figure),
      { ...PAGE, legend, exactHeight: true },
      measure,
    );
    expect(page.heightMm).toBe(70);
    expect(page.svg.includes('>Synchrotron<')).toBe(legend !== 'none');
  },
);

test('other light is drawn and summed, beside the spectrum without the foreground', () => {
  const result = evaluate(withValues(addLight(modelOf('core-pwn'), 'blackbody'), { 'foreground.E_BV': 1 }));
  const figure = spectrumFigure('', result, OPTIONS);
  const optical = result.nu.findIndex((nu) => nu > 5.45e14);
  const [sum, bare, own] = ['photon sum', 'before the foreground', 'light BlackBody'].map(
    (key) => markOf(figure, key).y[optical],
  );
  expect([sum, own]).toEqual([expect.closeTo(result.sum[optical], 25), result.light.BlackBody[optical]]);
  expect(2.5 * Math.log10(bare / sum)).toBeCloseTo(3.1, 0);
});

test('the user’s labels, colours and notes reach the page as text, and what cannot be used is passed over', () => {
  const figure = spectrumFigure('', evaluate(modelOf('core-pwn')), OPTIONS);
  const styles = readStyles({
    marks: {
      Sync: { label: '<b>*e*^{-}', colour: '#123456', dash: 0 },
      SSC: { colour: '"/><script>', weight: -1 },
      EC_CMB: 7,
    },
    axes: { Hz: 'Frequenz', eV: null },
    notes: { Flux: [{ text: '*Cas A', x: 0.1, y: 0.9 }, { text: 'lost', x: 2, y: 0 }, null] },
  });
  const svg = svgOf(restyle(figure, styles));
  expect(XMLValidator.validate(svg)).toBe(true);
  for (const part of ['stroke="#123456"', '&#60;b&#62;', 'Frequenz', '>*Cas A<']) expect(svg).toContain(part);
  expect(svg).not.toMatch(/script|lost|Synchrotron/);
  expect(restyle(figure, readStyles({ marks: [] }))).toBe(figure);
  for (const { series, data } of [LIGHT, DARK])
    expect(series.filter((colour) => data.includes(colour))).toEqual([]);
});
