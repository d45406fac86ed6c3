import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type App, expect, test } from '../support/index.ts';
import { field, withPwn } from './helpers.ts';

/** A server of the test's own, on loopback, that notes every connection. */
async function listen() {
  const server = createServer((_, response) => response.end('hello'));
  const seen = { connections: 0 };
  server.on('connection', () => seen.connections++);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { seen, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}

const windowCount = (app: App) =>
  app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

test('the page is sandboxed and isolated, and gets no script, window, navigation or permission', async ({
  app,
}) => {
  const { url, seen } = await listen();
  const page = await app.launch(withPwn);
  await expect(field(app)).toBeVisible();
  const window = await app.electron.browserWindow(page);
  expect(await window.evaluate((window) => window.webContents.getLastWebPreferences())).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });
  const inPage = await page.evaluate(async (url) => {
    document.body.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    );
    return {
      node: [typeof require, typeof process],
      bridge: Object.keys(window.galsed),
      ran: window.ran,
      fetched: await fetch(url).then(
        () => true,
        () => false,
      ),
      opened: window.open(url),
      notifications: await Notification.requestPermission(),
      clipboard: (await navigator.permissions.query({ name: 'clipboard-read' })).state,
    };
  }, url);
  expect(inPage).toEqual({
    node: ['undefined', 'undefined'],
    bridge: ['call', 'listen', 'pathOf'],
    ran: undefined,
    fetched: false,
    opened: null,
    notifications: 'denied',
    clipboard: 'denied',
  });
  expect(app.pageErrors.splice(0).join()).toMatch(/inline script/);

  const prevented = window.evaluate(
    ({ webContents }, url) =>
      new Promise((resolve) => {
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented));
        void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      }),
    url,
  );
  expect([await prevented, await windowCount(app), seen.connections]).toEqual([true, 1, 0]);
  // The app still answers the page, and still tells it things.
  await app.menu('duplicate-model');
  await expect.poll(() => app.query('SELECT name FROM models')).toHaveLength(2);
});

test('the door refuses a bad message, an unknown route and any other sender', async ({ app }) => {
  await app.launch(withPwn);
  await expect(field(app)).toBeVisible();
  const { model } = await app.call('models.get', { id: 1 });
  await expect(app.call('models.get', { id: '1' })).rejects.toThrow('models.get.id');
  await expect(app.call('models.save', { id: 1, model: 7 })).rejects.toThrow('not a GalSED model');
  await expect(app.call('models.save', { id: 1, model: { ...model, zones: [] } })).rejects.toThrow(
    'at least one zone',
  );
  await expect(app.call('constructor')).rejects.toThrow('no such route');

  const answer = await app.electron.evaluate(
    async ({ app, BrowserWindow }, url) => {
      const preload = `${app.getAppPath()}/out/preload/index.cjs`;
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL(url);
      return other.webContents.executeJavaScript("galsed.call('models.delete', { id: 1 })");
    },
    app.page.url().replace('index.html', 'none'),
  );
  expect(answer).toMatchObject({ ok: false, failure: { message: expect.stringContaining('main window') } });
  expect((await app.call('models.get', { id: 1 })).model).toEqual(model);
});

test("the app's scheme serves its own pages and nothing beside them", async ({ app }) => {
  await app.launch();
  const status = (url: string) =>
    app.electron.evaluate(async ({ net }, url) => (await net.fetch(url)).status, url);
  expect(await status('galsed://app/index.html')).toBe(200);
  expect(await status('galsed://app/..%2Fmain/index.js')).toBe(404);
});

test('the app makes no network request', async ({ app }) => {
  const { url, seen } = await listen();
  const log = app.path('net-log.json');
  await app.launch({ args: [...withPwn.args, `--log-net-log=${log}`] });
  await field(app).pressSequentially('a mispelt entry'); // typing is what makes Chromium want a dictionary
  await field(app).press('Escape');
  await app.call('app.help', { page: 'your-library' });
  await app.menu('save-run');
  await expect.poll(async () => (await app.call('runs.list', {})).total).toBe(1);

  // The sessions turn away even the main process. With that guard lifted, this one request must show in the log.
  const outcomes = await app.electron.evaluate(async ({ session }, url) => {
    const attempt = (each) =>
      each.fetch(url).then(
        () => 'answered',
        ({ message }) => message,
      );
    const control = session.fromPartition('control');
    control.webRequest.onBeforeRequest(null);
    return [await attempt(session.defaultSession), await attempt(control)];
  }, url);
  expect(outcomes).toEqual(['net::ERR_BLOCKED_BY_CLIENT', 'net::ERR_NAME_NOT_RESOLVED']);
  await app.quit();

  const { events } = JSON.parse(readFileSync(log, 'utf8'));
  const asked = events.flatMap(({ params }) => (/^(http|ws)s?:/.test(params?.url) ? [params.url] : []));
  expect([...new Set(asked)]).toEqual([url]);
  expect(seen.connections).toBe(0);
});
