import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rounded } from '#core/tables/testing/readings.ts';
import { loadFluxPoints } from '../load-data.ts';
import { galsed, galsedJson, ROOT, scratchFolder } from '../testing/run.ts';

const fixture = (name) => join(ROOT, 'src-main/core/tables/fixtures', name);

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

const MIXED = `e_min [keV],e_max [keV],eflux [erg/cm2/s],err,sys,index,index_err,phase0,phase1,use
1,2,3e-12,1e-13,2e-13,,,0.9,0.1,no
2,4,>1e-12,,,,,0.9,0.1,yes
4,8,2e-12,1e-13,,2.1,0.1,0.9,0.1,yes
`;

test.for([
  ['a.csv', 'mixed.csv'],
  ['a.ecsv', fixture('written/gammapy-light-curve.ecsv')],
])('%s and the JSON of %s read back whole', async ([out, file]) => {
  const cwd = folderWith({ 'mixed.csv': MIXED });
  const printed = galsedJson(['data', file, '--out', out], { cwd });
  writeFileSync(join(cwd, 'printed.json'), JSON.stringify(printed));
  expect(printed.points.length + (printed.bow_ties?.length ?? 0)).toBeGreaterThan(2);
  for (const { points, bowTies, lightCurve } of await loadFluxPoints(
    [out, 'printed.json'].map((name) => join(cwd, name)),
    {},
  ))
    expect(rounded([points, bowTies, lightCurve], 12)).toEqual(
      rounded([printed.points, printed.bow_ties, printed.light_curve], 12),
    );
});

test('a question names its flags, with a value only where the file supports one', async () => {
  const { status, stderr } = galsed(['data', '-'], { input: 'freq flux\n1.4 820\n' });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/Settle it with --x-unit UNIT --y-unit UNIT$/m),
  ]);
  const refusal = (name) => loadFluxPoints([fixture(`awkward/${name}`)], {});
  await expect(refusal('unit-hint.qdp')).rejects.toThrow("--x-unit keV --y-unit 'keV cm-2 s-1'");
  await expect(refusal('two-blocks.txt')).rejects.toThrow(
    '--select ROWS. The choices: block=1, block=2, all',
  );
  await expect(refusal('zero-error-limit.dat')).rejects.toThrow('--zero-error limit|none');
});

test('among several files, a flag reaches the file that it names, or those that need it', async () => {
  const cwd = folderWith({
    'bare.txt': 'mjd flux\n55000 1\n55001 2\n',
    'open.txt': '# above 1 TeV\nmjd flux[cm-2 s-1]\n55000 1e-12\n55001 2e-12\n',
    'own.txt': '# 2-10 keV\nmjd flux[erg/cm2/s]\n55000 1e-12\n55001 2e-12\n',
    'radio.txt': 'nu[GHz] S[Jy]\n1 2\n2 3\n',
  });
  const paths = ['bare.txt', 'open.txt', 'own.txt', 'radio.txt'].map((name) => join(cwd, name));
  const load = async (flags) =>
    rounded(
      (await loadFluxPoints(paths, flags)).map(({ points: [first] }) => first.nu_max_hz ?? first.nufnu),
      3,
    );
  const yUnit = ['1e-12 cm-2 s-1'];
  expect(await load({ yUnit, band: ['1TeV:10TeV'] })).toEqual([2.42e27, 2.42e27, 2.42e18, 2e-14]);
  expect(
    await load({ yUnit: [...yUnit, 'radio.txt=mJy'], band: ['own.txt=1keV:5keV', '1TeV:10TeV'] }),
  ).toEqual([2.42e27, 2.42e27, 1.21e18, 2e-17]);
  await expect(load({ yUnit, band: ['bar.txt=1TeV:'] })).rejects.toThrow(
    /--band: "bar.txt" is not among the data/,
  );
  // The band of a sweep is an output, and no answer.
  await expect(load({ yUnit, vary: [], band: '1TeV:10TeV' })).rejects.toThrow(
    /--data-band \S*bare.txt=FROM:TO/,
  );
});
