/** A chain's walkers against its steps, when it has ended and while it runs. */
import { intervalOf } from '#core/base/statistics.ts';
import type { LiveTraces, PosteriorResult } from '#core/inference/analysis.ts';
import type { Model } from '#core/model/types.ts';
import { dimensionsOf } from './chain-axes.ts';
import type { Axis, Figure, Line, Panel, Rule } from './types.ts';

/** More would not show. */
const TRACE = { walkers: 24, steps: 250 };

const stepAxis = (max: number): Axis => ({
  id: 'step',
  name: 'Step',
  scale: 'linear',
  label: ['Step'],
  min: 0,
  max,
});

const walkerLine = (label: string, x: Line['x'], y: Line['y']): Line => ({
  kind: 'line',
  key: 'walkers',
  label,
  colour: 0,
  opacity: 0.4,
  weight: 0.5,
  x,
  y,
});

const stacked = (title: string, panels: Panel[]): Figure => ({
  title,
  panels,
  aspect: 0.15 + 0.27 * panels.length,
});

export function traceFigure(title: string, result: PosteriorResult, addresses: readonly string[]): Figure {
  const { values, walkers, steps, addresses: all } = result.chain;
  const count = Math.min(steps, TRACE.steps);
  const x = Float64Array.from(
    { length: count },
    (_, i) => 1 + Math.round((i * (steps - 1)) / (count - 1 || 1)),
  );
  const across = stepAxis(steps);
  const burn: Rule = {
    kind: 'rule',
    key: 'burn',
    label: 'Burn-in, left out',
    axis: 'x',
    at: 0,
    to: result.burn,
    colour: 'grey',
  };
  const label = walkers > TRACE.walkers ? `${TRACE.walkers} of ${walkers} walkers` : `${walkers} walkers`;
  const dimensions = dimensionsOf(result.model, result.parameters, addresses, true);
  const panels = dimensions.map(({ index, axis, shown }, row): Panel => {
    const lines = Array.from({ length: Math.min(walkers, TRACE.walkers) }, (_, walker) =>
      walkerLine(
        label,
        x,
        x.map((step) => shown(values[((step - 1) * walkers + walker) * all.length + index])),
      ),
    );
    const median = shown(result.parameters[index].median);
    const over: Line = {
      kind: 'line',
      key: 'median',
      label: 'Median',
      colour: 1,
      x: [0, steps],
      y: [median, median],
    };
    return { row, column: 0, x: across, y: axis, marks: [burn, ...lines, over] };
  });
  return stacked(title, panels);
}

export function liveTraceFigure(title: string, model: Model, { steps, parameters }: LiveTraces): Figure {
  const x = steps.map((step) => step + 1);
  const across = stepAxis(Math.max(2, ...x));
  const spreads = parameters.map((each) => ({
    ...each,
    ...intervalOf(Float64Array.from(each.walkers.flat())),
  }));
  const addresses = parameters.map(({ address }) => address);
  const panels = dimensionsOf(model, spreads, addresses, true).map(({ index, axis, shown }, row): Panel => {
    const { walkers } = parameters[index];
    const marks = walkers.map((values) =>
      walkerLine(`${walkers.length} of the walkers`, x, values.map(shown)),
    );
    return { row, column: 0, x: across, y: axis, marks };
  });
  return stacked(title, panels);
}
