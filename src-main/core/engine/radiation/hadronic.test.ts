import { expect, test } from 'vitest';
import { PP_MODELS } from '#core/model/catalogue/emitters.ts';
import { evaluate } from '../index.ts';
import {
  componentOf,
  electrons,
  hertzOf,
  logGrid,
  oneZone,
  protons,
  relativeError,
  roughness,
} from '../testing/models.ts';

const cloud = (parameters, model = 'kelner06', components = {}) =>
  oneZone({
    parameters: { R: 1e18, B: 1e-4 },
    emitters: [protons({ gmax: 1e9, gamma_cut: '10 PeV', ...parameters }, model, 'plc')],
    components,
  });

test.each(PP_MODELS.flatMap((model) => [1.5, 2, 2.6].map((p) => [model, p])))(
  '%s has no step for p = %f and a cut-off at 10 PeV',
  (model, p) => {
    const values = componentOf(cloud({ p }, model), 'PP_gamma', logGrid(hertzOf(3e9), hertzOf(3e15), 100));
    expect(roughness([...values])).toBeLessThan(0.01); // a step of 1% would show; the corner at 0.1 TeV is smaller
  },
);

test.each(PP_MODELS)('the photons of %s are symmetric about half the mass of the pion', (model) => {
  const [low, high] = componentOf(
    cloud({ p: 2.3 }, model),
    'PP_gamma',
    [67.4884e6 / 5, 67.4884e6 * 5].map(hertzOf),
  );
  expect(relativeError(high / low, 5 ** 4)).toBeLessThan(3e-3);
});

test('the nuclear factor multiplies every product', () => {
  const nu = [1e9, 1e20, 1e26];
  const [plain, heavy] = [1, 1.7].map(
    (nuclear_factor) => evaluate(cloud({ nuclear_factor }), { nu }).zones[0].components,
  );
  for (const [name, i] of [
    ['Sync', 0],
    ['Bremss_ep', 1],
    ['PP_gamma', 2],
    ['PP_neutrino_tot', 2],
  ])
    expect(relativeError(heavy[name][i], 1.7 * plain[name][i]), name).toBeLessThan(1e-4);
});

test('oscillations keep the number of neutrinos, and share them about equally', () => {
  const earth = ['e', 'mu', 'tau'].map((flavour) => `PP_neutrino_earth_${flavour}`);
  const { sum, zones } = evaluate(
    cloud({}, 'kelner06', Object.fromEntries(earth.map((name) => [name, 'on']))),
    { nu: [hertzOf(1e13)] },
  );
  const { components } = zones[0];
  const shares = earth.map((name) => components[name][0] / components.PP_neutrino_tot[0]);
  expect(shares[0] + shares[1] + shares[2]).toBeCloseTo(1, 12);
  for (const share of shares) expect(Math.abs(share - 1 / 3)).toBeLessThan(0.02);
  expect(relativeError(sum[0], components.PP_gamma[0])).toBeLessThan(0.01); // and none counts among the photons
});

test.each(['Bremss_ep', 'Bremss_ee'])('%s is positive and free of ripples', (name) => {
  const model = oneZone({
    emitters: [electrons({ gmin: 1, gmax: 1e7, p: 2.3 })],
    components: { [name]: 'on' },
  });
  const values = [...componentOf(model, name, logGrid(hertzOf(1e-3), hertzOf(1e12), 40))];
  expect(Math.min(...values)).toBeGreaterThan(0);
  expect(roughness(values)).toBeLessThan(0.01);
});
