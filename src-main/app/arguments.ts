import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The files on a command line. Where Electron was told which app to run, that is the first word left. */
export function filesInArguments(
  argv: readonly string[],
  namesTheApp: boolean,
  cwd = process.cwd(),
): string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : Infinity;
  return argv
    .filter((word, i) => i > 0 && word !== '' && (i > end || !word.startsWith('-')))
    .slice(namesTheApp ? 1 : 0)
    .map((word) => (word.startsWith('file:///') ? fileURLToPath(word) : resolve(cwd, word)));
}
