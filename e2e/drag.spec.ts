import { join } from 'node:path';
import { type App, example, expect, ROOT, test } from './support/index.ts';
import { lookAt, picture, plotOf } from './support/plots.ts';
import {
  button,
  entry,
  expectReported,
  fieldDensity,
  notices,
  openTab,
  parameter,
  reported,
  type,
} from './support/workbench.ts';

/** Puts the pointer on a fraction of a slider's track. */
async function trackOf({ page }: App, address: string) {
  const slider = page.getByRole('slider', { name: `${address} slider` });
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await slider.boundingBox())!;
  const at = (fraction: number) => [x + 6 + (width - 12) * fraction, y + height / 2] as const;
  const moveTo = (fraction: number, steps = 1) => page.mouse.move(...at(fraction), { steps });
  const thumb = async () => at(Number(await slider.inputValue()) / 1000);
  return { slider, at, moveTo, thumb };
}

/** The opacity of each pixel of the plot, from 0 to 255. */
const opacities = (app: App) =>
  plotOf(app)
    .locator('canvas')
    .evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return Array.from(data.filter((_, i) => i % 4 === 3));
    });

/** Opens the nebula, and holds the slider of its field after a short way. */
async function holdField(app: App) {
  const page = await app.launch({ args: [example('pwn')] });
  await expectReported(page, fieldDensity(1e-4));
  const track = await trackOf(app, 'nebula.B');
  await track.moveTo(0.5);
  await page.mouse.down();
  await track.moveTo(0.6, 10);
  return { page, ...track };
}

const gauss = async ({ page }: App) => parseFloat(await entry(page, 'nebula.B').inputValue());

/** Once the hand rests, the entry and the report agree on a field above `least`. */
async function expectSettledAbove(app: App, least: number) {
  await expect.poll(() => gauss(app)).toBeGreaterThan(least);
  await reported(app.page, 'U_B');
  await expectReported(app.page, fieldDensity(await gauss(app)));
}

