/** The entry of the worker threads of the command line and the library. */
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { requireCached } from './code-cache.ts';

requireCached(join(dirname(fileURLToPath(import.meta.url)), 'cli/thread.cjs'));
