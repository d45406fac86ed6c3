import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { evalCommand } from '#core/export/command.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { editModel } from '#core/model/edit.ts';
import { exampleModel, exampleText, HOSTILE } from '#core/model/testing/models.ts';
import { example, GALSED, galsed, galsedJson, ROOT, scratchFolder } from './testing/run.ts';

const PWN = example('pwn');
const pickle = (name) => join(ROOT, `src-main/core/jetset/fixtures/${name}.pkl`);
const points = (name) => join(ROOT, 'src-main/core/tables/flux/fixtures', name);
/** A line for the shell, in which `galsed` is the built command. */
const shell = (line, cwd) =>
  spawnSync('sh', [], {
    input: `galsed() { node "$GALSED" "$@"; }\n${line}`,
    cwd,
    env: { ...process.env, GALSED },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
/** Node and Electron may round a power differently in the last digits. */
const rounded = (values) => Array.from(values, (value) => value.toPrecision(8));

function expectRefusal({ status, stdout, stderr }, message) {
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^galsed: [^\n]+\n$/);
  expect(stderr).toMatch(message);
}

describe('show', () => {
  test('describes the model and lists its parameters', () => {
    const { stdout } = galsed(['show', PWN]);
    for (const text of [
      'unbeamed',
      'bkn',
      '5e5 to 8e9',
      'N = 1e-8',
      'Sync self-abs',
      "Galaxy's frame",
      '500 points from 1e6 to 1e30 Hz',
    ])
      expect(stdout).toContain(text);
    expect(stdout).toMatch(/nebula\.R +region_size +6\.171e18 +cm +2 pc/);
  });

  test('gives CGS values as JSON, after every --set', () => {
    const sets = ['nebula.B=2 mG', 'nebula.B.max=1 G', 'nebula.electrons.L_inj=1e36'].flatMap((text) => [
      '--set',
      text,
    ]);
    const { parameters } = galsedJson(['show', PWN, ...sets]);
    expect(parameters['nebula.B']).toMatchObject({ value: 2e-3, unit: 'G', frozen: false, min: 0, max: 1 });
    expect(parameters['nebula.electrons.age']).toMatchObject({ value: 'inf', max: null });
  });

  test('keeps control codes in a name off the terminal', () => {
    expect(galsed(['show', PWN, '--set', 'name=a\x1b[2Jb']).stdout).toContain('a [2Jb');
  });
});

describe('eval', () => {
  test("prints the library's result as plain lists", () => {
    const [printed, result] = [galsedJson(['eval', PWN]), evaluate(exampleModel('pwn'))];
    expect(rounded(printed.sum)).toEqual(rounded(result.sum));
    expect(Object.keys(printed.zones[0].components)).toEqual(['Sync', 'SSC', 'EC_CMB']);
    expect(printed.zones[0].energetics.U_B).toBeCloseTo(1e-8 / (8 * Math.PI), 20);
  });

  test('takes a frame and a grid, and writes each format', () => {
    const cwd = scratchFolder();
    const grid = ['--frame', 'src', '--nu-min', '1GHz', '--nu-max', '1e11', '--points', '3'];
    const { nu, sum } = galsedJson(['eval', PWN, ...grid, '--out', 'a.ecsv', '--report', 'a.tex'], { cwd });
    expect(rounded(nu)).toEqual(rounded([1e9, 1e10, 1e11]));
    expect(sum[0]).toBeGreaterThan(1e25);
    const text = (name) => readFileSync(join(cwd, name), 'utf8');
    expect(text('a.ecsv')).toContain(`${sum[2].toExponential()} `);
    expect(text('a.tex')).toContain('L_{\\mathrm{Sync}}');
    for (const out of ['a.csv', 'a.json'])
      expect(galsed(['eval', PWN, ...grid, '--out', out], { cwd }).stdout).toContain('L_Sync');
    expect([text('a.csv').split('\n').length, JSON.parse(text('a.json')).sum]).toEqual([5, sum]);
  });

  test('sends megabytes whole through a slow pipe, and stops quietly at a closed one', () => {
    const line = `galsed eval '${PWN}' --points 50000 --json`;
    expect(JSON.parse(shell(`${line} | { sleep 1; cat; }`).stdout).sum).toHaveLength(50_000);
    expect(shell(`${line} | head -c 1`)).toMatchObject({ stdout: '{', stderr: '' });
  });
});

describe('"Copy as command" repeats the result', () => {
  const edited = applyAssignments(exampleModel('pwn'), [
    ['name', HOSTILE],
    ['nebula.B', '30 uG'],
    ['nebula.SSC', 'off'],
    ['settings.points', 20],
  ]);
  const table = Array.from({ length: 2000 }, (_, i) => [1e9 * 1.005 ** i, 1 / (i + 1)]);
  const long = editModel(edited, ({ zones }) =>
    zones[0].fields.push({ name: 'Dust', type: 'table', table, parameters: { U: 1e-12 } }),
  );
  const file = { path: "-it's a.galsed", model: exampleModel('pwn') };

  test.for([
    ['with the model in the line', edited, {}, /^galsed eval '\{/],
    ['with --set on its file', edited, { file }, /^galsed eval '\.\/-it.* --set/],
    ['with a model too long for an argument', long, { file }, /^printf/],
  ])('%s', ([, model, options, form]) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, file.path), exampleText('pwn'));
    const line = evalCommand(model, { frame: 'src', ...options });
    expect(line).toMatch(form);
    expect(rounded(JSON.parse(shell(`${line} --json`, cwd).stdout).sum)).toEqual(
      rounded(evaluate(model, { frame: 'src' }).sum),
    );
    expect(readdirSync(cwd)).toEqual([file.path]);
  });
});

