import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureElectron } from './electron.mjs';
import { isRoot, ROOT } from './run.mjs';
import { displayWrapper, sandboxWorks } from './system.mjs';

/** Runs the built app, for `npm start` and `galsed open`, and takes on its exit status. */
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
  const [command, ...args] = [...display, electron, ROOT, ...switches, ...words];

  const app = spawn(command, args, { cwd, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.kill(signal));
  const [status] = await once(app, 'exit');
  process.exitCode = status ?? 1;
}
