// `npm test`: sets up what is missing, builds everything, and runs the unit tests and then Playwright.
import { ensureElectron } from './setup/electron.mjs';
import { ensurePackages } from './setup/packages.mjs';
import { npm } from './setup/run.mjs';
import { ensureTools } from './setup/system.mjs';
import { TEST_TOOLS } from './setup/tools.mjs';

ensurePackages();
ensureElectron();
ensureTools(TEST_TOOLS);
for (const script of ['build', 'test:unit', 'test:e2e']) npm('run', script);
