import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type App, example, expect, ROOT, test } from './support/index.ts';
import { limitsOf, lookAt, picture, placeOf, plotOf } from './support/plots.ts';

const reference = (name: string) => join(ROOT, 'src-main/core/engine/testing/fixtures', `${name}.galsed`);
const button = ({ page }: App, name: string) =>
  page.getByRole('main').getByRole('button', { name, exact: true });
const decades = ([left, right, bottom, top]: number[]) => [
  Math.log10(right / left),
  Math.log10(top / bottom),
];

test('the read-out gives the computed spectrum, in each frame and unit', async ({ app }) => {
  const page = await app.launch({ args: [example('hadronic-beamed')] });
  await expect(plotOf(app)).toContainText('Neutrinos (not summed)');
  await lookAt(app, 'spectrum-hadronic');
  const { model } = await app.call('models.get', { id: (await app.call('models.list', {}))[0].id });
  const { nu, sum, distanceCm, zones } = await app.call('engine.evaluate', { model });
  const peak = sum.indexOf(Math.max(...sum));
  const [luminosity, { delta }] = [4 * Math.PI * distanceCm ** 2 * sum[peak], zones[0]];

  async function expectPeakAt(x: number, y: number) {
    const [across, down] = await placeOf(app, x, y);
    await page.mouse.move(across, down - 5);
    const read = (await page.getByRole('tooltip').locator('p').last().innerText())
      .replace('−', '-')
      .replace('×10', 'e');
    expect(Math.abs(parseFloat(read) / y - 1)).toBeLessThan(0.02); // the cursor sits on a whole pixel
  }
  await expectPeakAt(nu[peak], sum[peak]);
  await button(app, 'src').click();
  await expectPeakAt(nu[peak], luminosity);
  await button(app, 'blob').click();
  await page.getByLabel('Vertical axis').selectOption('TeV');
  await page.getByLabel('Horizontal axis').selectOption('GeV');
  await expectPeakAt(nu[peak] / delta / 2.417989e23, luminosity / delta ** 4 / 1.602177);
  await button(app, 'obs').click();
  await page.getByLabel('Vertical axis').selectOption('dNdE');
  await expect(plotOf(app)).toContainText('dN/dE (TeV−1 cm−2 s−1)');
  await lookAt(app, 'spectrum-dnde');
});

test('zoom, pan, typed limits, legend and ghost; limits hold still during a drag', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await expect(plotOf(app)).toBeVisible();
  const automatic = await limitsOf(app);
  const box = (await plotOf(app).locator('canvas').boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];

  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -200);
  await expect(button(app, 'Reset zoom')).toBeEnabled();
  const zoomed = await limitsOf(app);
  expect(decades(zoomed)[0]).toBeLessThan(decades(automatic)[0]);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 100, y, { steps: 3 });
  await page.mouse.up();
  const panned = await limitsOf(app);
  expect(panned[0]).toBeLessThan(zoomed[0]);
  expect(decades(panned)[0]).toBeCloseTo(decades(zoomed)[0], 2);
  await page.mouse.dblclick(x, y);
  expect(await limitsOf(app)).toEqual(automatic);

  await button(app, 'Axis limits').click();
  await page.getByLabel('Frequency from').fill('1 keV');
  await page.getByLabel('Flux from').fill('0');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: 'must be above zero' })).toBeVisible();
  await lookAt(app, 'spectrum-limits');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  expect(await limitsOf(app)).toEqual([2.418e17, ...automatic.slice(1)]);
  await app.menu('reset-zoom');
  await expect(button(app, 'Reset zoom')).toBeDisabled();

  const whole = await picture(app);
  await page.getByRole('switch', { name: 'Synchrotron' }).click();
  expect(await picture(app)).not.toBe(whole);
  await page.getByRole('switch', { name: 'Synchrotron' }).click();
  expect(await picture(app)).toBe(whole);

  await button(app, 'Pin curve').click();
  await expect(page.getByRole('switch', { name: 'Pinned 1' })).toBeVisible();
  const axes = () => plotOf(app).locator('svg').first().textContent();
  const [before, pinned] = [await axes(), await picture(app)];
  const slider = page.getByRole('slider', { name: /\.R\b/ });
  await slider.hover();
  await page.mouse.down();
  const track = (await slider.boundingBox())!;
  await page.mouse.move(track.x + track.width, track.y + track.height / 2, { steps: 5 });
  await expect.poll(() => picture(app)).not.toBe(pinned);
  expect(await axes()).toBe(before);
  await page.mouse.up();
  await expect.poll(axes).not.toBe(before);
  await lookAt(app, 'spectrum-ghost');
});