test('a whole drag is one step, and the report follows whenever the hand rests', async ({ app }) => {
  const { page, moveTo } = await holdField(app);
  await expectSettledAbove(app, 1e-4);
  await lookAt(app, 'slider-held');
  await moveTo(0.8, 25);
  await page.mouse.up();
  await expectSettledAbove(app, 1e-3);
  await button(page, 'Undo').click();
  await expectReported(page, fieldDensity(1e-4));
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('the curve is ahead of the model, by the line to the engine, and is the one that the model then gives', async ({
  app,
}) => {
  const { page, moveTo } = await holdField(app);
  await expectSettledAbove(app, 1e-4);
  const [before, field] = [await picture(app), await gauss(app)];
  // With the drag's clock stopped, nothing is committed. The answers that come by a port are noted.
  await page.evaluate(() => {
    const [{ setInterval }, { postMessage }] = [window, MessagePort.prototype];
    window.setInterval = (tick, ms) => setInterval(() => window.running && tick(), ms);
    window.answers = [];
    MessagePort.prototype.postMessage = function (...args) {
      this.addEventListener('message', ({ data }) => window.answers.push(data.ok), { once: true });
      postMessage.apply(this, args);
    };
  });

  await moveTo(0.8);
  await expect.poll(() => picture(app)).not.toBe(before);
  const ahead = await picture(app);
  expect([await gauss(app), await page.evaluate(() => window.answers)]).toEqual([field, [true]]);

  await page.evaluate(() => (window.running = true));
  await expectSettledAbove(app, 1e-3);
  expect(await picture(app)).toBe(ahead);
});

test('data points look the same under a drag as at rest', async ({ app }) => {
  const files = ['galsed', 'ecsv'].map((type) => join(ROOT, `resources/data/simulated-remnant.${type}`));
  const page = await app.launch({ args: [...files, '--force-device-scale-factor=1.5'] });
  await expect(notices(page)).toContainText('Read');
  await openTab(page, 'Spectrum');
  for (const name of ['Sum', 'Synchrotron', 'IC on CMB', 'IC on FIR'])
    await page.getByRole('switch', { name }).click();
  const atRest = await opacities(app);
  expect(atRest.filter((alpha) => alpha > 200).length).toBeGreaterThan(500);
  const before = await reported(page, 'U_B');
  const { moveTo } = await trackOf(app, 'shell.B');
  await moveTo(0.5);
  await page.mouse.down();
  await moveTo(0.9, 20);
  await expect.poll(() => reported(page, 'U_B')).toBeGreaterThan(before);
  const held = await opacities(app);
  // Blending in two stages rounds differently, by a few levels in 255.
  expect(held.filter((alpha, i) => Math.abs(alpha - atRest[i]) > 3)).toEqual([]);
});

test('components are thin while a slider is held, and only where there is no GPU', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  const ink = async () => (await opacities(app)).reduce((sum, alpha) => sum + alpha, 0);
  /** Takes the thumb without moving it, and gives the ink before that. */
  async function hold() {
    await expectReported(page, fieldDensity(1e-4));
    const { thumb } = await trackOf(app, 'nebula.B');
    const atRest = await ink();
    await page.mouse.move(...(await thumb()));
    await page.mouse.down();
    await expect(page.locator('.slider.held')).toBeVisible();
    return atRest;
  }

  const atRest = await hold();
  expect(await ink()).toBeLessThan(0.99 * atRest);
  await page.mouse.up();
  await expect.poll(ink).toBe(atRest);

  await app.electron.evaluate(({ app }) => {
    app.getGPUFeatureStatus = () => ({ '2d_canvas': 'enabled' });
  });
  await page.reload();
  expect([await hold(), await ink()]).toEqual([atRest, atRest]);
});

test('a drag goes on when the engine is killed under it, or hangs', async ({ app }) => {
  test.skip(process.platform === 'win32', 'Windows cannot freeze a process by a signal');
  const { page, moveTo } = await holdField(app);
  await expectSettledAbove(app, 1e-4);
  process.kill(await app.enginePid(), 'SIGSTOP');
  await moveTo(0.7);
  await app.killEngine();
  await expect(notices(page)).toContainText('was restarted');
  await moveTo(0.8, 10);
  await expectSettledAbove(app, 1e-3);

  const pid = await app.enginePid();
  process.kill(pid, 'SIGSTOP');
  await moveTo(1);
  await page.mouse.up();
  await expect.poll(() => app.enginePid(), { timeout: 60_000 }).not.toBe(pid);
  await expectSettledAbove(app, 1e-2);
});

test('a click on the thumb changes nothing, and one on the track goes there, as a touch does', async ({
  app,
}) => {
  const page = await app.launch({ args: [example('pwn')] });
  const { slider, at, thumb } = await trackOf(app, 'nebula.B');
  const [x, y] = await thumb();
  await page.mouse.click(x + 3, y);
  await expect(slider).toBeFocused();
  await expect(button(page, 'Undo')).toBeDisabled();

  await entry(page, 'nebula.R').fill('3 pc'); // not entered yet
  await page.mouse.click(...at(0.75));
  await expect.poll(async () => Math.abs(Number(await slider.inputValue()) - 750)).toBeLessThan(5);
  await expectSettledAbove(app, 1e-4);
  await expect(entry(page, 'nebula.R')).toHaveValue('3 pc');

  const session = await page.context().newCDPSession(page);
  const touch = (type, ...places) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y]) => ({ x, y })) });
  await touch('touchStart', at(0.75));
  for (const fraction of [0.6, 0.4, 0.25]) await touch('touchMove', at(fraction));
  await touch('touchEnd');
  await expect.poll(async () => Math.abs(Number(await slider.inputValue()) - 250)).toBeLessThan(5);
  await button(page, 'Undo').click();
  await expect.poll(async () => Math.abs(Number(await slider.inputValue()) - 750)).toBeLessThan(5);
});

test('a drag into refused values stops at the last good one, and says why for as long as that holds', async ({
  app,
}) => {
  const page = await app.launch({ args: [example('pwn')] });
  await type(page, { 'nebula.electrons.gmin': '2', 'nebula.electrons.gmax': '300' });
  const { at } = await trackOf(app, 'nebula.electrons.gmin');
  await page.mouse.click(...at(1));
  const alert = parameter(page, 'nebula.electrons.gmin').getByRole('alert');
  await expect(alert).toContainText('must be below nebula.electrons.gmax, which is 300');
  const gmin = Number(await entry(page, 'nebula.electrons.gmin').inputValue());
  expect([gmin > 295, gmin < 300]).toEqual([true, true]);
  await reported(page, 'U_e');
  await expect(page.getByRole('main').getByRole('alert')).toBeHidden();
  await type(page, { 'nebula.electrons.gmax': '1e9' });
  await expect(alert).toBeHidden();
  await app.menu('undo', 'undo');
  await expect(entry(page, 'nebula.electrons.gmin')).toHaveValue('2');
});

