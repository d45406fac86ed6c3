import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseModel } from '#core/model/read.ts';
import { dimensionsOf } from './chain-axes.ts';
import { cornerFigure } from './posterior.ts';
import { plainText } from './text.ts';

test('the regions of a Gaussian have the areas that hold 68% and 95% of it', () => {
  const model = parseModel(readFileSync('resources/examples/pwn.galsed', 'utf8'));
  const owner = `${model.zones[0].name}.${model.zones[0].emitters[0].name}`;
  const [addresses, walkers, steps] = [[`${owner}.p`, `${owner}.p_1`], 50, 1000];
  const count = walkers * steps;
  // A lattice that fills the unit square evenly, turned into two unit Gaussians by Box and Muller's transform.
  const values = Float64Array.from({ length: 2 * count }, (_, i) => {
    const [u, angle] = [((i >> 1) + 0.5) / count, 2 * Math.PI * (i >> 1) * 0.6180339887498949];
    return Math.sqrt(-2 * Math.log(u)) * (i % 2 ? Math.sin(angle) : Math.cos(angle));
  });
  const parameters = addresses.map((address) => ({
    address,
    log: false,
    median: 0,
    p16: -1,
    p84: 1,
    p2_5: -2,
    p97_5: 2,
  }));
  const { panels } = cornerFigure(
    '',
    { model, burn: 0, parameters, chain: { addresses, walkers, steps, values } },
    addresses,
  );
  const { marks, x, y } = panels[1];
  expect([x, y].map(({ label }) => label.map(plainText).join())).toEqual(['p', 'p1']);
  for (const [i, share] of [0.95, 0.68].entries()) {
    const [ring] = marks[i].rings;
    const area =
      Math.abs(ring.slice(1).reduce((sum, [u, v], k) => sum + ring[k][0] * v - u * ring[k][1], 0)) / 2;
    // Binning and blurring add 0.6 of a squared bin, or 2.4%, to the variance.
    expect(Math.abs(area / (-2 * Math.PI * Math.log(1 - share)) - 1)).toBeLessThan(0.05);
  }
});

test('an axis has a symbol and a unit, and an owner only where the model has a namesake', () => {
  const model = parseModel(readFileSync('resources/data/simulated-remnant-hadronic.galsed', 'utf8'));
  const parameters = [
    { address: 'shell.B', log: true, p2_5: 2e-5, p97_5: 4e-5 },
    { address: 'shell.electrons.W', log: true, p2_5: 1e47, p97_5: 2e47 },
    { address: 'shell.protons.W', log: true, p2_5: 1e47, p97_5: 1e50 },
    { address: 'shell.protons.gamma_cut', log: true, p2_5: 1e5, p97_5: 2e5 },
  ];
  const dimensions = dimensionsOf(
    model,
    parameters,
    parameters.map(({ address }) => address),
    false,
  );
  expect(dimensions.map(({ axis }) => axis.label.map(plainText).join(' / '))).toEqual([
    'B (µG)',
    'electrons / W (10^47 erg)',
    'protons / log10 W (erg)',
    'protons / Ecut (TeV)',
  ]);
  expect(dimensions.map(({ shown }, i) => shown(parameters[i].p97_5))).toEqual(
    [40, 2, 50, 187.65].map((value) => expect.closeTo(value, 1)),
  );
});
