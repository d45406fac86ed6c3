import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '#core/base/errors.ts';

/** Starts the app as `npm start` does, and ends when it ends. */
export async function open(words: readonly string[]): Promise<void> {
  const missing = words.find((word) => !word.startsWith('-') && !existsSync(word));
  if (missing !== undefined) throw new InputError('cannot be read: there is no such file', { file: missing });
  const root = dirname(createRequire(import.meta.url).resolve('galsed/package.json'));
  if (!existsSync(join(root, 'out/main/index.js')))
    throw new InputError(`the desktop app is not built: run "npm run build" in ${root}`);
  const { launch } = await import(
    /* @vite-ignore */ pathToFileURL(join(root, 'scripts/setup/launch.mjs')).href
  );
  await launch(words);
}
