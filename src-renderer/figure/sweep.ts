/** A sweep as a family of curves, as a trend along one parameter, and as a heat map over two. */
import type { SweepAxis } from '#core/inference/analysis.ts';
import { axisValue, type SweepOutput } from '#core/inference/sweep-outputs.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';
import { parameterText, symbolSpans } from './parameter-text.ts';
import { shownUnits } from './quantities.ts';
import type { SpectralUnits } from './spectral-axes.ts';
import { spectralPanel, sumCurve } from './spectrum.ts';
import { joinText, math, numberText, type Text, unitText, withUnit } from './text.ts';
import { fromScale, toScale } from './ticks.ts';
import type { Axis, Figure, Line, Mark } from './types.ts';

export interface FamilyMember {
  /** The value, in CGS, of the parameter that varies. */
  readonly value: number;
  readonly result: Result;
}

export function familyFigure(
  title: string,
  model: Model,
  address: string,
  members: readonly FamilyMember[],
  units: SpectralUnits,
): Figure {
  const { unit, factor } = shownUnits(model)(address);
  const lines = members.map(({ value, result }, i): Line => ({
    kind: 'line',
    key: `${address} ${value}`,
    label: joinText(numberText(value * factor, 4), unit && ' ', unitText(unit)),
    group: address,
    titled: true,
    colour: { ramp: i / (members.length - 1 || 1) },
    dash: [0, 1, 2][i % 3],
    ...sumCurve(result, units),
  }));
  return { title, panels: [spectralPanel(units, lines)] };
}

function parameterAxis(model: Model, swept: SweepAxis): { axis: Axis; values: number[] } {
  const { address, log, count } = swept;
  const { unit, factor } = shownUnits(model)(address);
  return {
    axis: {
      id: address,
      name: address,
      unit,
      scale: log ? 'log' : 'linear',
      label: [parameterText(model, address, unit)],
    },
    values: Array.from({ length: count }, (_, i) => axisValue(swept, i) * factor),
  };
}

/** A row of the report keeps its zone where the model has several. */
function outputText({ zones }: Model, name: string): Text {
  if (name === 'chi2') return math('*χ*^{2}');
  const zone = zones.length > 1 && name.includes('.') ? `, ${name.split('.')[0]}` : '';
  return joinText(symbolSpans(name, ''), zone);
}

/** Logarithmic if the values are positive and span more than a decade. */
function outputAxis(
  model: Model,
  { name, unit }: SweepOutput,
  values: Float64Array,
): Axis & { min: number; max: number } {
  const known = values.filter(Number.isFinite).sort();
  const [least, max] = [known.find((value) => value > 0) ?? 0, known.at(-1) ?? 1];
  const log = known[0] >= 0 && least > 0 && max > 10 * least;
  const min = log ? Math.max(least, max * 1e-20) : (known[0] ?? 0);
  const margin = max - min > 1e-9 * Math.abs(max) ? 0 : Math.abs(max) / 10 || 1;
  const label = [withUnit(outputText(model, name), unit)];
  return {
    id: `output ${name}`,
    name: name === 'chi2' ? 'χ²' : name,
    unit,
    label,
    scale: log ? 'log' : 'linear',
    min: min - margin,
    max: max + margin,
  };
}

export function trendFigure(
  title: string,
  model: Model,
  swept: SweepAxis,
  output: SweepOutput,
  values: Float64Array,
): Figure {
  const { axis, values: x } = parameterAxis(model, swept);
  const { min, max, ...y } = outputAxis(model, output, values);
  const points = x.flatMap((at, i) =>
    Number.isFinite(values[i]) ? [{ x: at, y: values[i], id: `${i}` }] : [],
  );
  const marks: Mark[] = [
    { kind: 'line', key: 'trend', colour: 0, x, y: values },
    { kind: 'points', key: 'trend', colour: 0, symbol: 0, points },
  ];
  return { title, panels: [{ row: 0, column: 0, x: axis, y, marks }] };
}

/** `values` go row by row: along `across`, then up `up`. */
export function heatFigure(
  title: string,
  model: Model,
  [across, up]: readonly SweepAxis[],
  output: SweepOutput,
  values: Float64Array,
): Figure {
  const [x, y] = [across, up].map((swept) => {
    const { axis, values: centres } = parameterAxis(model, swept);
    const [first, last] = [centres[0], centres[swept.count - 1]].map((value) => toScale(value, axis.scale));
    const step = (last - first) / (swept.count - 1) || Math.abs(first) / 10 || 1;
    const edges = Array.from({ length: swept.count + 1 }, (_, i) =>
      fromScale(first + (i - 0.5) * step, axis.scale),
    );
    const ends = [edges[0], edges[swept.count]];
    return { axis: { ...axis, min: Math.min(...ends), max: Math.max(...ends) }, edges };
  });
  const heat: Mark = {
    kind: 'heat',
    key: 'heat',
    colour: 'ink',
    xEdges: x.edges,
    yEdges: y.edges,
    values,
    bar: outputAxis(model, output, values),
  };
  return { title, panels: [{ row: 0, column: 0, x: x.axis, y: y.axis, marks: [heat] }], aspect: 0.72 };
}
