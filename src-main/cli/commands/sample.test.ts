import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { galsed, galsedJson, ROOT, scratchFolder } from '../testing/run.ts';

const [MODEL, DATA] = ['galsed', 'ecsv'].map((ending) =>
  join(ROOT, `resources/data/simulated-remnant.${ending}`),
);
const FIT = ['fit', MODEL, '--data', DATA, '--jobs', '1'];
const W = 'shell.electrons.W';

describe('a checkpoint that GalSED 0.1.0 wrote', () => {
  // It holds 8 steps. Never replace it.
  const resumed = (folder: string, ...more: string[]) => {
    const path = join(folder, 'old.checkpoint');
    copyFileSync(join(import.meta.dirname, 'fixtures/format-1.checkpoint'), path);
    return [...FIT, '--mcmc', '--walkers', '10', '--seed', '7', '--checkpoint', path, ...more];
  };

  test('keeps its steps, and goes on twice', () => {
    const folder = scratchFolder();
    const [words, chain] = [resumed(folder), join(folder, 'chain.csv')];
    galsedJson([...words, '--steps', '12']);
    const { warnings } = galsedJson([...words, '--steps', '20', '--chain', chain]);
    const rows = readFileSync(chain, 'utf8').trim().split('\n');
    expect([rows.length, warnings.join().includes('earlier version')]).toEqual([201, false]);
    const [B, , p, , chi2] = rows[80].split(',').slice(3).map(Number);
    expect([B, p, chi2]).toEqual([0.000015042282268898286, 2.196952056114718, 32.98657439853353]);
  });

  test.each([
    ['--set', 'shell.R=11pc'],
    ['--set', 'foreground.N_H=1e21'],
    ['--systematic', '5%'],
  ])('is refused with %s %s', (...change) => {
    expect(galsed(resumed(scratchFolder(), '--steps', '12', ...change)).stderr).toContain(
      'cannot be resumed',
    );
  });
});

test('nested sampling gives the evidence, and its samples give new quantities', () => {
  const folder = scratchFolder();
  const asked = ['--energy-above', '100MeV', '--flux-in', '1TeV:10TeV', '--derive', `${W}/1e48`];
  const chain = join(folder, 'samples.ecsv');
  const found = galsedJson([
    ...FIT,
    '--free',
    W,
    '--nested',
    '--live-points',
    '100',
    '--seed',
    '2',
    '--chain',
    chain,
    ...asked,
  ]);
  // χ² is a parabola in W, and the prior is log-uniform over eight decades.
  const { value, error, median, p16, p84 } = found.parameters[W];
  const exact = -found.chi2 / 2 + Math.log((Math.sqrt(2 * Math.PI) * error) / value / Math.log(1e8));
  expect(Math.abs(found.log_evidence - exact)).toBeLessThan(0.05);
  expect(found.log_evidence_error).toBeLessThan(0.05);
  expect((p84 - p16) / 2 / error).toBeCloseTo(1, 0.7);

  const later = galsedJson(['derive', MODEL, '--from', chain, ...asked]);
  for (const { derived } of [found.posterior, later]) {
    expect((derived[`${W}/1e48`].median * 1e48) / median).toBeCloseTo(1, 3);
    expect(derived[`${W}_above(100MeV)`].median / median).toBeCloseTo(1, 2); // gmin is 100 MeV
    const flux = derived['band_flux(1TeV:10TeV)'];
    expect(flux.p84 / flux.p16 / (p84 / p16)).toBeCloseTo(1, 2);
  }
  writeFileSync(chain, readFileSync(chain, 'utf8').slice(0, -30));
  expect(galsed(['derive', MODEL, '--from', chain, ...asked]).stderr).toMatch(
    /samples.ecsv: row 600 is damaged/,
  );
});

test.each([
  [[...FIT, '--nested', '--steps', '10'], '--steps needs --mcmc'],
  [[...FIT, '--mcmc', '--live-points', '100'], '--live-points needs --nested'],
  [[...FIT, '--nested', '--live-points', '5'], 'live points, with 4 free parameters'],
  [[...FIT, '--mcmc', '--derive', 'shell.b'], 'shell.B'],
  [[...FIT, '--mcmc', '--flux-in', '2TeV:1TeV'], 'the lower first'],
  [['derive', MODEL, '--from', DATA, '--derive', 'shell.B'], 'not a chain'],
])('a bad request is refused before any sampling (%#)', (words, message) => {
  expect(galsed(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
