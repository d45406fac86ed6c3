/** Zones with a past, for tests: plain ones, and seeded random ones with breaks, jumps, flares and compressions. */
import { YEAR_S } from '#core/base/constants.ts';
import { DISTRIBUTION_IDS } from '#core/model/catalogue/distributions.ts';
import { oneZone } from './models.ts';
import { dice } from './random-models.ts';

export const link = (text) => ({ link: text });
export const evolving = (evolution, zone, rest = {}) =>
  oneZone({ evolution, ...zone }, { version: 2, ...rest });

/** A model, and the times at which its links break. */
export function randomEvolving(seed, { SSC = 'off', type } = {}) {
  const { between, decades, chance, pick } = dice(seed);
  const age = decades(2, 4.5) * YEAR_S;
  const breaks = [];
  const when = () => breaks[breaks.push(age * (chance(0.7) ? between(0.05, 0.98) : decades(-4, -1))) - 1];
  /** A factor that follows the clock, with powers of the time between these two. */
  const course = (low, high, kinds = ['power', 'knee', 'break', 'jump', 'flare']) => {
    const index = () => `(${between(low, high)})`;
    return {
      power: () => `(z.t / ${age})^${index()}`,
      knee: (t = age * decades(-3, 0)) => `((${t} + z.t) / ${t + age})^(2 * ${index()})`,
      break: (t = when()) => `${pick(['min', 'max'])}((z.t / ${t})^${index()}, (z.t / ${t})^${index()})`,
      jump: (t = when()) => `${decades(-0.7, 0.7)}^(abs(z.t - ${t}) / (z.t - ${t}))`,
      flare: (t = when()) => `(1 + ${decades(0, 2)} * exp(-((z.t - ${t}) / ${t * decades(-3, -1)})^2))`,
    }[pick(kinds)]();
  };
  const varied = (value, odds, ...range) => (chance(odds) ? link(`${value} * ${course(...range)}`) : value);

  const evolution = pick(['given', 'given', 'pulsar', 'remnant']);
  const crush = (t = when(), end = t * between(1.05, 1.6)) => {
    const [index, left] = [between(1, 6), between(0.1, 0.6)];
    breaks.push(t * (left * (t / end) ** 0.3) ** (-1 / (index + 0.3)));
    return `min(z.t / ${t}, max((z.t / ${t})^${-index}, ${left} * (z.t / ${end})^0.3))`;
  };
  const R = decades(17.5, 19.5);
  const B = () => varied(decades(-5.5, -3), 0.7, -1.3, 0.3);
  const law = {
    given: () => ({
      R: chance(0.3)
        ? link(`${R} * ${crush()}`)
        : varied(R, 0.85, 0.1, 1.3, ['power', 'knee', 'break', 'jump']),
      B: B(),
    }),
    pulsar: (n_brake = between(1.8, 3.2), P_spin = decades(-1.5, -0.5)) => ({
      P_spin,
      n_brake,
      P_dot: P_spin / ((n_brake - 1) * age * (1 + decades(-2.5, 1))),
      M_ej: `${between(3, 15)} Msun`,
      eta_B: decades(-3, -0.5),
    }),
    remnant: () => ({ M_ej: `${between(1, 10)} Msun`, n_ISM: decades(-2, 2), B: B() }),
  }[evolution]();

  const particle = type ?? pick(['electrons', 'electrons', 'protons']);
  const gmin = chance(0.3) ? between(1, 3) : decades(0.5, particle === 'protons' ? 3 : 6);
  const gmax = 3 * gmin * (chance(0.15) ? decades(-0.4, 0.5) : decades(1, 4.5));
  const distribution = pick(DISTRIBUTION_IDS);
  const turn = () =>
    varied(Math.max(30, gmin * (gmax / gmin) ** between(0.3, 1)), 0.5, -0.3, 0.1, [
      'power',
      'knee',
      'break',
      'jump',
    ]);
  const index = () =>
    chance(0.8) ? between(1, 3) : link(`${between(1, 2.5)} + z.t / ${age * between(1, 3)}`);
  const shape = {
    pl: () => ({ p: index() }),
    plc: () => ({ p: index(), gamma_cut: turn() }),
    superexp: () => ({ p: index(), gamma_cut: turn(), a: between(0.5, 2) }),
    bkn: () => ({ p: index(), p_1: between(2, 4), gamma_break: turn() }),
    bknc: () => ({
      p: index(),
      p_1: between(2, 4),
      gamma_break: turn(),
      gamma_cut: turn(),
      beta: between(0.5, 2),
    }),
    lp: () => ({ s: index(), r: between(0.05, 2), gamma0_log_parab: turn() }),
    lppl: () => ({ s: index(), r: between(0.05, 2), gamma0_log_parab: turn() }),
    lpep: () => ({ r: between(0.05, 5), gamma_p: turn() }),
    table: () => ({}),
  }[distribution]();
  let y = 1;
  const table = [0, 0.2, 0.45, 0.7, 1].map((part) => [
    gmin * (gmax / gmin) ** part,
    (y *= (gmax / gmin) ** (-0.25 * between(0.3, 3))),
  ]);
  const power = { given: `${decades(35, 39)}`, pulsar: 'z.L_sd', remnant: '0.01 * z.L_shock' }[evolution];
  const stopped = (t = when()) => `max(0, min(1, (${t} - z.t) / ${t * decades(-6, -1)}))`;
  const moves = distribution !== 'table' && gmax > 30 * gmin;
  const parameters = {
    ...shape,
    L_inj: link(`${power} * ${chance(0.15) ? stopped() : chance(0.5) ? course(-0.6, 1) : 1}`),
    gmin: moves && gmin > 30 ? varied(gmin, 0.3, -0.15, 0.15, ['power', 'knee']) : gmin,
    gmax: moves ? varied(gmax, 0.5, -0.3, 0.6, ['power', 'knee', 'jump']) : gmax,
    ...(chance(0.3) && { T_esc: varied(age * decades(-4, 1), 0.5, -0.5, 1) }),
    ...(chance(0.5) && { D_0: varied(decades(24, 28), 0.5, -0.5, 1), delta_D: between(0, 1) }),
  };
  const fields = [
    ...(chance(0.7) ? [{ name: 'CMB', type: 'cmb' }] : []),
    ...(chance(0.6)
      ? [
          {
            name: 'Glow',
            type: 'greybody',
            parameters: {
              T: varied(decades(1, 4.5), 0.3, -0.3, 0.1),
              U: varied(decades(-12.5, -8), 0.4, -1.5, 0.5),
            },
          },
        ]
      : []),
  ];
  const model = evolving(evolution, {
    losses: { adiabatic: chance(0.8) ? 'on' : 'off', gas: chance(0.7) ? 'on' : 'off', SSC },
    parameters: { age, ...law, NH_pp: varied(decades(-1, 3.5), 0.4, -1, 0.5) },
    components: { Bremss_ep: 'on' },
    emitters: [
      { name: 'e', type: particle, distribution, parameters, ...(distribution === 'table' && { table }) },
    ],
    fields,
  });
  return { model, breaks };
}
