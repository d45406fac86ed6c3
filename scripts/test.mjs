// `npm test`: sets up what is missing, builds everything, and runs the unit tests, Playwright and Python's tests.
import { ensureElectron } from './setup/electron.mjs';
import { ensurePackages } from './setup/packages.mjs';
import { hasCommand, npm } from './setup/run.mjs';
import { ensureTools } from './setup/system.mjs';
import { OPTIONAL_TOOLS, TEST_TOOLS } from './setup/tools.mjs';

ensurePackages();
ensureElectron();
ensureTools(TEST_TOOLS);
for (const script of ['build', 'test:unit', 'test:e2e', 'test:python']) npm('run', script);
for (const [command, tests] of Object.entries(OPTIONAL_TOOLS))
  if (!hasCommand(command)) console.log(`Left out, for want of ${command}: ${tests}.`);
