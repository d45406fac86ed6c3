import { describe, expect, test } from 'vitest';
import { applyAssignments } from '#core/model/assign.ts';
import { editModel, withValues } from '#core/model/edit.ts';
import { phaseOfAnomaly } from '#core/model/laws/orbit.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import { createFluxModel, eclipseEdges, evaluate, evaluateResolved, foregroundDepths } from '../index.ts';
import { worstError } from '../testing/compare.ts';
import { electrons, hertzOf, logGrid, oneZone, protons, relativeError } from '../testing/models.ts';

const nu = logGrid(1e8, 1e28, 1.5);
const closeTo = (actual, expected, tolerance = 1e-9) =>
  actual.forEach((value, i) =>
    expect(Math.abs(value - expected[i])).toBeLessThanOrEqual(tolerance * expected[i]),
  );

describe('a model with a foreground and other light', () => {
  const bare = oneZone(
    {
      emitters: [electrons({}), protons({})],
      fields: [{ type: 'star', absorbs: true }],
      components: { Star: 'on' },
    },
    { light: [{ name: 'pulsar', type: 'powerlaw', parameters: { F_0: 1e-10, index: 1.5, E_cut: '3 GeV' } }] },
  );
  const model = withValues(bare, {
    'foreground.N_H': 1e22,
    'foreground.E_BV': 1,
    'foreground.EM': '1e6 pc/cm6',
  });
  const [clear, dimmed] = [bare, model].map((each) => evaluate(each, { nu }));
  const resolved = resolveModel(model);

  test('dims every photon component and no neutrino', () => {
    const tau = foregroundDepths(resolved, nu);
    expect(Math.max(...tau)).toBeGreaterThan(10);
    const through = (values) => values.map((value, i) => value * Math.exp(-tau[i]));
    for (const [name, values] of Object.entries(clear.zones[0].components))
      closeTo(dimmed.zones[0].components[name], name.includes('neutrino') ? values : through(values));
    closeTo(dimmed.light.pulsar, through(clear.light.pulsar));
    closeTo(dimmed.sum, through(clear.sum));
    closeTo(dimmed.foreground.unabsorbed, clear.sum);
    expect(evaluate(model, { nu, foreground: false })).toEqual(clear);
  });

  test('sums its other light, at the flux that is given', () => {
    closeTo(
      clear.sum,
      clear.zones[0].sum.map((value, i) => value + clear.light.pulsar[i]),
    );
    const [atGeV] = evaluate(bare, { nu: [hertzOf(1e9)] }).light.pulsar;
    expect(relativeError(atGeV, 1e-10 * Math.exp(-1 / 3))).toBeLessThan(1e-6);
    expect(evaluate(applyAssignments(bare, [['pulsar.muted', true]]), { nu }).sum).toEqual(
      clear.zones[0].sum,
    );
  });

  test.for([
    [{}, () => dimmed.sum],
    [{ foreground: false }, () => clear.sum],
    [{ only: ['pulsar'] }, () => dimmed.light.pulsar],
    [{ only: ['z'] }, () => dimmed.zones[0].sum],
    [{ only: ['z.PP_gamma'] }, () => dimmed.zones[0].components.PP_gamma],
    [{ neutrinos: 'all' }, () => clear.zones[0].components.PP_neutrino_tot],
  ])('shows a fit what it shows a plot, for %j', ([options, expected]) =>
    expect(worstError(nu, createFluxModel(nu, options)(resolved), expected()).used).toBeLessThan(0.3),
  );

  test('names a part that a data set asks for in vain', () =>
    expect(() => createFluxModel(nu, { only: ['z.Synk'] })(resolved)).toThrow(/did you mean "z\.Sync"/));
});

test('zones that share a star and a disk count their light once, and are warned when their values part', () => {
  const one = oneZone({
    fields: [{ type: 'star' }, { type: 'disk' }],
    components: { Star: 'on', Disk: 'on' },
  });
  const copied = editModel(one, ({ zones }) => zones.push({ ...zones[0], name: 'copy' }));
  const two = withValues(copied, { 'copy.Star.d_Star': '5 au', 'copy.R_H': 1e12 });
  expect(evaluate(two, { nu })).toMatchObject({ sum: evaluate(one, { nu }).sum, warnings: [] });
  for (const only of [undefined, ['copy']])
    expect(createFluxModel(nu, { only })(resolveModel(two))).toEqual(createFluxModel(nu)(resolveModel(one)));
  expect(evaluate(withValues(two, { 'copy.Star.L_Star': 2e38 })).warnings).toEqual([
    expect.stringMatching(/^copy\.Star: its own light is summed beside that of z\.Star/),
  ]);
});

