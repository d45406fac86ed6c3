/** A figure's shapes, on the canvas of one panel. */
import type { Box } from '../../figure/layout.ts';
import type { PathShape } from '../../figure/shapes.ts';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function paint(
  context: Context,
  shapes: readonly PathShape[],
  { left, top }: Pick<Box, 'left' | 'top'>,
): void {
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

/** Shapes that may stay as they are from frame to frame, as data do under a moving curve. They become a picture. */
export class Overlay {
  #inputs: readonly unknown[] = [];
  #picture: OffscreenCanvas | undefined;

  /** `inputs` must hold all that the shapes and the size of the canvas depend on. */
  paint(
    context: CanvasRenderingContext2D,
    inputs: readonly unknown[],
    shapes: () => PathShape[],
    box: Box,
  ): void {
    const same =
      inputs.length === this.#inputs.length && inputs.every((input, i) => input === this.#inputs[i]);
    this.#inputs = inputs;
    if (!same) {
      this.#picture = undefined;
      return paint(context, shapes(), box);
    }
    if (!this.#picture) {
      this.#picture = new OffscreenCanvas(context.canvas.width, context.canvas.height);
      const own = this.#picture.getContext('2d') as OffscreenCanvasRenderingContext2D;
      own.setTransform(context.getTransform());
      paint(own, shapes(), box);
    }
    context.save();
    context.resetTransform();
    context.drawImage(this.#picture, 0, 0);
    context.restore();
  }
}
