/** A posterior's samples as a corner plot. */
import { contours } from 'd3-contour';
import type { PosteriorResult } from '#core/inference/analysis.ts';
import { type Dimension, dimensionsOf } from './chain-axes.ts';
import { withErrors } from './quantities.ts';
import type { Figure, Mark, Panel, Range, Rule } from './types.ts';

const BINS = 36;
const MOST_SAMPLES = 100_000;

/** The samples after the burn-in, evenly thinned by whole steps. */
function samplesOf({ chain, burn }: PosteriorResult, { index, shown }: Dimension): Float64Array {
  const { values, walkers, steps, addresses } = chain;
  const stride = Math.ceil(((steps - burn) * walkers) / MOST_SAMPLES);
  return Float64Array.from({ length: Math.ceil((steps - burn) / stride) * walkers }, (_, i) => {
    const step = burn + Math.floor(i / walkers) * stride;
    return shown(values[(step * walkers + (i % walkers)) * addresses.length + index]);
  });
}

/** All but the outermost thousandths, so that one stray walker does not squeeze the rest. */
function spanOf(samples: Float64Array): Range {
  const sorted = samples.toSorted();
  const [low, high] = [0.001, 0.999].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const pad = Math.max(0.08 * (high - low), 1e-8 * Math.abs(high)) || 0.5;
  return [
    Math.max(low - pad, Math.min(sorted[0], high - pad)),
    Math.min(high + pad, Math.max(sorted[sorted.length - 1], low + pad)),
  ];
}

/** A binomial blur along one direction of the grid, mirrored at its edges, where a prior may cut the density off. */
function blurred(grid: Float64Array, stride: number): Float64Array {
  return grid.map((count, i) => {
    const place = Math.floor(i / stride) % BINS;
    return (
      (2 * count + (place > 0 ? grid[i - stride] : count) + (place < BINS - 1 ? grid[i + stride] : count)) / 4
    );
  });
}

/** The density above which a share of `total` samples lies. */
function levelHolding(grid: Float64Array, share: number, total: number): number {
  let held = 0;
  return grid.toSorted().findLast((count) => (held += count) >= share * total) ?? Number.MIN_VALUE;
}

interface Binned extends Dimension {
  readonly span: Range;
  /** Each sample's bin, or −1. */
  readonly bins: Int8Array;
}

const edgeOf = ({ span: [low, high] }: Binned, bin: number): number => low + ((high - low) * bin) / BINS;

function regionMarks(x: Binned, y: Binned): Mark[] {
  let grid: Float64Array = new Float64Array(BINS * BINS);
  x.bins.forEach((column, i) => column >= 0 && y.bins[i] >= 0 && grid[y.bins[i] * BINS + column]++);
  for (const stride of [1, BINS]) grid = blurred(grid, stride);
  const tracer = contours().size([BINS, BINS]);
  return [
    [95, 0.25],
    [68, 0.6],
  ].map(([percent, opacity]) => {
    const { coordinates } = tracer.contour(
      Array.from(grid),
      levelHolding(grid, percent / 100, x.bins.length),
    );
    const rings = coordinates.flat().map((ring) => ring.map(([u, v]): Range => [edgeOf(x, u), edgeOf(y, v)]));
    return {
      kind: 'region',
      key: `${percent}%`,
      label: `${percent}% of the samples`,
      colour: 0,
      opacity,
      rings,
    };
  });
}

function histogramPanel(dimension: Binned, result: PosteriorResult): Pick<Panel, 'y' | 'marks' | 'title'> {
  const counts = new Float64Array(BINS);
  for (const bin of dimension.bins) if (bin >= 0) counts[bin]++;
  const x = Array.from({ length: 2 * BINS }, (_, i) => edgeOf(dimension, (i + 1) >> 1));
  const y = x.map((_, i) => counts[i >> 1]);
  const { p16, median, p84 } = result.parameters[dimension.index];
  const [low, middle, high] = [p16, median, p84].map(dimension.shown);
  const label = '16th, 50th and 84th percentiles';
  return {
    y: {
      id: `count ${dimension.axis.id}`,
      name: 'Samples',
      scale: 'linear',
      label: [],
      bare: true,
      min: 0,
      max: 1.1 * Math.max(...counts, 1),
    },
    title: withErrors(middle, middle - low, high - middle),
    marks: [
      { kind: 'band', key: 'histogram', colour: 0, x, low: y.map(() => 0), high: y },
      ...[low, middle, high].map((at): Rule => ({
        kind: 'rule',
        key: 'percentiles',
        label,
        axis: 'x',
        at,
        colour: 'ink',
        dash: 3,
      })),
      { kind: 'line', key: 'histogram', colour: 0, weight: 0.8, x, y },
    ],
  };
}

export function cornerFigure(title: string, result: PosteriorResult, addresses: readonly string[]): Figure {
  const dimensions = dimensionsOf(result.model, result.parameters, addresses, addresses.length > 4).map(
    (dimension): Binned => {
      const samples = samplesOf(result, dimension);
      const span = spanOf(samples);
      const [min, max] = span;
      const bins = Int8Array.from(samples, (value) =>
        value >= min && value <= max
          ? Math.min(Math.floor((BINS * (value - min)) / (max - min)), BINS - 1)
          : -1,
      );
      return { ...dimension, axis: { ...dimension.axis, min, max }, span, bins };
    },
  );
  const panels = dimensions.flatMap((y, row) =>
    dimensions.slice(0, row + 1).map((x, column): Panel => ({
      row,
      column,
      x: x.axis,
      ...(x === y ? histogramPanel(x, result) : { y: y.axis, marks: regionMarks(x, y) }),
    })),
  );
  return { title, panels, aspect: dimensions.length > 1 ? 0.93 : 0.7 };
}
