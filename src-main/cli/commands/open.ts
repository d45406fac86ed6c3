import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '#core/base/errors.ts';

/** Stands for `import()`, which code from `requireCached` cannot call. */
export type Importer = (url: string) => Promise<{ launch: (words: readonly string[]) => Promise<void> }>;

/** Starts the app as `npm start` does, and ends when it ends. */
export async function open(words: readonly string[], importer: Importer): Promise<void> {
  const missing = words.find((word) => !word.startsWith('-') && !existsSync(word));
  if (missing !== undefined) throw new InputError('cannot be read: there is no such file', { file: missing });
  const root = dirname(createRequire(import.meta.url).resolve('galsed/package.json'));
  if (!existsSync(join(root, 'out/main/index.js')))
    throw new InputError(`the desktop app is not built: run "npm run build" in ${root}`);
  const { launch } = await importer(pathToFileURL(join(root, 'scripts/setup/launch.mjs')).href);
  await launch(words);
}
