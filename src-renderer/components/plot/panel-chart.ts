/** The inside of one panel, as a Chart.js chart. Its axes are drawn around it. */
import {
  Chart,
  type ChartDataset,
  LinearScale,
  LineController,
  LineElement,
  type Point,
  PointElement,
} from 'chart.js';
import { curveOf, drawMark, strokeOf } from '../../../src-main/shared/figure/draw-marks.ts';
import type { Box, Metrics, PlacedPanel } from '../../../src-main/shared/figure/layout.ts';
import type { PathShape } from '../../../src-main/shared/figure/shapes.ts';
import type { Theme } from '../../../src-main/shared/figure/style.ts';
import type { Line, Mark } from '../../../src-main/shared/figure/types.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale);

function paint(context: CanvasRenderingContext2D, shapes: readonly PathShape[], { left, top }: Box): void {
  context.save();
  context.translate(-left, -top);
  context.lineJoin = 'round';
  for (const { d, fill, stroke, width = 1, dash = [], opacity = 1 } of shapes) {
    const path = new Path2D(d);
    Object.assign(context, { globalAlpha: opacity, fillStyle: fill, strokeStyle: stroke, lineWidth: width });
    context.setLineDash(dash);
    if (fill) context.fill(path, stroke ? 'nonzero' : 'evenodd');
    if (stroke) context.stroke(path);
  }
  context.restore();
}

/** In fractions of the panel, and already clipped to it: a tail at 1e-300 would take long to dash. */
function fillDataset(
  dataset: ChartDataset<'line', Point[]>,
  line: Line,
  placed: PlacedPanel,
  metrics: Metrics,
  theme: Theme,
): void {
  const { left, top, width, height } = placed.box;
  const pen = strokeOf(line, metrics, theme);
  const alpha = Math.round(pen.opacity * 255)
    .toString(16)
    .padStart(2, '0');
  dataset.data = curveOf(line, placed).flatMap((piece) => [
    ...piece.map(([x, y]) => ({ x: (x - left) / width, y: 1 - (y - top) / height })),
    { x: NaN, y: NaN },
  ]);
  Object.assign(dataset, { borderColor: pen.stroke + alpha, borderWidth: pen.width, borderDash: pen.dash });
}

export class PanelChart {
  readonly #chart: Chart<'line', Point[]>;
  #layers: { box: Box; under: PathShape[]; over: PathShape[] } | undefined;
  #size = '';

  constructor(canvas: HTMLCanvasElement) {
    const layer = (name: 'under' | 'over') => (chart: Chart) => {
      if (this.#layers) paint(chart.ctx, this.#layers[name], this.#layers.box);
    };
    const scale = { type: 'linear', display: false, min: 0, max: 1 } as const;
    this.#chart = new Chart<'line', Point[]>(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: {
        animation: false,
        responsive: false,
        maintainAspectRatio: false,
        parsing: false,
        events: [],
        layout: { autoPadding: false },
        elements: { point: { radius: 0 }, line: { borderJoinStyle: 'round' } },
        scales: { x: scale, y: scale },
      },
      plugins: [{ id: 'marks', beforeDatasetsDraw: layer('under'), afterDatasetsDraw: layer('over') }],
    });
  }

  show(placed: PlacedPanel, metrics: Metrics, theme: Theme): void {
    const { box, panel } = placed;
    const shapes = (test: (mark: Mark) => boolean): PathShape[] =>
      panel.marks.filter(test).flatMap((mark) => drawMark(mark, placed, metrics, theme));
    this.#layers = {
      box,
      under: shapes(({ kind }) => kind !== 'line' && kind !== 'points'),
      over: shapes(({ kind }) => kind === 'points'),
    };
    // Chart.js draws its first dataset last, and keeps its elements for as long as a dataset is the same object.
    const lines = panel.marks.filter((mark) => mark.kind === 'line').reverse();
    const { datasets } = this.#chart.data;
    datasets.length = Math.min(datasets.length, lines.length);
    lines.forEach((line, i) => fillDataset((datasets[i] ??= { data: [] }), line, placed, metrics, theme));
    const size = `${box.width} ${box.height} ${devicePixelRatio}`;
    if (size !== this.#size) this.#chart.resize(box.width, box.height);
    this.#size = size;
    this.#chart.update('none');
  }

  destroy(): void {
    this.#chart.destroy();
  }
}
