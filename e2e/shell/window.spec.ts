import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, example, expect, ROOT, test } from '../support/index.ts';
import { field, modelNames, notices, setField, storedField, withPwn } from './helpers.ts';

const bounds = async (app: App) =>
  (await app.electron.browserWindow(app.page)).evaluate((window) => window.getBounds());

test('a second launch opens its file in the running window', async ({ app }) => {
  await app.launch(withPwn);
  await expect(field(app)).toBeVisible();
  copyFileSync(example('hadronic-beamed'), app.path('a jet é.galsed'));
  expect(await app.launchSecond(['a jet é.galsed'])).toBe(0);
  const { name } = JSON.parse(readFileSync(example('hadronic-beamed'), 'utf8'));
  await expect.poll(() => modelNames(app)).toEqual([name, 'pwn']);
  await expect.poll(() => app.page.title()).toContain(name);
  expect(app.electron.windows()).toHaveLength(1);
});

test('the window, the theme and the recent files are remembered', async ({ app }) => {
  await app.launch({ ...withPwn, size: null });
  await setField(app, '2 mG');
  await app.theme('dark');
  const place = { x: 40, y: 60, width: 1100, height: 680 };
  await (
    await app.electron.browserWindow(app.page)
  ).evaluate((window, place) => window.setBounds(place), place);
  await expect.poll(() => bounds(app)).toMatchObject({ width: 1100 });
  const before = await bounds(app);

  const page = await app.restart({ size: null });
  expect(await bounds(app)).toEqual(before);
  expect(await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
  await expect(field(app)).toBeVisible();
  await app.menu('recent-0');
  await expect.poll(() => modelNames(app)).toEqual(['pwn', 'pwn']); // the edited one is not overwritten
  expect(await storedField(app)).toBe('2 mG');
});

test('a window that crashes comes back with its model', async ({ app }) => {
  await app.launch(withPwn);
  await setField(app, '2 mG');
  await expect.poll(() => storedField(app)).toBe('2 mG');
  // Playwright loses a page that has crashed, so this one is read through Electron.
  await app.electron.evaluate(({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    return new Promise((resolve) => {
      webContents.once('did-finish-load', resolve);
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
    });
  });
  const text = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(
        'document.title + document.body.innerText',
      ),
    );
  await expect.poll(text).toMatch(/pwn.*The window crashed/s);
});

test('a file that cannot be opened is named with the cause, and the others open', async ({ app }) => {
  writeFileSync(app.path('cut.galsed'), readFileSync(example('pwn')).subarray(0, 200));
  await app.launch({ args: ['absent.galsed', 'cut.galsed', example('pwn')] });
  await expect(notices(app)).toContainText('absent.galsed: cannot be read: there is no such file');
  await expect(notices(app)).toContainText('cut.galsed: the JSON ends too early');
  expect(await modelNames(app)).toEqual(['pwn']);
});

test('a PDF is one vector page of the size of its figure, and a name without extension asks before replacing', async ({
  app,
}) => {
  await app.launch();
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="88mm" height="66mm" viewBox="0 0 88 66">
    <path d="M0 66Q44 -40 88 66" fill="none" stroke="red"/><text x="9" y="60" font-size="5">Crab &lt;b&gt;</text></svg>`;
  const exportAs = async (name: string) => {
    await app.willSave(name);
    return app.call('export.figure', { name: '</title>', format: 'pdf', svg });
  };
  writeFileSync(app.path('figure.pdf'), 'earlier');
  expect(await exportAs('figure')).toBeNull();
  expect(readFileSync(app.path('figure.pdf'), 'utf8')).toBe('earlier');
  await app.willPress('Replace');
  const { path } = (await exportAs('figure'))!;
  expect(readFileSync(path, 'latin1')).not.toContain('/Subtype /Image');

  test.skip(process.platform !== 'linux', 'needs Poppler');
  const info = String(execFileSync('pdfinfo', [path]));
  const [width, height] = /Page size:\s+([\d.]+) x ([\d.]+)/
    .exec(info)!
    .slice(1)
    .map((points) => (Number(points) * 25.4) / 72);
  expect(info).toMatch(/Pages:\s+1\n/);
  expect(Math.max(Math.abs(width - 88), Math.abs(height - 66))).toBeLessThan(0.5);
  expect(String(execFileSync('pdftotext', [path, '-']))).toContain('Crab <b>');
});

test('the Help menu opens every page, and their links and images work', async ({ app }) => {
  await app.launch();
  const pages = readdirSync(join(ROOT, 'docs')).flatMap((name) =>
    name.endsWith('.md') ? [name.slice(0, -3)] : [],
  );
  const opening = app.electron.waitForEvent('window');
  await app.menu('help-your-library');
  const help = await opening;
  await expect(help.getByRole('heading', { level: 1 })).toHaveText('Your library');
  await help.getByRole('navigation').getByRole('link', { name: 'Installing' }).click();
  await expect(help.getByRole('heading', { level: 1 })).toHaveText('Installing');
  expect(await help.evaluate(() => typeof window.galsed)).toBe('undefined');

  const [targets, links] = [new Set<string>(), new Set<string>()];
  for (const page of pages) {
    await Promise.all([help.waitForEvent('load'), app.menu(`help-${page}`)]);
    expect(help.url()).toBe(`galsed://help/${page}.html`);
    const found = await help.evaluate(() => ({
      ids: [...document.querySelectorAll('[id]')].map(({ id }) => `#${encodeURI(id)}`),
      links: [...document.querySelectorAll('main a')].map(({ href }) => href),
      broken: [...document.images].filter((image) => image.naturalWidth === 0).map(({ src }) => src),
    }));
    if (page === 'physics' || page === 'first-model') await app.screenshot(`help-${page}`, help);
    expect(found.broken).toEqual([]);
    for (const id of ['', ...found.ids]) targets.add(help.url() + id);
    for (const link of found.links)
      if (link.startsWith('galsed:') && !link.includes('README')) links.add(link);
  }
  expect(links.size).toBeGreaterThan(0);
  expect([...links].filter((link) => !targets.has(link))).toEqual([]);
});
