/** Figure files, and the menu commands that act on whichever plot is in view. */
import { withResolution } from '../../figure/png.ts';
import type { Page } from '../../figure/svg.ts';
import { call } from '../../api/index.ts';
import { notices } from '../../state/notices.svelte.ts';

export type FigureFormat = 'pdf' | 'svg' | 'png';

/** Well within what a canvas can hold. */
export const MAX_PIXELS = { side: 16_000, area: 120e6 };

export const pixelsOf = ({ widthMm, heightMm }: Page, dpi: number): number[] =>
  [widthMm, heightMm].map((mm) => Math.round((mm / 25.4) * dpi));

export const svgAddress = ({ svg }: Page): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

async function rasterise(page: Page, dpi: number): Promise<Uint8Array> {
  const image = new Image();
  image.src = svgAddress(page);
  await image.decode();
  const [width, height] = pixelsOf(page, dpi);
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  const png = await canvas.convertToBlob({ type: 'image/png' });
  return withResolution(new Uint8Array(await png.arrayBuffer()), dpi);
}

/** False if the user cancelled. */
export async function saveFigure(
  name: string,
  page: Page,
  format: FigureFormat,
  dpi: number,
): Promise<boolean> {
  const content =
    format === 'png' ? { format, bytes: await rasterise(page, dpi) } : { format, svg: page.svg };
  const saved = await call('export.figure', { name: name.slice(0, 120), ...content });
  if (saved) notices.show({ kind: 'success', text: `Saved ${saved.path}` });
  return saved !== null;
}

interface Frame {
  readonly element: HTMLElement;
  readonly exportFigure: () => void;
  readonly resetZoom: () => void;
}
const frames = new Set<Frame>();

export function registerFrame(frame: Frame): () => void {
  frames.add(frame);
  return () => frames.delete(frame);
}

const visibleFrames = (): Frame[] => [...frames].filter(({ element }) => element.checkVisibility());

export function exportVisibleFigure(): void {
  const frame = visibleFrames().at(-1);
  if (frame) frame.exportFigure();
  else notices.show({ kind: 'info', text: 'There is no plot in view to export.' });
}

export function resetVisibleZoom(): void {
  for (const frame of visibleFrames()) frame.resetZoom();
}
