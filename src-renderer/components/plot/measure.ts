import type { MeasureText } from '../../figure/text.ts';

const SIZE = 100;
const MAX_REMEMBERED = 5000;

export function textMeasurer(fontFamily: string): MeasureText {
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const widths = new Map<string, number>();
  document.fonts.addEventListener('loadingdone', () => widths.clear());
  return (text) => {
    let width = widths.get(text);
    if (width === undefined) {
      if (widths.size > MAX_REMEMBERED) widths.clear();
      context.font = `${SIZE}px ${fontFamily}`;
      widths.set(text, (width = context.measureText(text).width / SIZE));
    }
    return width;
  };
}

let screen: MeasureText | undefined;
export const screenMeasurer = (): MeasureText =>
  (screen ??= textMeasurer(getComputedStyle(document.body).fontFamily));
