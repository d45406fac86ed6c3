import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { filesInArguments } from './arguments.ts';

const cwd = resolve('home');
const [a, dashed] = [resolve(cwd, 'a b.galsed'), resolve(cwd, '-x.galsed')];

test.each([
  [['galsed'], false, []],
  [['galsed', '--no-sandbox', 'a b.galsed'], false, [a]],
  [['electron', '--inspect=0', '.', '--user-data-dir=x', 'a b.galsed'], true, [a]],
  [['galsed', '--', '-x.galsed'], false, [dashed]],
  [['galsed', pathToFileURL(a).href], false, [a]],
])('%j', (argv, namesTheApp, files) => {
  expect(filesInArguments(argv, namesTheApp, cwd)).toEqual(files);
});
