/** Figures of a model against data: the fit, its credible bands, and a profile likelihood. */
import type {
  CredibleBands,
  PosteriorResult,
  Prediction,
  ProfileResult,
  Residual,
  SeenSpectrum,
} from '#core/inference/analysis.ts';
import { type DataSet, maskOf } from '#core/tables/data-set.ts';
import type { Result } from '#core/model/result.ts';
import { dataStyles, type StyleOf } from './data-styles.ts';
import { type DataLook, dataMarks, OVERHANG, reachOf, residualPanel } from './flux-points.ts';
import { groupedBy } from './grouped.ts';
import { parameterText } from './parameter-text.ts';
import { shownUnits } from './quantities.ts';
import { type Conversion, conversion, convertCurve, curveAt } from './spectral-axes.ts';
import { type NamedResult, spectrumFigure, type SpectrumOptions } from './spectrum.ts';
import { spanText } from './spans.ts';
import { math } from './text.ts';
import type { Band, Figure, Line, Mark, Range, Rule } from './types.ts';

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
  /** The model as each data set sees it, where that is not the plain sum. */
  readonly seen?: { readonly nu: Float64Array } & Pick<Prediction, 'spectra' | 'lightCurves'>;
  /** Only the rows of these phases are drawn, with those that have none. `result` is then their mean. */
  readonly phases?: Range;
  /** The orbital phase of `result`, if it is no mean. */
  readonly phase?: number;
  readonly perDecade?: number;
}

/** Zones that move differently have no one frame into which data could be put. */
const hasOneFrame = (result: Result | undefined, { frame }: SpectrumOptions): boolean =>
  frame === 'obs' ||
  (!!result && (frame === 'src' || new Set(result.zones.map(({ delta }) => delta)).size <= 1));

const withSumLabel = (figure: Figure, label: string): Figure => ({
  ...figure,
  panels: figure.panels.map((panel) => ({
    ...panel,
    marks: panel.marks.map((mark) => (mark.key === 'photon sum' ? { ...mark, label } : mark)),
  })),
});

/** Among spectra of several phases, the sum says which its own is. */
function sumLabelOf({ seen, phases, phase, bands }: FitScene): string | undefined {
  if (phases && phase === undefined) return `Mean over ${spanText(phases, 3)}`;
  if (phase === undefined || phasesOf(seen?.spectra ?? []).length === 0) return undefined;
  return `${bands ? 'Median' : 'Sum'} at phase ${spanText([phase, phase], 3)}`;
}

/** Where each spectrum has phases of its own, the model at one instant is compared with none, and only crowds them. */
function showsOnlyMeans({ data, seen, phases, bands, closeUp }: FitScene): boolean {
  const phased = (seen?.spectra ?? []).filter((each) => each.phases && !data[each.set].lightCurve);
  const covered = (set: number): number =>
    phased.reduce((sum, each) => sum + (each.set === set ? each.rows.length : 0), 0);
  return (
    !!closeUp &&
    !phases &&
    !bands &&
    phased.length > 0 &&
    data.every(
      (set, i) => set.lightCurve === true || covered(i) >= maskOf(set).filter((masked) => !masked).length,
    )
  );
}

const isData = ({ kind }: Mark): boolean => kind === 'points' || kind === 'region';

/** The limits follow the data, and the highest place of the summed curve among them. */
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
  const corners = top.marks.flatMap((mark) => (mark.kind === 'region' ? mark.rings.flat() : []));
  const panels = figure.panels.map((panel) => ({
    ...panel,
    ...(panel === top && { include: [...include, ...corners] }),
    marks: panel.marks.map((mark) => (isData(mark) ? mark : { ...mark, passive: true })),
  }));
  return { ...figure, panels };
}

const samePhases = (a: Range, b: Range): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < 1e-9;