test('convert writes a model, says what it left, and replaces nothing unasked', () => {
  const cwd = scratchFolder();
  expect(galsed(['convert', pickle('v1.3.0_ec_star'), 'a.galsed'], { cwd }).stdout).toMatch(
    /theta_Star.*not carried over/,
  );
  expectRefusal(galsed(['convert', pickle('v1.3.0_pl'), 'a.galsed'], { cwd }), /a\.galsed: .*--force/);
  expectRefusal(galsed(['convert', pickle('v1.3.0_blazar'), 'b.galsed'], { cwd }), /blazar\.pkl: .*redshift/);
  expect(galsedJson(['show', 'a.galsed'], { cwd }).name).toBe('binary');
  galsed(['convert', pickle('v1.3.0_pl'), 'a.galsed', '--force'], { cwd });
  expect([galsedJson(['show', 'a.galsed'], { cwd }).name, readdirSync(cwd)]).toEqual([
    'snr_pl',
    ['a.galsed'],
  ]);
});

describe('data', () => {
  test('prints points, and writes a table that reads back the same', () => {
    const cwd = scratchFolder();
    const read = galsedJson(['data', points('gadf.ecsv'), '--out', 'a.csv'], { cwd });
    expect(read).toMatchObject({
      skipped_rows: 0,
      points: [{ upper_limit: false }, {}, {}, { upper_limit: true, err_lo: null }],
    });
    expect(galsedJson(['data', 'a.csv'], { cwd }).points).toEqual(read.points);
  });

  test('names the flags that settle a question, and lists skipped rows', () => {
    const input = '1 7 2e-12\n2 7 nan\n';
    expectRefusal(
      galsed(['data', '-'], { input }),
      /standard input: The columns have no names.*--columns x=1,y=2,err=3 --x-unit/,
    );
    const { stdout } = galsed(
      ['data', '-', '--columns', 'x,-,y', '--x-unit', 'GHz', '--y-unit', 'erg/cm2/s'],
      { input },
    );
    expect(stdout).toMatch(/1e9 +2e-12[^]*Skipped line 2: it has neither/);
  });
});

