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
function pointsOf(line: Line, placed: PlacedPanel): Point[] {
  const { left, top, width, height } = placed.box;
  return curveOf(line, placed).flatMap((piece) => {
    const points = piece.map(([x, y]) => ({ x: (x - left) / width, y: 1 - (y - top) / height }));
    return [...points, { x: points[points.length - 1].x, y: NaN }]; // a gap; Chart.js bisects on x, so it needs one
  });
}

function penOf(line: Line, metrics: Metrics, theme: Theme): Partial<ChartDataset<'line', Point[]>> {
  const { stroke, opacity, width, dash } = strokeOf(line, metrics, theme);
  const alpha = Math.round(opacity * 255)
    .toString(16)
    .padStart(2, '0');
  return { borderColor: stroke + alpha, borderWidth: width, borderDash: [...dash] };
}

export class PanelChart {
  readonly #chart: Chart<'line', Point[]>;
  #layers: { box: Box; under: PathShape[]; over: PathShape[] } | undefined;
  #look = '';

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
    const chart = this.#chart;
    const { datasets } = chart.data;
    const pens = lines.map((line) => penOf(line, metrics, theme));
    datasets.length = Math.min(datasets.length, lines.length);
    lines.forEach((line, i) =>
      Object.assign((datasets[i] ??= { data: [] }), pens[i], { data: pointsOf(line, placed) }),
    );

    const look = JSON.stringify([box.width, box.height, devicePixelRatio, pens]);
    if (look === this.#look) return this.#redraw();
    this.#look = look;
    chart.resize(box.width, box.height);
    chart.update('none');
  }

  /** When only the points have moved. A whole update spends most of its time resolving options again. */
  #redraw(): void {
    for (const { controller } of this.#chart.getSortedVisibleDatasetMetas()) {
      controller.buildOrUpdateElements();
      controller.update('none');
    }
    this.#chart.draw();
  }

  destroy(): void {
    this.#chart.destroy();
  }
}