/** The distinct ranges of phase over which spectra were measured, by their start. */
export function phasesOf(spectra: readonly SeenSpectrum[]): Range[] {
  const all = spectra.flatMap(({ phases }) => (phases ? [phases] : []));
  return all
    .filter((phases, i) => all.findIndex((other) => samePhases(phases, other)) === i)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** Whether a row belongs in a scene that shows one range of phases. */
function rowsOfPhases({ seen, phases: chosen }: FitScene): NonNullable<DataLook['shows']> {
  const others = (seen?.spectra ?? []).filter(
    ({ phases }) => chosen && phases && !samePhases(phases, chosen),
  );
  if (others.length === 0) return () => true;
  const hidden = new Set(others.flatMap(({ set, rows }) => rows.map((row) => `${set}:${row}`)));
  return (set, row) => !hidden.has(`${set}:${row}`);
}

/** The legend's one entry for them all. */
const SEEN: Line = {
  kind: 'line',
  key: 'seen',
  label: 'Model as each set sees it',
  colour: 'grey',
  x: [],
  y: [],
};

/** Each series has its own stretch of curve, in its colour, and hidden with it. */
function seenLines(scene: FitScene, to: Conversion, styleOf: StyleOf, { shows }: DataLook): Line[] {
  const { data, seen } = scene;
  if (!seen) return [];
  const lines = seen.spectra
    .filter(({ set, rows }) => !data[set].lightCurve && rows.length > 0 && shows?.(set, rows[0]))
    .flatMap(({ set, rows, nufnu }) =>
      [...groupedBy(rows, (row) => styleOf(set, row))].map(([{ key, colour }, own]): Line => {
        const [low, high] = reachOf(data[set], own);
        const [from, end] = [low / OVERHANG, high * OVERHANG];
        const nu = [from, ...seen.nu.filter((each) => each > from && each < end), end];
        const flux = nu.map((each) => curveAt(seen.nu, nufnu, each));
        return { kind: 'line', key, colour, weight: 1.1, ...convertCurve(to, nu, flux) };
      }),
    );
  const entry = showsOnlyMeans(scene) ? { ...SEEN, label: 'Model, mean over each set’s phases' } : SEEN;
  return lines.map((line) => ({ ...line, entries: [entry, line] }));
}

/**
 * The median spectrum, in place of a run's own. Where parameters are degenerate, the spectrum of their medians
 * can lie far outside the bands. The components are those of the sample nearest to it, where the run has kept one.
 */
export function medianSpectrum({ bands, typical }: PosteriorResult, result: Result): Result {
  const { nu, median: sum } = bands;
  if (typical) return { ...typical, sum };
  return {
    ...result,
    nu,
    sum,
    light: undefined,
    foreground: undefined,
    zones: [{ name: '', delta: 1, sum, components: {}, thermal: {}, energetics: {} }],
  };
}

/** While a model changes under them, data keep the very same marks, which a plot then need not draw again. */
const drawn = new WeakMap<readonly DataSet[], { look: string; marks: Mark[]; styleOf: StyleOf }>();

export function fitFigure(scene: FitScene, options: SpectrumOptions): Figure {
  const { title, result, bands, ghosts, residuals = [] } = scene;
  const data = hasOneFrame(result, options) ? scene.data : [];
  const [distanceCm, delta] = [result?.distanceCm ?? NaN, result?.zones[0]?.delta ?? 1];
  const to = conversion(options, distanceCm, delta);
  const { frame, x, y } = options;
  const look = JSON.stringify([
    [frame, x, y, frame !== 'obs' && distanceCm, frame === 'blob' && delta],
    [scene.showMasked, scene.perDecade],
    scene.phases && [scene.phases, scene.seen?.spectra.map(({ set, rows, phases }) => [set, rows, phases])],
  ]);
  const filter = { shows: rowsOfPhases(scene), perDecade: scene.perDecade };
  let kept = drawn.get(data);
  if (kept?.look !== look) {
    const styleOf = dataStyles(data);
    kept = { look, styleOf, marks: dataMarks(data, to, scene.showMasked, { ...filter, styleOf }) };
    drawn.set(data, kept);
  }
  const { marks, styleOf } = kept;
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
  const figure = spectrumFigure(title, showsOnlyMeans(scene) ? undefined : result, options, {
    ghosts,
    bands: bands && [
      band('95% credible', 0.2, bands.p2_5, bands.p97_5),
      band('68% credible', 0.4, bands.p16, bands.p84),
    ],
    over: data.length > 0 ? [...seenLines(scene, to, styleOf, filter), ...marks] : [],
    residuals:
      data.length > 0 ? residualPanel(data, residuals, options, to, { ...filter, styleOf }) : undefined,
  });
  const sumLabel = sumLabelOf(scene);
  const named = sumLabel ? withSumLabel(figure, sumLabel) : figure;
  return scene.closeUp ? closeUpOf(named) : named;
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
          label: [parameterText(profile.fit.model, address, unit)],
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