describe('bad input gets one message and status 2, and no output', () => {
  const steady = ['nebula.B=0', 'nebula.CMB.muted=true', 'nebula.electrons.L_inj=1e36'].flatMap((text) => [
    '--set',
    text,
  ]);
  test.for([
    [['eval', 'none.galsed'], /none\.galsed: cannot be read/],
    [['open', 'none.galsed'], /none\.galsed: cannot be read/],
    [['eval', PWN, '--set', 'nebula.B=-1'], /pwn\.galsed: nebula\.B: -1 G is negative/],
    [['eval', PWN, ...steady], /pwn\.galsed: nebula\.electrons/],
    [['eval', PWN, '--points', 'many'], /settings\.points: must be a whole number/],
    [['eval', PWN, '--frame', 'lab'], /obs, src, blob/],
    [['eval', PWN, '--out', 'a.xls'], /a\.xls: the name must end in/],
    [['eval', PWN, '--out', 'a.csv', '--report', 'no/b.csv'], /no\/b\.csv: cannot be written/],
    [['show', points('likelihood.fits')], /likelihood\.fits: this is not a GalSED model/],
    [['data', PWN], /pwn\.galsed: this is a model/],
    [
      ['eval', PWN, '--out', 'a.csv', '--report', './a.csv'],
      /a\.csv: is written by --out, and --report would/,
    ],
    [['sweep', PWN, '--vary', 'nebula.B=10:100uG:3'], /nebula\.B: give both ends .* as in 10uG:100uG/],
    [['sweep', PWN, '--vary', 'nebula.B=1e-5:1mG:3', '--band', '2:10keV'], /--band: give both ends/],
    [['evl', PWN], /Did you mean eval/],
  ])('%j', ([args, message]) => {
    const cwd = scratchFolder();
    expectRefusal(galsed(args, { cwd }), message);
    expect(readdirSync(cwd)).toEqual([]);
  });
});

test('no output replaces a file that the command reads, but for a model that is saved again', () => {
  const cwd = scratchFolder();
  cpSync(points('sheet.csv'), join(cwd, 'a.csv'));
  for (const name of ['m.json', 'm.galsed']) cpSync(PWN, join(cwd, name));
  symlinkSync('a.csv', join(cwd, 'link.csv'));
  for (const args of [
    ['data', 'a.csv', '--out', 'link.csv'],
    ['fit', PWN, '--data', 'a.csv', '--residuals', './a.csv'],
    ['eval', 'm.json', '--out', 'm.json'],
  ])
    expectRefusal(galsed(args, { cwd }), /is read by this command/);
  expect(readFileSync(join(cwd, 'a.csv'))).toEqual(readFileSync(points('sheet.csv')));
  galsedJson(['show', 'm.galsed', '--set', 'nebula.B=1', '--out', 'm.galsed'], { cwd });
  expect(galsedJson(['show', 'm.galsed'], { cwd }).parameters['nebula.B'].value).toBe(1);
});

test('the model may come after a flag that takes several words', () => {
  const flags = ['--data', points('sheet.csv'), points('gadf.ecsv')];
  expect(galsedJson(['fit', '--free', '', ...flags, PWN]).points).toBe(8);
  expect(galsedJson(['sweep', '--vary', 'nebula.B=0:1mG:2', PWN]).rows).toHaveLength(2);
});

test('the JSON that `data` prints or writes reads back as the same points', () => {
  const cwd = scratchFolder();
  const printed = galsedJson(['data', points('gadf.ecsv'), '--out', 'a.json'], { cwd });
  expect(galsedJson(['data', 'a.json'], { cwd }).points).toEqual(printed.points);
  expect(galsedJson(['data', '-'], { input: JSON.stringify(printed) }).points).toEqual(printed.points);
});

describe('a write that fails leaves the old file whole', () => {
  test('when the space runs out part way', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'a.csv'), 'old');
    expectRefusal(
      shell(`ulimit -f 8; galsed eval '${PWN}' --out a.csv`, cwd),
      /a\.csv: cannot be written: .*No file was changed/,
    );
    expect([readdirSync(cwd), readFileSync(join(cwd, 'a.csv'), 'utf8')]).toEqual([['a.csv'], 'old']);
  });

  test('in a read-only folder', () => {
    const cwd = scratchFolder();
    // Root may write anywhere, so the command then runs as the unprivileged user, from a copy that it can read.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    cpSync(join(ROOT, 'dist'), cwd, { recursive: true, filter: (path) => !path.endsWith('types') });
    for (const [name, text] of [
      ['package.json', '{"type": "module"}'],
      ['a.csv', 'old'],
    ])
      writeFileSync(join(cwd, name), text, { mode: 0o666 });
    chmodSync(cwd, 0o555);
    const ran = spawnSync('node', ['galsed.js', 'eval', '-', '--out', 'a.csv'], {
      cwd,
      input: exampleText('pwn'),
      encoding: 'utf8',
      ...user,
    });
    chmodSync(cwd, 0o755);
    expectRefusal(ran, /a\.csv: cannot be written: the folder or the file is read-only/);
    expect(readFileSync(join(cwd, 'a.csv'), 'utf8')).toBe('old');
  });
});
