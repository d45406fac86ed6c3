// `npm start [FILE...]`: sets up what is missing, builds the app and starts it.
import { ensureElectron } from './setup/electron.mjs';
import { launch } from './setup/launch.mjs';
import { ensurePackages } from './setup/packages.mjs';
import { npm } from './setup/run.mjs';

ensurePackages();
ensureElectron();
npm('run', 'build:app');
await launch(process.argv.slice(2), process.env.INIT_CWD);
