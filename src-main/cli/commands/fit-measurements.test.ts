import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { H_ERG_S, TEV_ERG } from '#core/base/constants.ts';
import { jobCommand } from '#core/export/analysis-command.ts';
import { fit } from '#core/inference/fit.ts';
import { BINARY, meanOver } from '#core/inference/testing/binary.ts';
import { decades, REMNANT, simulate, W } from '#core/inference/testing/simulate.ts';
import { serializeModel } from '#core/model/write.ts';
import { loadDataSets } from '../load-data-sets.ts';
import { galsed, GALSED, galsedJson, ROOT, scratchFolder } from '../testing/run.ts';

const [MODEL, DATA] = ['galsed', 'ecsv'].map((ending) =>
  join(ROOT, `resources/data/simulated-remnant.${ending}`),
);
const TEV_HZ = TEV_ERG / H_ERG_S;
const BOW_TIE = 'name=hess,at=1TeV,flux=1.5e-11+-10%,unit=cm-2 s-1 TeV-1,index=2.0±0.1';

test('each flag reaches the files that it names', async () => {
  const { data } = await loadDataSets({
    data: [DATA],
    bowTie: [BOW_TIE, 'band=2keV:10keV,flux=5e-12+-3e-13,unit=erg/cm2/s,index=2.1,phase=0.9:0.1'],
    fluxScale: ['hess=20%', '5%'],
    own: ['hess=shell.B:20uG', 'hess=shell.electrons.W'],
    dates: ['simulated-remnant.ecsv=2009-01-26:2009-01-27'],
    corrected: ['bow-tie-2=yes'],
  });
  expect(data).toMatchObject([
    { fluxScale: 0.05, dates: [54857, 54859] },
    { fluxScale: 0.2, own: [{ address: 'shell.B', value: '20uG', frozen: true }, { address: W }] },
    {
      corrected: true,
      bowTies: [{ flux: { of: 'energy', value: 5e-12 }, index: { error: 0 }, phase_min: 0.9 }],
    },
  ]);
  expect(data[1].bowTies![0].flux).toEqual({
    of: 'nufnu',
    value: expect.closeTo(1.5e-11 * TEV_ERG, 20),
    error: expect.closeTo(1.5e-12 * TEV_ERG, 20),
  });
});

test('a file takes the name that it is given, and other flags still find it by its own', async () => {
  const { data } = await loadDataSets({
    data: [DATA],
    dataName: ['simulated-remnant.ecsv=TS = 25'],
    fluxScale: ['simulated-remnant.ecsv=20%'],
  });
  expect(data).toMatchObject([{ name: 'TS = 25', fluxScale: 0.2 }]);
});

test.each([
  [{ dataName: ['hess.ecsv=H.E.S.S.'] }, 'must be FILE=NAME'],
  [{ dataName: ['simulated-remnant.ecsv='] }, 'must be FILE=NAME'],
  [{ phase: ['45:90'] }, 'phases from 0 to 1'],
  [{ phaseBins: ['10'] }, 'is for light curves'],
  [{ energyScale: ['15'] }, 'write 15% or 0.15'],
  [{ dates: ['2009:2010'] }, 'must be an MJD'],
  [{ neutrinos: ['muon'] }, 'all, e, mu, tau'],
  [{ bowTie: ['band=1TeV:10TeV,flux=1e-12+-1e-13,unit=cm-2 s-1 TeV-1,index=2'] }, 'needs at=ENERGY'],
])('%j is refused', async (flags, cause) => {
  await expect(loadDataSets({ data: [DATA], ...flags })).rejects.toThrow(cause);
});

test('--json records the data, the errors, the masks and the pulls', () => {
  const cwd = scratchFolder();
  const flags = [
    '--bow-tie',
    BOW_TIE,
    '--flux-scale',
    'hess=20%',
    '--scatter',
    `${DATA}=10%`,
    '--mask-points',
    `${DATA}=2`,
    '--out',
    'a.bib',
    '--out',
    'a.md',
  ];
  const { chi2, data, pulls, parameters } = galsedJson(['fit', MODEL, '--data', DATA, ...flags], { cwd });
  const { pull } = pulls['flux_scale@hess'];
  expect(pull).toBeCloseTo((parameters['flux_scale@hess'].value - 1) / 0.2, 9);
  expect(data[0].chi2 + data[1].chi2 + pull ** 2).toBeCloseTo(chi2, 9);
  expect(data[0]).toMatchObject({ file: DATA, systematic: 0.1, masked_points: [2], rows: 35 });
  expect(data[0].points[0].err_lo).toBeGreaterThan(0.1 * data[0].points[0].value);
  expect(readFileSync(join(cwd, 'a.bib'), 'utf8')).toContain('@article{Jones1968');
  expect(readFileSync(join(cwd, 'a.md'), 'utf8')).toContain('| Flux scale (hess) |');
});

test('--phase makes the points a mean, and a sweep over the phase is a light curve', () => {
  const cwd = scratchFolder();
  const [flux] = meanOver(BINARY, [TEV_HZ], 0.9, 0.55);
  writeFileSync(join(cwd, 'binary.galsed'), serializeModel(BINARY));
  writeFileSync(
    join(cwd, 'low.csv'),
    `energy [TeV],e2dnde [erg cm-2 s-1],e2dnde_err [erg cm-2 s-1]\n1,${flux},${flux / 100}\n`,
  );
  const command = ['--data', 'low.csv', '--phase', '0.9:0.45', '--free', ''];
  expect(galsedJson(['fit', 'binary.galsed', ...command], { cwd }).chi2).toBeLessThan(1);
  expect(galsed(['fit', MODEL, ...command], { cwd }).stderr).toContain('the model has no orbit');
  const { rows } = galsedJson(
    ['sweep', 'binary.galsed', '--vary', 'orbit.phase=0:1:5', '--band', '1TeV:1.001TeV'],
    { cwd },
  );
  for (const row of rows)
    expect(row.band_flux / Math.log(1.001) / meanOver(BINARY, [TEV_HZ], row['orbit.phase'])[0]).toBeCloseTo(
      1,
      2,
    );
});

test('the copied command keeps one scale for a set that is too long for one argument', () => {
  const set = { ...simulate(REMNANT, decades(26, 28, 900), 0.3, 1), fluxScale: 0.1, maskedPoints: [800] };
  const request = { kind: 'fit', model: REMNANT, data: [set], free: [], priors: true } as const;
  const script = `galsed() { node "${GALSED}" "$@"; }; ${jobCommand(request)} --json`;
  const { chi2, parameters } = JSON.parse(spawnSync('sh', { input: script, encoding: 'utf8' }).stdout);
  expect(Object.keys(parameters)).toEqual(['flux_scale@simulated']);
  expect(chi2).toBeCloseTo(fit(request).chi2, 6);
});