test('while a slider is held, Escape and Undo take the drag back, and other keys do nothing', async ({
  app,
}) => {
  const { page, slider, moveTo } = await holdField(app);
  await expectSettledAbove(app, 1e-4);
  await expect(page.getByRole('banner')).toContainText('Saving…');
  const place = await slider.inputValue();
  await page.keyboard.press('End');
  await expect(slider).toHaveValue(place);
  for (const takeBack of [() => page.keyboard.press('Escape'), () => app.menu('undo')]) {
    await takeBack();
    await expect(button(page, 'Undo')).toBeDisabled();
    await moveTo(0.9, 3);
    await page.mouse.up();
    await expectReported(page, fieldDensity(1e-4));
    await page.mouse.down();
    await expectSettledAbove(app, 1e-3);
  }
});

test('a thumb that is taken by its edge does not jump, and keys after a drag show the focus', async ({
  app,
}) => {
  const page = await app.launch({ args: [example('pwn')] });
  const { slider, thumb } = await trackOf(app, 'nebula.B');
  const [x, y] = await thumb();
  await page.mouse.move(x + 5, y);
  await page.mouse.down();
  await page.mouse.move(x + 4, y);
  await page.mouse.up();
  await expect.poll(() => gauss(app)).toBeLessThan(1e-4);
  expect(await gauss(app)).toBeGreaterThan(0.9e-4);
  await expect(slider).toHaveCSS('outline-style', 'none');
  await page.keyboard.press('ArrowRight');
  await expect(slider).toHaveCSS('outline-style', 'solid');
  await lookAt(app, 'slider-focus');
});

test('another model that opens during a drag ends it, and is left as it is', async ({ app }) => {
  const { page, moveTo } = await holdField(app);
  await expectSettledAbove(app, 1e-4);
  await moveTo(0.7);
  await app.launchSecond([example('hadronic-beamed')]);
  await expect(entry(page, 'blob.B')).toBeVisible();
  await moveTo(0.9, 5);
  await page.mouse.up();
  await expect(button(page, 'Undo')).toBeDisabled();
  await type(page, { 'blob.B': '2 G' });
  await expectReported(page, fieldDensity(2));
  const stored = async (id) => (await app.call('models.get', { id })).model.zones[0].parameters.B.value;
  await expect.poll(() => stored(2)).toBe('2 G');
  expect(parseFloat(await stored(1))).toBeGreaterThan(1e-4);
});

test("the wizard's spectrum follows its sliders, and the model gets their values", async ({ app }) => {
  const page = await app.launch();
  await app.menu('new-model');
  const wizard = page.getByRole('dialog');
  await wizard.getByRole('button', { name: /Region/ }).click();
  const live = wizard.getByRole('group', { name: 'Live spectrum' });
  const curve = () =>
    live
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  await expect(live).toHaveAttribute('aria-busy', 'false');
  const field = wizard.getByRole('textbox', { name: /\.B$/ });
  const [before, text] = [await curve(), await field.inputValue()];
  const { moveTo } = await trackOf(app, (await field.getAttribute('aria-label'))!);
  await moveTo(0.6);
  await page.mouse.down();
  await moveTo(0.7, 10);
  await expect.poll(curve).not.toBe(before);
  await page.mouse.up();
  await expect(field).not.toHaveValue(text);
  const slid = await field.inputValue();
  await wizard.getByRole('button', { name: /Summary/ }).click();
  await expect(wizard.getByLabel('Values')).toContainText(`B ${slid}`);
  await wizard.getByRole('button', { name: /^Create/ }).click();
  await expect(wizard).toBeHidden();
  await expect(page.getByRole('textbox', { name: /\.B$/ })).toHaveValue(slid);
});
