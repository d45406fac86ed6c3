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
import { drawGrid } from '../../figure/draw-axes.ts';
import { curveOf, drawMark, strokeOf } from '../../figure/draw-marks.ts';
import type { Metrics, PlacedPanel } from '../../figure/layout.ts';
import type { PathShape } from '../../figure/shapes.ts';
import type { Theme } from '../../figure/style.ts';
import type { Line } from '../../figure/types.ts';
import { Overlay, paint } from './paint.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale);

/** In fractions of the panel, and already clipped to it: a tail at 1e-300 would take long to dash. */
function pointsOf(line: Line, placed: PlacedPanel): Point[] {
  const { left, top, width, height } = placed.box;
  return curveOf(line, placed).flatMap((piece) => {
    const points = piece.map(([x, y]) => ({ x: (x - left) / width, y: 1 - (y - top) / height }));
    return [...points, { x: points[points.length - 1].x, y: NaN }]; // a gap; Chart.js bisects on x, so it needs one
  });
}

/** Without a GPU, a line of one screen pixel takes a fifth of the time of any wider one. Past this density it is too faint. */
const DENSEST_FOR_SKETCH = 1.5;

function penOf(
  line: Line,
  metrics: Metrics,
  theme: Theme,
  sketch: boolean,
): Partial<ChartDataset<'line', Point[]>> {
  const { stroke, opacity, width, dash } = strokeOf(line, metrics, theme);
  const alpha = Math.round(opacity * 255)
    .toString(16)
    .padStart(2, '0');
  const thin = sketch && (line.weight ?? 1) <= 1 && devicePixelRatio <= DENSEST_FOR_SKETCH;
  const borderWidth = thin ? Math.min(width, 0.99 / devicePixelRatio) : width; // rounding must not take it past one
  return { borderColor: stroke + alpha, borderWidth, borderDash: [...dash] };
}

export class PanelChart {
  readonly #chart: Chart<'line', Point[]>;
  readonly #points = new Overlay();
  #scene: { placed: PlacedPanel; metrics: Metrics; theme: Theme } | undefined;
  #look = '';

  constructor(canvas: HTMLCanvasElement) {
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
      plugins: [
        {
          id: 'marks',
          beforeDatasetsDraw: () => this.#paintUnder(),
          afterDatasetsDraw: () => this.#paintOver(),
        },
      ],
    });
  }

  show(placed: PlacedPanel, metrics: Metrics, theme: Theme, sketch: boolean): void {
    const { box, panel } = placed;
    this.#scene = { placed, metrics, theme };
    // Chart.js draws its first dataset last, and keeps its elements for as long as a dataset is the same object.
    const lines = panel.marks.filter((mark) => mark.kind === 'line').reverse();
    const chart = this.#chart;
    const { datasets } = chart.data;
    const pens = lines.map((line) => penOf(line, metrics, theme, sketch));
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

  #paintUnder(): void {
    if (!this.#scene) return;
    const { placed, metrics, theme } = this.#scene;
    const { box, panel } = placed;
    const marks = panel.marks.filter(({ kind }) => kind !== 'line' && kind !== 'points');
    // Half a pixel along, as the axes are, thin lines are sharp.
    paint(this.#chart.ctx, [drawGrid(placed, metrics, theme)], { left: box.left - 0.5, top: box.top - 0.5 });
    paint(
      this.#chart.ctx,
      marks.flatMap((mark) => drawMark(mark, placed, metrics, theme)),
      box,
    );
  }

  #paintOver(): void {
    if (!this.#scene) return;
    const { placed, metrics, theme } = this.#scene;
    const marks = placed.panel.marks.filter(({ kind }) => kind === 'points');
    if (marks.length === 0) return;
    const shapes = (): PathShape[] => marks.flatMap((mark) => drawMark(mark, placed, metrics, theme));
    const inputs = [placed.x, placed.y, metrics, theme, devicePixelRatio, ...marks];
    this.#points.paint(this.#chart.ctx, inputs, shapes, placed.box);
  }

  destroy(): void {
    this.#chart.destroy();
  }
}
