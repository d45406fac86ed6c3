import { describe, expect, test } from 'vitest';
import { evaluate } from '../index.ts';
import { componentOf, hertzOf, logGrid, oneZone, protons, roughness } from '../testing/models.ts';

const cloud = ([distribution, parameters, table], model = 'kelner06') =>
  oneZone(
    {
      parameters: { R: '3 pc', B: '100 uG', NH_pp: 100 },
      emitters: [{ ...protons({ W: 1e48, ...parameters }, model, distribution), ...(table && { table }) }],
    },
    { parameters: { DL_cm: '1 kpc' } },
  );
const sharp = (gmin, p = 2) => ['plc', { gmin, gmax: 1e8, p, gamma_cut: 1e6 }];
const nu = logGrid(hertzOf(1e9), hertzOf(1e13), 12);
const starts = [...logGrid(1.5, 1.5e4, 4)];

const FAMILIES = {
  'a sharp start': [1.5, 2, 3, 4].flatMap((p) => starts.map((gmin) => sharp(gmin, p))),
  'a break': [-3, 0, 1, 1.3].flatMap((p) =>
    starts.map((gamma_break) => ['bkn', { gmin: 1.2, gmax: 1e8, p, p_1: 2.4, gamma_break }]),
  ),
  'a hump': [0.2, 0.5].flatMap((r) =>
    starts.slice(4).map((gamma_p) => ['lpep', { gmin: 1.2, gmax: 1e8, r, gamma_p }]),
  ),
  'a diffusion front': starts.map((front) => [
    'table',
    {},
    [...logGrid(1.5, 1e7, 8)].map((g) => [g, g ** -2.7 * Math.exp(-Math.sqrt(front / g))]),
  ]),
  'a second population': starts
    .slice(4)
    .map((front) => [
      'table',
      {},
      [...logGrid(1.5, 1e7, 8)].map((g) => [g, g ** -2.7 * (1 + (g > front ? front : 0))]),
    ]),
};

test.each(Object.keys(FAMILIES))(
  'from 1 GeV up, kelner06 is within 2.5 times of kafexhiu14 for %s',
  (name) => {
    for (const shape of FAMILIES[name]) {
      const [own, other] = ['kelner06', 'kafexhiu14-pythia8'].map((model) =>
        componentOf(cloud(shape, model), 'PP_gamma', nu),
      );
      const worst = Math.max(...own.map((value, i) => Math.abs(Math.log(value / other[i]))));
      expect(Math.exp(worst), JSON.stringify(shape).slice(0, 120)).toBeLessThan(2.5);
    }
  },
);

test('protons that start at 500 GeV give about 6e-13 erg/cm²/s at 1 GeV', () => {
  const model = cloud(['plc', { gmin: '500 GeV', gmax: 1e7, p: 2, gamma_cut: '100 TeV' }]);
  expect(Math.abs(componentOf(model, 'PP_gamma', [hertzOf(1e9)])[0] / 6e-13 - 1)).toBeLessThan(0.25);
});

describe.each(['PP_gamma', 'PP_neutrino_mu', 'PP_neutrino_e'])('%s', (name) => {
  test.each([30, 300, 700, 3000])('has no step in energy for protons that start at γ = %i', (gmin) => {
    expect(
      roughness([...componentOf(cloud(sharp(gmin)), name, logGrid(hertzOf(1e9), hertzOf(1e12), 100))]),
    ).toBeLessThan(0.01);
  });
});

test('no product jumps as the protons start higher, and neutrinos keep step with photons', () => {
  const at = [1e9, 1e10, 5e10].map(hertzOf);
  let last;
  for (const gmin of logGrid(2, 2000, 50)) {
    const { components, energetics } = evaluate(cloud(sharp(gmin)), { nu: at }).zones[0];
    const { PP_gamma, PP_neutrino_mu, PP_neutrino_e } = components;
    const now = [...PP_gamma, ...PP_neutrino_mu, ...PP_neutrino_e, energetics.U_e];
    // Each step raises gmin by 4.7%.
    if (last)
      expect(Math.max(...now.map((value, i) => Math.abs(value / last[i] - 1))), `${gmin}`).toBeLessThan(0.06);
    for (const i of at.keys()) {
      expect(PP_neutrino_e[i] / PP_gamma[i]).toBeGreaterThan(0.25);
      expect(PP_neutrino_mu[i] / PP_gamma[i]).toBeLessThan(2.5);
    }
    last = now;
  }
});
