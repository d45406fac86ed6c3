// The built app, as a user meets it: from launch to the first plot, and from a slider to its curve.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export default async function () {
  const script = (name) => join(import.meta.dirname, name);
  const words = [script('../with-electron.mjs'), process.execPath, script('app/measure.mjs')];
  if (spawnSync(process.execPath, words, { stdio: 'inherit' }).status !== 0)
    throw new Error('The app could not be measured.');
}
