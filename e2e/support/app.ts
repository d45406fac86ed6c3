/** The real app under test: Electron, with a library and a scratch folder of its own. */
import { _electron, type ElectronApplication, expect, type Page } from '@playwright/test';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Input, Output, RouteName } from '#core/contract/index.ts';

export const ROOT = resolve(import.meta.dirname, '../..');
export const example = (name: string) => join(ROOT, 'resources/examples', `${name}.galsed`);

/** GALSED_EXECUTABLE names an installed app. Without it, the checkout's build runs. */
function command() {
  const { GALSED_EXECUTABLE, ELECTRON_EXEC_PATH } = process.env;
  if (GALSED_EXECUTABLE) return [GALSED_EXECUTABLE];
  if (!ELECTRON_EXEC_PATH) throw new Error('Run these tests with `npm run test:e2e`');
  return [ELECTRON_EXEC_PATH, ROOT];
}

export interface LaunchOptions {
  /** Files to open, and Chromium's switches. */
  args?: string[];
  /** Of the page, without the menu bar. With null the app decides. */
  size?: [number, number] | null;
  /** Root may write anywhere. This takes that right away, so that a read-only folder is one. */
  obeyPermissions?: boolean;
}

export class App {
  /** For the test's own files. */
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'galsed-e2e-')));
  userData = join(this.folder, 'user-data');
  /** Uncaught exceptions and refusals by the content security policy. A test fails if any is left. */
  readonly pageErrors: string[] = [];
  electron!: ElectronApplication;
  page!: Page;
  #process: ChildProcess | undefined;

  constructor() {
    mkdirSync(this.userData);
  }

  get database() {
    return join(this.userData, 'galsed.sqlite');
  }

  path(name: string) {
    return join(this.folder, name);
  }

  #arguments(args: string[]) {
    return [...command(), `--user-data-dir=${this.userData}`, '--disable-gpu', ...args];
  }

  #withoutRootsRights(executable: string) {
    const script = `#!/bin/sh\nexec setpriv --bounding-set=-dac_override '${executable}' "$@"\n`;
    writeFileSync(this.path('launch.sh'), script, { mode: 0o755 });
    return this.path('launch.sh');
  }

  get pid() {
    return this.electron.process().pid!;
  }

  async enginePid() {
    const find = () =>
      this.electron.evaluate(
        ({ app }) => app.getAppMetrics().find(({ name }) => name === 'GalSED engine')?.pid,
      );
    await expect.poll(find).toBeDefined();
    return (await find())!;
  }

  /** Kills the engine's process, and waits until the app has started another. */
  async killEngine() {
    const pid = await this.enginePid();
    process.kill(pid, 'SIGKILL');
    await expect.poll(() => this.enginePid()).not.toBe(pid);
  }

  /** Reads galsed.sqlite itself, with the SQLite inside Electron's Node. */
  query<Row>(sql: string): Promise<Row[]> {
    return this.electron.evaluate(
      (_, [path, sql]) => {
        const db = new (process.getBuiltinModule('node:sqlite').DatabaseSync)(path, { readOnly: true });
        try {
          return db
            .prepare(sql)
            .all()
            .map((row) => ({ ...row }));
        } finally {
          db.close();
        }
      },
      [this.database, sql],
    );
  }

  async launch({ args = [], size = [1280, 720], obeyPermissions = false }: LaunchOptions = {}) {
    const [executablePath, ...rest] = this.#arguments(args);
    this.electron = await _electron.launch({
      executablePath:
        obeyPermissions && process.getuid?.() === 0
          ? this.#withoutRootsRights(executablePath)
          : executablePath,
      args: rest,
      cwd: this.folder,
      colorScheme: null, // the app's own theme decides
      chromiumSandbox: process.env.NO_SANDBOX !== '1',
    });
    this.#process = this.electron.process();
    const page = (this.page = await this.electron.firstWindow());
    page.on('pageerror', (error) => this.pageErrors.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) this.pageErrors.push(message.text());
    });
    await this.#stubDialogs();
    if (size) await this.resize(...size);
    await page.waitForFunction(() => document.body?.childElementCount > 0);
    return page;
  }

  /** Starts the app again while it runs, as a double click does. Gives the exit status of the second process. */
  async launchSecond(args: string[]) {
    const [executable, ...rest] = this.#arguments([
      ...(process.env.NO_SANDBOX ? ['--no-sandbox'] : []),
      ...args,
    ]);
    const [status] = await once(spawn(executable, rest, { cwd: this.folder, stdio: 'ignore' }), 'exit');
    return status;
  }

  /** Closes the window as a user does, and waits for the process to end. */
  async quit() {
    const ended = once(this.electron.process(), 'exit');
    await this.electron.evaluate(({ app }) => void setImmediate(() => app.quit()));
    await ended;
  }

  /** Ends the app with no warning, as a power cut does. */
  async kill() {
    const child = this.electron.process();
    const ended = once(child, 'exit');
    // Playwright makes it the leader of a process group.
    if (process.platform === 'win32') child.kill('SIGKILL');
    else process.kill(-child.pid!, 'SIGKILL');
    await ended;
  }

  async restart(options?: LaunchOptions) {
    await this.quit();
    return this.launch(options);
  }

  async resize(width: number, height: number) {
    const window = await this.electron.browserWindow(this.page);
    await window.evaluate((window, [w, h]) => window.setContentSize(w, h), [width, height]);
  }

  /** No dialog ever shows. One that has no answer waiting is cancelled. */
  #stubDialogs() {
    return this.electron.evaluate(({ dialog }) => {
      const state = { open: [], save: [], message: [], shown: [] };
      Object.assign(globalThis, { dialogs: state });
      const answer = (kind, args) => (state.shown.push({ kind, ...args.at(-1) }), state[kind].shift());
      Object.assign(dialog, {
        async showOpenDialog(...args) {
          const filePaths = answer('open', args);
          return { canceled: !filePaths, filePaths: filePaths ?? [] };
        },
        async showSaveDialog(...args) {
          const filePath = answer('save', args);
          return { canceled: !filePath, filePath: filePath ?? '' };
        },
        async showMessageBox(...args) {
          const [label, { buttons = [], cancelId = 0 }] = [answer('message', args), args.at(-1)];
          return { response: label ? buttons.indexOf(label) : cancelId };
        },
      });
    });
  }

  #answer(kind: string, value: unknown) {
    return this.electron.evaluate(
      (_, [kind, value]) => void globalThis.dialogs[kind].push(value),
      [kind, value],
    );
  }

  /** The next Open dialog gives these files. */
  willOpen(...paths: string[]) {
    return this.#answer('open', paths);
  }

  /** The next Save dialog gives this name in the scratch folder, or this absolute path. Gives the path. */
  async willSave(name: string) {
    const path = resolve(this.folder, name);
    await this.#answer('save', path);
    return path;
  }

  /** The next message box is answered with this button. */
  willPress(label: string) {
    return this.#answer('message', label);
  }

  /** The options of every dialog that was asked for, each with its `kind`. */
  dialogs() {
    return this.electron.evaluate(() => globalThis.dialogs.shown);
  }

  /** Runs `action`, which must end in a Save dialog, and gives the file that was written. */
  async saved(name: string, action: () => Promise<unknown>) {
    const path = await this.willSave(name);
    rmSync(path, { force: true });
    await action();
    await expect(() => readFileSync(path)).toPass({ timeout: 30_000 });
    return readFileSync(path);
  }

  /** Clicks items by their ids in src-main/app/menu.ts, with no pause. Playwright's keys do not reach a native menu. */
  menu(...ids: string[]) {
    return this.electron.evaluate(async ({ Menu }, ids) => {
      await new Promise(setImmediate); // unlike a user's click, the debugger can cut into a running query
      for (const id of ids) {
        const item = Menu.getApplicationMenu()?.getMenuItemById(id);
        if (!item) throw new Error(`no menu item ${id}`);
        item.click();
      }
    }, ids);
  }

  /** Drops files on the window, by the browser's own drag and drop. */
  async drop(...files: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { x: 640, y: 360, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...drag });
    await session.detach();
  }

  /** Calls a route as the page does. */
  async call<Name extends RouteName>(route: Name, input?: Input<Name>): Promise<Output<Name>> {
    const answer = await this.page.evaluate(
      ([route, input]) => window.galsed.call(route, input),
      [route, input],
    );
    if (!answer.ok) throw Object.assign(new Error(answer.failure.message), answer.failure);
    return answer.value;
  }

  clipboard() {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText());
  }

  async theme(theme: 'light' | 'dark') {
    await this.menu(`theme-${theme}`);
    await this.page.waitForFunction((theme) => matchMedia(`(prefers-color-scheme: ${theme})`).matches, theme);
  }

  /** Saves test-results/screenshots/NAME.png. */
  screenshot(name: string, page = this.page) {
    return page.screenshot({ path: join(ROOT, 'test-results/screenshots', `${basename(name)}.png`) });
  }

  async dispose() {
    if (this.#process?.exitCode === null && this.#process.signalCode === null) await this.kill();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
