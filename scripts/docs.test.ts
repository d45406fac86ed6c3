/**
 * Runs what the README and the manual show, page by page, in a folder that holds a copy of resources/.
 * In a `sh` block, each line that starts with `galsed` is run, and a block that starts with #! is run whole.
 * A `js` or `ts` block that imports from 'galsed' is run, and a `json` model is read.
 * A comment above a block may say `file: NAME` to save it for later commands, or `not run`.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { GALSED, ROOT, scratchFolder } from '../src-main/cli/testing/run.ts';

const BLOCK = /(?:<!-- (not run|file: \S+) -->\s*)?^( *)```(\w*)\n([^]*?)^ *```$/gm;
const COMMAND = /^(npx )?galsed (?!open\b|#)\S/;

function stepsOf(markdown) {
  return [...markdown.matchAll(BLOCK)].flatMap(([, mark = '', indent, language, body]) => {
    if (mark === 'not run') return [];
    const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    const saved = mark ? [{ file: mark.replace('file: ', ''), text }] : [];
    if (/^(sh|bash)$/.test(language)) {
      const lines = text.startsWith('#!')
        ? [text]
        : text
            .replaceAll('\\\n', ' ')
            .split('\n')
            .filter((line) => COMMAND.test(line));
      return [...saved, ...lines.map((line) => ({ line: line.replace(/^npx /, '') }))];
    }
    if (/^[jt]s$/.test(language) && text.includes("from 'galsed'")) {
      const { outputText } = ts.transpileModule(text, {
        compilerOptions: { module: 'esnext', target: 'es2022' },
      });
      return [...saved, { file: 'shown.mjs', text: outputText }, { line: 'node shown.mjs' }];
    }
    const isModel = language === 'json' && text.includes('"galsed-model"');
    return isModel ? [...saved, { file: 'shown.galsed', text }, { line: 'galsed eval shown.galsed' }] : saved;
  });
}

const pages = [...readdirSync(ROOT), ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => [page, stepsOf(readFileSync(join(ROOT, page), 'utf8'))])
  .filter(([, steps]) => steps.length > 0);

test('the manual has commands and code to run', () => {
  const lines = pages.flatMap(([, steps]) => steps.map(({ line }) => line));
  expect(lines.filter((line) => line?.startsWith('galsed')).length).toBeGreaterThan(10);
  expect(lines).toContain('node shown.mjs');
});

test.for(pages)('%s works as shown', ([, steps]) => {
  const cwd = scratchFolder();
  const bin = join(cwd, 'node_modules/.bin');
  cpSync(join(ROOT, 'resources'), join(cwd, 'resources'), { recursive: true });
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/galsed'));
  symlinkSync(GALSED, join(bin, 'galsed'));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, SLURM_ARRAY_TASK_ID: '1' };
  for (const { file, text, line } of steps) {
    if (file) writeFileSync(join(cwd, file), text);
    else {
      const { status, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', line], {
        cwd,
        env,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      expect(status, `${line}\n${stderr}`).toBe(0);
    }
  }
});
