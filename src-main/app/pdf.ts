/** Vector PDF, printed by Chromium from a figure's SVG. As an image, the SVG can run nothing and load nothing. */
import { BrowserWindow } from 'electron';
import { InputError } from '#core/base/errors.ts';
import { withPrintPage } from './protocol.ts';
import { LOCKED_DOWN } from './security.ts';

function lengthOf(svg: string, attribute: 'width' | 'height'): string {
  const root = /<svg\b[^>]*>/.exec(svg)?.[0] ?? '';
  const [, number, unit = 'px'] =
    new RegExp(`\\s${attribute}=["']([\\d.]+)(px|pt|mm|cm|in)?["']`).exec(root) ?? [];
  if (!(Number(number) > 0)) throw new InputError(`the figure has no ${attribute}`);
  return number + unit;
}

export async function svgToPdf(svg: string, title: string): Promise<Uint8Array> {
  const [width, height] = [lengthOf(svg, 'width'), lengthOf(svg, 'height')];
  const html = `<!doctype html><title>${title.replace(/[&<]/g, (c) => `&#${c.charCodeAt(0)};`)}</title>
    <style>@page { size: ${width} ${height}; margin: 0 } img { position: fixed; inset: 0 }</style>
    <img src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}">`;
  const window = new BrowserWindow({ show: false, webPreferences: { ...LOCKED_DOWN, javascript: false } });
  try {
    await withPrintPage(html, (url) => window.loadURL(url));
    return await window.webContents.printToPDF({ preferCSSPageSize: true });
  } finally {
    window.destroy();
  }
}