describe('a mean over phases', () => {
  const binary = (orbit, R_Star = 0, zone = {}) =>
    oneZone(
      {
        parameters: { R: 1e10, B: { link: 'orbit.a / orbit.separation' }, ...zone },
        emitters: [electrons({ W: 1e36, gmin: 1e2, gmax: 1e7, gamma_cut: 1e6 }, 'plc')],
        components: { SSC: 'off', Sync: 'on' },
        fields: [
          {
            type: 'star',
            absorbs: true,
            parameters: {
              R_Star,
              L_Star: 7e38,
              d_Star: { link: 'orbit.separation' },
              theta_Star: { link: 'orbit.theta' },
            },
          },
        ],
      },
      { orbit: { parameters: orbit } },
    );

  /** The midpoint rule in the eccentric anomaly. */
  function denseMean(model, from, span, count) {
    const resolved = resolveModel(model);
    const flux = createFluxModel(nu);
    const edges = [0, ...eclipseEdges(resolved).map((phase) => (phase - from + 1) % 1), span].filter(
      (x) => x <= span,
    );
    for (let i = 0; i < count; i++) {
      const offset = (phaseOfAnomaly(resolved.orbit, (2 * Math.PI * i) / count) - from + 2) % 1;
      if (offset < span) edges.push(offset);
    }
    edges.sort((a, b) => a - b);
    return edges.slice(1).reduce((sum, end, i) => {
      const values = flux(stateAt(resolved, { phase: from + (end + edges[i]) / 2 }));
      return sum.map((total, j) => total + (values[j] * (end - edges[i])) / span);
    }, new Float64Array(nu.length));
  }

  test.for([0.35, 0.95])('of 1/r² is 1/√(1 − e²), for e = %d', (e) => {
    const { U_B } = evaluate(binary({ a: '3 au', e, omega: 40 }), { nu: [1e18], phases: [0, 1] }).zones[0]
      .energetics;
    expect(relativeError(8 * Math.PI * U_B, 1 / Math.sqrt(1 - e * e))).toBeLessThan(1e-3);
  });

  test.for([
    ['a wrapped range', { a: '0.145 au', e: 0.35, omega: 225.8 }, 0, [0.9, 0.45]],
    ['e = 0.95', { a: '5 au', e: 0.95, omega: 300, incl: 70, phase_peri: 0.3 }, 0, [0, 1]],
    ['an eclipse', { a: '0.145 au', e: 0.35, omega: 225.8, incl: 80 }, '9.3 Rsun', [0.95, 0.2]],
  ])('is good to 1%% for %s', ([, orbit, radius, phases]) => {
    const model = binary(orbit, radius);
    const span = phases[1] - phases[0] + (phases[1] < phases[0] ? 1 : 0);
    const expected = denseMean(model, phases[0], span, 500);
    const { sum } = evaluate(model, { nu, phases });
    const peak = Math.max(...expected);
    sum.forEach(
      (value, i) =>
        expected[i] > 1e-3 * peak && expect(relativeError(value, expected[i])).toBeLessThan(0.005),
    );
  });

  test.for([90, 60.01])('loses the time of an eclipse, at an inclination of %d°', (incl) => {
    const model = binary({ a: '20 Rsun', incl, omega: 13 }, '10 Rsun', { B: 1 });
    const [mean, clear] = [{ phases: [0, 1] }, { phases: [0.2, 0.2] }].map((options) =>
      evaluate(model, { nu: [1e12], ...options }),
    );
    const hidden = Math.acos(Math.sqrt(0.75) / Math.sin((incl * Math.PI) / 180)) / Math.PI;
    expect(relativeError(1 - mean.sum[0] / clear.sum[0], hidden)).toBeLessThan(1e-3);
    expect(mean.warnings.join()).toMatch(/eclipses the zone/);
  });

  test('finds a narrow feature that a link puts on the orbit', () => {
    const flare = { B: { link: 'sqrt(1 + 100 * exp(-((orbit.phase - 0.613) / 0.004)^2))' } };
    const { U_B } = evaluate(binary({ a: '3 au' }, 0, flare), { nu: [1e18], phases: [0, 1] }).zones[0]
      .energetics;
    expect(relativeError(8 * Math.PI * U_B, 1 + 0.4 * Math.sqrt(Math.PI))).toBeLessThan(0.005);
  });

  test('needs an orbit, and warns of cascades at superior conjunction and of slow particles', () => {
    expect(() => evaluate(oneZone({}), { phases: [0, 1] })).toThrow(/has no orbit/);
    const model = binary({ a: '0.145 au', e: 0.35, omega: 225.8, phase: 0.716, P_orb: 100 }, '9.3 Rsun');
    expect(() => evaluate(model, { phases: [0, 2] })).toThrow(/at most one period/);
    expect(evaluateResolved(resolveModel(model)).warnings.join()).toMatch(
      /pair depth on Star reaches .* at superior conjunction, phase 0\.058.*known to fail/,
    );
    expect(evaluate(applyAssignments(model, [['z.e.L_inj', 1e35]])).warnings.join()).toMatch(
      /cannot follow the orbit/,
    );
  });
});
