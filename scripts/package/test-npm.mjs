// `npm run test:npm`: installs the npm package outside the checkout, from its tarball and from a git URL of the
// last commit, and uses each as its user would. It needs the registry.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../setup/run.mjs';

const PROGRAM = `
import { evaluate, fit, newDataSet, parseModel, type Result, withValues } from 'galsed';

const model = parseModel('{"format": "galsed-model", "version": 1, "zones": [{"name": "a", "emitters": [{}]}]}');
const result: Result = evaluate(model, { nu: new Float64Array([1e12, 1e13, 1e14]) });
// @ts-expect-error A model's zones are no number, so the types of the core have been found.
const zones: number = model.zones;
// @ts-expect-error A spectrum is no text, so the types are not all \`any\`.
const wrong: string = result.sum;
const points = [...result.nu].map((nu_hz, i) => {
  const [nufnu, error] = [result.sum[i], result.sum[i] / 10];
  return { nu_hz, nufnu, err_lo: error, err_hi: error, upper_limit: false };
});
const best = await fit({ model: withValues(model, { 'a.B': 1 }), data: [newDataSet('a', points)], free: ['a.B'] });
if (!(best.chi2 < 1e-3)) throw new Error('The fit did not find the model again.');
`;

// npm's own settings for this checkout must not reach an install elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  ),
);
/** @type {(cwd: string, command: string, ...args: string[]) => string} */
const output = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });

/**
 * @param {string} folder
 * @param {string} source
 */
function check(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  output(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  const resource = (path) => join('node_modules/galsed/resources', path);
  const galsed = (...args) => JSON.parse(output(folder, 'node_modules/.bin/galsed', ...args, '--json'));

  const { sum } = galsed('eval', resource('examples/pwn.galsed'));
  assert.ok(sum.length === 500 && Math.max(...sum) > 0);
  const remnant = resource('data/simulated-remnant');
  const chain = ['--mcmc', '--steps', '50', '--jobs', '2'];
  const { chi2, dof, parameters } = galsed('fit', `${remnant}.galsed`, '--data', `${remnant}.ecsv`, ...chain);
  assert.ok(chi2 < 2 * dof && Object.values(parameters).every(({ p16, p84 }) => p16 < p84));

  writeFileSync(join(folder, 'program.ts'), PROGRAM);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  output(folder, 'node', tsc, 'program.ts', '--strict', '--module', 'nodenext', '--target', 'es2022');
  output(folder, 'node', 'program.js');
  assert.ok(readdirSync(join(folder, 'node_modules/galsed/out')).includes('renderer'));
  console.log(`${source}: galsed eval, galsed fit and the typed library work`);
}

const scratch = mkdtempSync(join(tmpdir(), 'galsed-npm-'));
try {
  output(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  check(join(scratch, 'tarball'), join(scratch, readdirSync(scratch)[0]));
  check(join(scratch, 'git'), `git+${pathToFileURL(ROOT)}`);
} catch (error) {
  const { message, stdout = '' } = /** @type {Error & { stdout?: string }} */ (error);
  console.error(message, stdout);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
