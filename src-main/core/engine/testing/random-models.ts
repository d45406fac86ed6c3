import { DISTRIBUTION_IDS } from '#core/model/catalogue/distributions.ts';
import { PP_MODELS } from '#core/model/catalogue/emitters.ts';
import { oneZone } from './models.ts';

/** Seeded random numbers, by the Park–Miller generator. */
export function dice(seed) {
  let state = 1 + (((Math.imul(seed + 1, 2654435761) ^ Math.imul(seed, seed * 7919)) >>> 1) % 2147483646);
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 8; i++) next();
  const between = (low, high) => low + (high - low) * next();
  return {
    between,
    decades: (low, high) => 10 ** between(low, high),
    chance: (odds) => next() < odds,
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}

function shapeParameters({ between, decades, chance }, distribution, gmin, gmax) {
  const turn = () => Math.max(1, decades(Math.log10(gmin) - 0.7, Math.log10(gmax) + 0.3));
  const index = () => (chance(0.8) ? between(1, 4) : between(-3, 8));
  const sharp = () => (chance(0.85) ? between(0.3, 3) : between(3, 20));
  const r = () => (chance(0.8) ? between(0.05, 1.5) : between(-0.2, 10));
  return {
    pl: () => ({ p: index() }),
    plc: () => ({ p: index(), gamma_cut: turn() }),
    superexp: () => ({ p: index(), gamma_cut: turn(), a: Math.min(sharp(), 4) }),
    bkn: () => ({ p: index(), p_1: index() + 1, gamma_break: turn() }),
    bknc: () => ({
      p: index(),
      p_1: index() + 1,
      gamma_break: turn(),
      gamma_cut: Math.max(gmin, turn()),
      beta: sharp(),
    }),
    lp: () => ({ s: index(), r: r(), gamma0_log_parab: turn() }),
    lppl: () => ({ s: index(), r: r(), gamma0_log_parab: turn() }),
    lpep: () => ({ r: r(), gamma_p: turn() }),
    table: () => ({}),
  }[distribution]();
}

function randomTable({ between }, from, to, scale = 1) {
  let y = scale;
  return [0, 0.2, 0.45, 0.7, 1].map((part) => [
    from * (to / from) ** part,
    (y *= (to / from) ** (-0.25 * between(0.3, 3))),
  ]);
}

function randomEmitter(roll, name, type, R) {
  const { between, decades, chance, pick } = roll;
  const protons = type === 'protons';
  const gmin = chance(0.3) ? between(1, 3) : decades(0, protons ? 4 : 7);
  const gmax = Math.max(
    protons ? 2.5 : 0,
    gmin * (chance(0.15) ? decades(0.01, 1) : decades(1, protons ? 6 : 5.5)),
  );
  const distribution = pick(DISTRIBUTION_IDS);
  const times = () => ({
    ...(chance(0.5) && { age: (R / 3e10) * decades(-1, 6) }),
    ...(chance(0.5) && { T_esc: (R / 3e10) * decades(-1, 6) }),
  });
  const scale =
    !protons && chance(0.4)
      ? { L_inj: decades(32, 38), ...times() }
      : chance(0.5)
        ? { N: decades(7, 21) / R }
        : { W: R * R * decades(6, 16) };
  return {
    name,
    type,
    distribution,
    ...(protons && { pp_model: chance(0.5) ? 'kelner06' : pick(PP_MODELS) }),
    ...(distribution === 'table' && { table: randomTable(roll, gmin, gmax) }),
    parameters: {
      gmin,
      gmax,
      ...scale,
      ...shapeParameters(roll, distribution, gmin, gmax),
      ...(protons && { nuclear_factor: between(1, 2), ...times() }),
    },
  };
}

function randomFields(roll, R) {
  const { between, decades, chance } = roll;
  const fields = [];
  const add = (odds, name, type, parameters, more = {}) =>
    chance(odds) && fields.push({ name, type, parameters, ...more });
  const absorbs = () => ({ absorbs: chance(0.4) });
  add(0.6, 'CMB', 'cmb', {}, absorbs());
  add(0.4, 'Grey', 'greybody', { T: decades(1, 5), U: decades(-13, -9), path: decades(19, 22) }, absorbs());
  add(
    0.3,
    'Star',
    'star',
    {
      T_Star: decades(3.5, 5),
      L_Star: decades(35, 39),
      d_Star: Math.max(R, 1e12) * decades(0, 2),
      theta_Star: between(3, 175),
    },
    absorbs(),
  );
  const nu = decades(9, 14);
  add(
    0.15,
    'Own',
    'table',
    { U: decades(-13, -9) },
    { table: randomTable(roll, nu, nu * decades(0.3, 4), 1e-25), ...absorbs() },
  );
  const inner = decades(6.5, 8);
  if (
    add(0.15, 'Disk', 'disk', {
      L_Disk: decades(36, 39),
      T_Disk: decades(5, 7),
      R_Disk_in: inner,
      R_Disk_out: inner * decades(1, 4),
      theta_Disk: between(0, 90),
    })
  ) {
    add(0.5, 'BLR', 'blr', { R_BLR: decades(10, 13) });
    add(0.5, 'DT', 'dt', { R_DT: decades(11, 15) });
  }
  return fields;
}

/** A zone with every kind of particle, field and geometry, over more than the range that Galactic sources need. */
export function randomModel(seed) {
  const roll = dice(seed);
  const { between, decades, chance } = roll;
  const R = decades(9, 20);
  const beaming = chance(0.5)
    ? undefined
    : chance(0.5)
      ? { beam_obj: decades(-1, 1.5) }
      : { BulkFactor: decades(0, 1.3), theta: between(0, 180) };
  const shell = chance(0.2);
  const types = chance(0.5)
    ? ['electrons']
    : chance(0.6)
      ? ['protons']
      : ['electrons', chance(0.5) ? 'electrons' : 'protons'];
  return oneZone(
    {
      kind: beaming ? 'beamed' : 'unbeamed',
      geometry: shell ? 'shell' : 'sphere',
      parameters: {
        R,
        B: (1e13 / R) ** 0.7 * decades(-2, 2),
        NH_pp: decades(-1, 4),
        R_H: decades(8, 14),
        ...beaming,
        ...(shell && { R_in: R * between(0.05, 0.99) }),
      },
      emitters: types.map((type, i) => randomEmitter(roll, `n${i}`, type, R)),
      fields: randomFields(roll, R),
      components: {
        Sync: chance(0.8) ? 'self-abs' : 'on',
        Bremss_ep: chance(0.5) ? 'on' : 'off',
        Bremss_ee: chance(0.3) ? 'on' : 'off',
      },
    },
    { parameters: { DL_cm: decades(21, 22.7) } },
  );
}
