import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureElectron } from './electron.mjs';
import { isRoot, ROOT } from './run.mjs';
import { displayWrapper, sandboxWorks } from './system.mjs';

/**
 * Runs the built app, for `npm start` and `galsed open`, and takes on its exit status.
 * @param {string[]} words
 * @param {string} [cwd]
 */
export async function launch(words, cwd) {
  const electron = ensureElectron();
  const display = displayWrapper();
  const switches = [];
  if (display.length > 0) {
    console.log('There is no display, so GalSED runs on a virtual one. Ctrl+C ends it.');
    switches.push('--disable-gpu');
  }
  if (!sandboxWorks(electron)) {
    if (!isRoot)
      console.log(
        "This system denies Chromium's sandbox to a checkout. The deb has it: see docs/installing.md.",
      );
    switches.push('--no-sandbox');
  }
  // xvfb-run passes on no signal, so the app tells us its own process id.
  const wrapper = display.length > 0 ? [...display, 'sh', '-c', 'echo $$ >&4; exec "$@" 4>&-', 'sh'] : [];
  const [command, ...args] = [...wrapper, electron, ROOT, ...switches, ...words];

  /** @type {import('node:child_process').StdioOptions} */
  const stdio = wrapper.length > 0 ? [0, 1, 2, 'ignore', 'pipe'] : 'inherit';
  const app = spawn(command, args, { cwd, stdio });
  let { pid } = app;
  app.stdio[4]?.once('data', (text) => (pid = Number(text)));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => pid && process.kill(pid, signal));
  const [status] = await once(app, 'exit');
  process.exitCode = status ?? 1;
}
