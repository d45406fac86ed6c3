import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { parseModel } from '#core/model/read.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import { createFluxModel } from '../../index.ts';
import { referenceModel, worstError } from '../../testing/compare.ts';
import { CMB, electrons, hertzOf, logGrid, oneZone, protons, roughness } from '../../testing/models.ts';
import { dice, randomModel } from '../../testing/random-models.ts';
import { seeds, usedBy, varied } from '../../testing/responses.ts';
import { ZoneResponse } from './zone-response.ts';

test('on random models with random parameters free, responses agree with evaluate, whatever was asked before', () => {
  const nu = logGrid(1e7, 1e30, 2);
  const failures = seeds(45).flatMap((seed) => {
    const drawn = randomModel(seed);
    // Without SSC, most zones need nothing but their responses.
    const zones = drawn.zones.map((zone) => ({
      ...zone,
      components: { ...zone.components, SSC: seed % 3 ? 'off' : 'on' },
    }));
    const model = { ...drawn, zones };
    const { slots, numbers } = resolveModel(model);
    const free = slots
      .filter((_, i) => numbers[i] < Infinity && Math.sin(1e3 * seed + 77 * i * i) > 0.7)
      .map(({ address }) => address);
    const { flux, create, at } = varied(model, free, nu);
    try {
      flux(at([]));
      const moved = at(free.map((_, i) => 1 + 0.1 * Math.sin(seed + i)));
      const values = flux(moved);
      expect(values).toEqual(create()(moved));
      const used = usedBy(values, moved, nu);
      return used <= 1 ? [] : { seed, used };
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  expect(failures).toEqual([]);
});

test('on random clouds, responses agree with evaluate', () => {
  const nu = logGrid(1e20, 1e30, 2);
  const used = seeds(40).map((seed) => {
    const { between, decades, chance, pick } = dice(seed);
    const parameters = {
      ...(chance(0.5) ? { W: 1e50 } : { L_inj: 1e38 }),
      ...{ p: between(1.5, 3), gamma_cut: decades(3, 7), gmax: 1e8, age: `${decades(2, 5)} yr` },
      ...{ r_source: `${decades(1, 2)} pc`, D_0: decades(26, 30), delta_D: between(0, 1) },
    };
    const model = oneZone({
      parameters: { R: '3 pc', B: '20 uG', NH_pp: 300 },
      emitters: [protons(parameters, pick(['kelner06', 'kafexhiu14-pythia8']), 'plc')],
      fields: [CMB],
    });
    const { flux, at } = varied(model, ['z.p.D_0'], nu);
    return usedBy(flux(at([1.3])), at([1.3]), nu);
  });
  expect(Math.max(...used)).toBeLessThan(1);
});

describe('the posteriors that the benchmark times', () => {
  const TEV = logGrid(hertzOf(3e11), hertzOf(2e14), 8);
  const cloud = (model, parameters = {}) =>
    oneZone({
      parameters: { R: '10 pc', B: '10 uG' },
      emitters: [protons({ W: 1e50, p: 1.9, gamma_cut: '80 TeV', gmax: 1e8, ...parameters }, model, 'plc')],
      fields: [CMB],
    });
  const shapeOf = (emitter) => ['W', 'p', 'gamma_cut'].map((name) => `${emitter}.${name}`);
  const remnant = parseModel(readFileSync('resources/data/simulated-remnant-hadronic.galsed', 'utf8'));

  test.each([
    ['electrons', referenceModel('fit-rxj1713'), shapeOf('shell.electrons'), TEV],
    ['protons by kafexhiu14', cloud('kafexhiu14-pythia8'), shapeOf('z.p'), TEV],
    ['protons by kelner06', cloud('kelner06'), shapeOf('z.p'), TEV],
    [
      'both',
      remnant,
      ['shell.B', ...shapeOf('shell.electrons'), ...shapeOf('shell.protons')],
      Float64Array.of(...logGrid(1e8, 3e18, 2), ...logGrid(1e23, 3e28, 3)),
    ],
  ])('of %s need no full engine, and agree with it', (_, model, free, nu) => {
    const { flux, at } = varied(model, free, nu);
    const spy = vi.spyOn(ZoneResponse.prototype, 'servedLightOf');
    for (let draw = 0; draw < 8; draw++) {
      const resolved = at(
        free.map((address, i) => (address.endsWith('.p') ? 1.1 : 1.6) ** Math.sin(draw * 5 + i * i)),
      );
      expect(usedBy(flux(resolved), resolved, nu)).toBeLessThan(0.5);
    }
    expect(spy).not.toHaveBeenCalled();
    spy.mockRestore();
  });

  test.each([{ T_esc: '1e6 yr' }, { T_esc: 'inf', age: '1e5 yr' }, { T_esc: '3e3 yr' }])(
    'secondaries with %j are not skipped',
    (parameters) => {
      const { flux, at } = varied(cloud('kelner06', parameters), ['z.p.W'], TEV);
      expect(usedBy(flux(at([])), at([]), TEV)).toBeLessThan(0.5);
    },
  );

  test.each(['all', 'mu'])('neutrinos of flavour %s are those of the full engine', (neutrinos) => {
    const nu = logGrid(1e22, 1e29, 3);
    for (const gmin of [2, 4.2, 300]) {
      const { flux, at } = varied(cloud('kelner06', { gmin }), ['z.p.p'], nu, { neutrinos });
      for (const factor of [0.7, 1.2])
        expect(
          worstError(nu, flux(at([factor])), createFluxModel(nu, { neutrinos })(at([factor]))).used,
        ).toBeLessThan(0.5);
    }
  });
});

test.each(['gmin', 'gamma_break', 'gmax'])('the flux is smooth in a free %s', (name) => {
  const model = oneZone({
    emitters: [electrons({ gmin: 1e4, gamma_break: 1e5, gmax: 1e6 }, 'bkn')],
    fields: [CMB],
    components: { SSC: 'off' },
  });
  const { flux, at } = varied(model, [`z.e.${name}`], [1e20, 1e22]);
  const fluxes = Array.from({ length: 600 }, (_, i) => flux(at([1.002 ** (i - 300)])));
  // A finest cell, taken whole, would show as a step of 1%. The full engine's own quadrature has steps of 3e-4.
  for (const k of [0, 1]) expect(roughness(fluxes.map((values) => values[k]))).toBeLessThan(5e-4);
});

test('each phase of a fixed orbit has its own response', () => {
  const link = (text) => ({ link: text });
  const star = { R_Star: 6e11, d_Star: link('orbit.separation'), theta_Star: link('orbit.theta') };
  const model = oneZone(
    {
      parameters: { R: 1e11, B: 1 },
      emitters: [electrons({ L_inj: 1e36, gmin: 1e3, gmax: 1e8 })],
      fields: [{ name: 'Star', type: 'star', absorbs: true, parameters: star }],
    },
    { version: 2, orbit: { parameters: { a: 2e12, e: 0.35, omega: 225, incl: 80 } } },
  );
  const nu = logGrid(1e16, 1e28, 2);
  const { flux, at } = varied(model, ['z.B', 'z.e.p'], nu);
  for (const factor of [1, 1.2])
    for (const phase of [0.058, 0.3, 0.7]) {
      const state = stateAt(at([factor, factor]), { phase });
      expect(usedBy(flux(state), state, nu)).toBeLessThan(0.5);
    }
});
