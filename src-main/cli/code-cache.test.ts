import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { example, ROOT, scratchFolder } from './testing/run.ts';

/** Runs `body` in a new process, with the built loader and the exports of `file`, and gives what it says. */
function withLoaded(file, body, flags = []) {
  const script = `import { cachedFiles, requireCached, saveCaches } from '${pathToFileURL(join(ROOT, 'dist/code-cache.js'))}';
    const loaded = requireCached(process.argv[1]);
    const say = (value) => console.error(JSON.stringify(value));
    ${body}`;
  const { stderr } = spawnSync('node', [...flags, '--input-type=module', '-e', script, file], {
    encoding: 'utf8',
  });
  return JSON.parse(stderr);
}

function savedPair() {
  const folder = scratchFolder();
  const [main, part] = ['main.cjs', 'part.cjs'].map((name) => join(folder, name));
  writeFileSync(
    main,
    `exports.answer = () => require('./part.cjs').half() * 2 + require('node:path').sep.length;`,
  );
  writeFileSync(part, 'exports.half = () => 20;');
  expect(withLoaded(main, 'say([loaded.answer(), cachedFiles()]); saveCaches();')).toEqual([41, []]);
  const run = (flags) => withLoaded(main, 'say([loaded.answer(), cachedFiles()]);', flags);
  return { main, part, run };
}

test('a later process takes the saved bytecode', () => {
  const { main, part, run } = savedPair();
  expect(run()).toEqual([41, [main, part]]);
});

test('a changed source of the same length is compiled afresh', () => {
  const { main, part, run } = savedPair();
  writeFileSync(part, 'exports.half = () => 30;');
  expect(run()).toEqual([61, [main]]);
});

test.each([
  ['empty', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, -40)],
  ['changed in one byte', (bytes) => bytes.with(100, bytes[100] ^ 1)],
])('a cache that is %s is passed over', (_, damage) => {
  const { main, part, run } = savedPair();
  writeFileSync(`${part}.cache`, damage(readFileSync(`${part}.cache`)));
  expect(run()).toEqual([41, [main]]);
});

test('other flags of V8 only cost the caches', () => {
  expect(savedPair().run(['--no-opt'])).toEqual([41, []]);
});

test('loaded code is strict, as its source was', () => {
  const file = join(scratchFolder(), 'strict.cjs');
  writeFileSync(file, 'exports.isStrict = (function () { return this === undefined; })();');
  expect(withLoaded(file, 'say(loaded.isStrict);')).toBe(true);
});

test("the build leaves the engine's bytecode for the command line", () => {
  const cached = withLoaded(
    join(ROOT, 'dist/cli/main.cjs'),
    `await loaded.main(['eval', ${JSON.stringify(example('pwn'))}]); say(cachedFiles());`,
  );
  expect(cached).toContainEqual(expect.stringMatching(/engine-.*\.cjs$/));
});