test('each zone, and the views behind the spectrum', async ({ app }) => {
  const page = await app.launch({ args: [reference('source-cooled-two-zone')] });
  await expect(page.getByRole('switch', { name: 'Sum', exact: true })).toHaveCount(2);
  await lookAt(app, 'spectrum-zones');
  await app.drop(reference('source-pevatron'));
  await expect(page.getByRole('switch', { name: 'Unabsorbed' })).toBeVisible();
  await button(app, 'What to show').click();
  await button(app, 'Own panel').click();
  await page.keyboard.press('Escape');
  await expect(plotOf(app).locator('canvas')).toHaveCount(2);
  await lookAt(app, 'spectrum-neutrinos');
  const views = {
    Particles: 'Secondary e±',
    'Seed photons': 'CMB',
    'Time scales': 'Protons',
    Absorption: 'Pair optical depth',
  };
  for (const [name, text] of Object.entries(views)) {
    await page.getByRole('tab', { name }).click();
    await expect(plotOf(app)).toContainText(text);
    await lookAt(app, `plot-${name.split(' ')[0].toLowerCase()}`);
  }
});

test('a figure is exported as vector PDF and SVG, and as PNG at a chosen resolution', async ({ app }) => {
  const page = await app.launch({ args: [reference('source-crab')] });
  await page.getByRole('switch', { name: 'SSC' }).click();
  const dialog = page.getByRole('dialog', { name: 'Export figure' });
  const kept = join(ROOT, 'test-results/figures');
  mkdirSync(kept, { recursive: true });
  async function save(format: string, choose = async () => {}) {
    await app.menu('export-figure');
    await dialog.getByRole('button', { name: format.toUpperCase() }).click();
    await choose();
    const file = await app.saved(`figure.${format}`, () =>
      dialog.getByRole('button', { name: 'Save…' }).click(),
    );
    await expect(dialog).toBeHidden();
    copyFileSync(app.path(`figure.${format}`), join(kept, `figure.${format}`));
    return file;
  }

  await save('pdf', () => lookAt(app, 'export-figure'));
  const run = (tool: string, ...args: string[]) => execFileSync(tool, args, { encoding: 'utf8' });
  const info = run('pdfinfo', app.path('figure.pdf'));
  expect(info).toMatch(/Pages:\s+1\n/);
  expect(Math.abs(Number(/Page size:\s+([\d.]+)/.exec(info)![1]) - (88 / 25.4) * 72)).toBeLessThan(1.5); // whole points
  expect(run('pdfimages', '-list', app.path('figure.pdf')).trim().split('\n')).toHaveLength(2); // its heading alone
  const text = run('pdftotext', app.path('figure.pdf'), '-');
  expect(text).toContain('Synchrotron');
  expect(text).not.toContain('SSC');

  const svg = (
    await save('svg', () => dialog.getByRole('button', { name: 'Two columns' }).click())
  ).toString();
  expect(svg).toMatch(/^<svg [^>]*width="180mm"/);
  expect(svg).toContain('>IC on CMB<');
  expect(svg).not.toContain('<image');

  const png = await save('png', async () => {
    await dialog.getByLabel('Resolution').fill('254');
    await dialog.getByLabel('Legend').selectOption('below');
    await dialog.getByLabel('Height').fill('100');
    await page.keyboard.press('Enter');
  });
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1800, 1000]); // the legend is within the height
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(10_000); // pixels in a metre
});
