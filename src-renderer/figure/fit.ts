/** Figures of a model against data: the fit, its credible bands, and a profile likelihood. */
import type { CredibleBands, ProfileResult, Residual } from '#core/inference/analysis.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Result } from '#core/model/result.ts';
import { dataMarks, residualPanel } from './flux-points.ts';
import { shownUnits } from './quantities.ts';
import { conversion, convertCurve, curveAt } from './spectral-axes.ts';
import { type NamedResult, spectrumFigure, type SpectrumOptions } from './spectrum.ts';
import { math, withUnit } from './text.ts';
import type { Band, Figure, Mark, Range, Rule } from './types.ts';

export interface FitScene {
  readonly title: string;
  readonly result: Result | undefined;
  readonly data: readonly DataSet[];
  readonly residuals?: readonly Residual[];
  readonly bands?: CredibleBands;
  readonly ghosts?: readonly NamedResult[];
  /** Automatic limits frame the data, and not the whole spectrum. */
  readonly closeUp?: boolean;
  readonly showMasked?: boolean;
}

/** Zones that move differently have no one frame into which data could be put. */
const hasOneFrame = (result: Result | undefined, { frame }: SpectrumOptions): boolean =>
  frame === 'obs' ||
  (!!result && (frame === 'src' || new Set(result.zones.map(({ delta }) => delta)).size <= 1));

/** The limits follow the points, and the highest place of the summed curve among them. */
function closeUpOf(figure: Figure): Figure {
  const [top] = figure.panels;
  const xs = top.marks.flatMap((mark) => (mark.kind === 'points' ? mark.points.map(({ x }) => x) : []));
  if (xs.length === 0) return figure;
  const sum = top.marks.find(({ key }) => key === 'photon sum');
  const level = ([x, y]: Range): number => y * x ** (top.focus?.power ?? 0) || 0;
  const include =
    sum?.kind !== 'line'
      ? []
      : [xs.map((x): Range => [x, curveAt(sum.x, sum.y, x)]).reduce((a, b) => (level(b) > level(a) ? b : a))];
  const panels = figure.panels.map((panel) => ({
    ...panel,
    ...(panel === top && { include }),
    marks: panel.marks.map((mark) => (mark.kind === 'points' ? mark : { ...mark, passive: true })),
  }));
  return { ...figure, panels };
}

/**
 * The median spectrum, in place of a run's own. Where parameters are degenerate, the spectrum of their medians
 * can lie far outside the bands.
 */
export function medianSpectrum({ nu, median: sum }: CredibleBands, result: Result): Result {
  return {
    ...result,
    nu,
    sum,
    zones: [{ name: '', delta: 1, sum, components: {}, thermal: {}, energetics: {} }],
  };
}

/** While a model changes under them, data keep the very same marks, which a plot then need not draw again. */
const drawn = new WeakMap<readonly DataSet[], { look: string; marks: Mark[] }>();

export function fitFigure(scene: FitScene, options: SpectrumOptions): Figure {
  const { title, result, bands, ghosts, residuals = [] } = scene;
  const data = hasOneFrame(result, options) ? scene.data : [];
  const [distanceCm, delta] = [result?.distanceCm ?? NaN, result?.zones[0]?.delta ?? 1];
  const to = conversion(options, distanceCm, delta);
  const { frame, x, y } = options;
  const look = [
    frame,
    x,
    y,
    scene.showMasked,
    frame !== 'obs' && distanceCm,
    frame === 'blob' && delta,
  ].join();
  if (drawn.get(data)?.look !== look) drawn.set(data, { look, marks: dataMarks(data, to, scene.showMasked) });
  const band = (label: string, opacity: number, low: Float64Array, high: Float64Array): Band => {
    const { x, y } = convertCurve(to, bands?.nu ?? [], low);
    return {
      kind: 'band',
      key: label,
      label,
      colour: 0,
      opacity,
      x,
      low: y,
      high: convertCurve(to, bands?.nu ?? [], high).y,
    };
  };
  const figure = spectrumFigure(title, result, options, {
    ghosts,
    bands: bands && [
      band('95% credible', 0.2, bands.p2_5, bands.p97_5),
      band('68% credible', 0.4, bands.p16, bands.p84),
    ],
    over: drawn.get(data)?.marks,
    residuals:
      data.length > 0 && residuals.length > 0 ? residualPanel(data, residuals, options, to) : undefined,
  });
  return scene.closeUp ? closeUpOf(figure) : figure;
}

export function profileFigure(title: string, profile: ProfileResult): Figure {
  const { address, curve, threshold, lower, upper, confidence } = profile;
  const { unit, factor } = shownUnits(profile.fit.model)(address);
  const [x, y] = [curve.map(({ value }) => value * factor), curve.map(({ deltaChi2 }) => deltaChi2)];
  const level = `${Number((100 * confidence).toFixed(1))}% confidence`;
  const ends = [lower, upper].flatMap((end): Rule[] =>
    end === null ? [] : [{ kind: 'rule', key: level, axis: 'x', at: end * factor, colour: 1, dash: 1 }],
  );
  const marks: Mark[] = [
    { kind: 'rule', key: level, label: level, axis: 'y', at: threshold, colour: 1, dash: 1 },
    ...ends,
    { kind: 'line', key: 'profile', label: 'Profile', colour: 0, weight: 1.2, x, y },
    { kind: 'points', key: 'profile', colour: 0, symbol: 0, points: x.map((at, i) => ({ x: at, y: y[i] })) },
  ];
  const top = Math.min(Math.max(1.2 * threshold, ...y) * 1.08, Math.max(4 * threshold, 10));
  return {
    title,
    panels: [
      {
        row: 0,
        column: 0,
        x: {
          id: address,
          name: address,
          unit,
          scale: profile.log ? 'log' : 'linear',
          label: [withUnit(address, unit)],
        },
        y: {
          id: 'rise',
          name: 'Δχ²',
          scale: 'linear',
          label: [math('Δ*χ*^{2}')],
          min: -0.04 * top,
          max: top,
        },
        marks,
      },
    ],
  };
}
