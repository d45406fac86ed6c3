// `npm start [FILE...]`: sets up what is missing, builds the app and starts it.
import { ensureElectron } from './setup/electron.mjs';
import { ensurePackages } from './setup/packages.mjs';
import { isRoot, npm, ROOT, run } from './setup/run.mjs';
import { displayWrapper, sandboxWorks } from './setup/system.mjs';

ensurePackages();
const electron = ensureElectron();
npm('run', 'build:app');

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
const [command, ...args] = [...display, electron, ROOT, ...switches, ...process.argv.slice(2)];
run(command, args, { cwd: process.env.INIT_CWD });
