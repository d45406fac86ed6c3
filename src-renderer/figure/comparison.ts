/** Several runs in one figure. Each keeps its own frequencies and components. */
import { isNeutrino } from '#core/model/catalogue/components.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { dataMarks } from './flux-points.ts';
import { conversion, curveAt } from './spectral-axes.ts';
import {
  componentLabel,
  componentOrder,
  type NamedResult,
  spectralPanel,
  type SpectrumOptions,
  sumCurve,
  totalCurve,
} from './spectrum.ts';
import type { Axis, Figure, Line, Mark, Panel } from './types.ts';

export type ComparisonMode = 'overlaid' | 'panels' | 'ratio';

export interface PlottedRun extends NamedResult {
  /** What it was fitted to. */
  readonly data?: readonly DataSet[];
}

/** Each data set once. Only the observer's frame is the same for runs at other distances or speeds. */
function fittedPoints(runs: readonly PlottedRun[], options: SpectrumOptions): Mark[] {
  if (options.frame !== 'obs') return [];
  const sets = new Map(
    runs
      .flatMap(({ data = [] }) => data)
      .map((set) => [JSON.stringify([set.points, set.bowTies, set.maskedPoints, set.maskedRanges]), set]),
  );
  return dataMarks([...sets.values()], conversion(options, NaN, 1), false);
}

const runLine = ({ name, result }: NamedResult, index: number, options: SpectrumOptions): Line => ({
  kind: 'line',
  key: `run ${index}`,
  label: name,
  colour: index,
  dash: index,
  weight: 1.3,
  ...sumCurve(result, options),
});

/** Each run's components, totalled over its zones: thin, in the run's colour and the component's dash. */
function componentLines(runs: readonly NamedResult[], options: SpectrumOptions): Line[] {
  const order = componentOrder(runs.map(({ result }) => result));
  return runs.flatMap(({ name: group, result }, index) =>
    [...new Set(result.zones.flatMap(({ components }) => Object.keys(components)))]
      .filter((name) => !isNeutrino(name))
      .map((name): Line => ({
        kind: 'line',
        key: `run ${index} ${name}`,
        label: componentLabel(name),
        group,
        colour: index,
        dash: order.indexOf(name) + 1,
        weight: 0.6,
        ...totalCurve(result, options, ({ components }) => components[name]),
      })),
  );
}

/** Far down a cut-off a ratio says nothing, so it ends where either run is this far beneath its own peak. */
const FAINTEST = 1e-10;

function ratioPanel(lines: readonly Line[], reference: number, top: Panel): Panel {
  const brightness = ({ x, y }: Line): ((at: number, value: number) => boolean) => {
    const level = (at: number, value: number): number => value * at ** (top.focus?.power ?? 0);
    const peak = Array.from(y).reduce((most, value, i) => Math.max(most, level(x[i], value)), 0);
    return (at, value) => level(at, value) > peak * FAINTEST;
  };
  const base = lines[reference];
  const baseShines = brightness(base);
  let [low, high] = [0.5, 2];
  const marks = lines.map((line): Line => {
    const shines = brightness(line);
    const y = Float64Array.from(line.y, (value, i) => {
      const below = curveAt(base.x, base.y, line.x[i]);
      if (!shines(line.x[i], value) || !baseShines(line.x[i], below)) return NaN;
      [low, high] = [Math.min(low, value / below), Math.max(high, value / below)];
      return value / below;
    });
    return { ...line, y, weight: 1, passive: true };
  });
  const y: Axis = {
    id: 'ratio',
    name: 'Ratio',
    scale: 'log',
    label: ['Ratio to', base.label ?? ''],
    min: low / 1.3,
    max: high * 1.3,
  };
  return { row: 1, column: 0, x: top.x, y, marks };
}

export function comparisonFigure(
  runs: readonly PlottedRun[],
  mode: ComparisonMode,
  reference: number,
  options: SpectrumOptions,
): Figure {
  const title = 'Comparison of runs';
  if (mode === 'panels') {
    const columns = runs.length <= 3 ? runs.length : Math.ceil(runs.length / 2);
    const order = componentOrder(runs.map(({ result }) => result));
    const panels = runs.map(({ name }, i): Panel => {
      // One colour for each component in every panel, whatever zones a run has.
      const parts = componentLines([runs[i]], options).map((line): Line => {
        const component = line.key.slice('run 0 '.length);
        const place = order.indexOf(component);
        return { ...line, key: component, group: undefined, colour: place, dash: place + 1, weight: 1 };
      });
      const sum: Line = { ...runLine(runs[i], 0, options), key: 'photon sum', label: 'Sum', colour: 'ink' };
      const marks = [sum, ...(options.components ? parts : []), ...fittedPoints([runs[i]], options)];
      const panel = spectralPanel(options, marks, Math.floor(i / columns));
      return { ...panel, x: { ...panel.x, twin: undefined }, column: i % columns, title: name };
    });
    return { title, panels, aspect: runs.length <= 3 ? 0.45 : 0.65 };
  }
  const sums = runs.map((run, index) => runLine(run, index, options));
  const top = spectralPanel(options, [
    ...(options.components ? componentLines(runs, options) : []),
    ...sums,
    ...fittedPoints(runs, options),
  ]);
  if (mode === 'overlaid' || runs.length === 0) return { title, panels: [top] };
  return { title, panels: [top, ratioPanel(sums, reference, top)], rowWeights: [3, 2], aspect: 0.95 };
}
