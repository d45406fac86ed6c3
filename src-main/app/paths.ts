import { app } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The `out` folder. Electron may be given the package's folder, or the main script itself. */
const out = existsSync(join(app.getAppPath(), 'out'))
  ? join(app.getAppPath(), 'out')
  : dirname(app.getAppPath());

export const builtFile = (path: string): string => join(out, path);
