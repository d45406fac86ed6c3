/** Models that, between them, hold every parameter of the catalogue. They are made from it, so a new one joins by itself. */
import { InputError } from '#core/base/errors.ts';
import { componentsOf } from '#core/model/catalogue/components.ts';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { EMITTER_PARAMETERS } from '#core/model/catalogue/emitters.ts';
import { EVOLUTIONS, LOSS_SWITCHES } from '#core/model/catalogue/evolution.ts';
import { FIELD_KINDS, FIELD_TYPES } from '#core/model/catalogue/fields.ts';
import { FOREGROUND_PARAMETERS } from '#core/model/catalogue/foreground.ts';
import { LIGHT_KINDS, LIGHT_TYPES } from '#core/model/catalogue/light.ts';
import { ORBIT_PARAMETERS } from '#core/model/catalogue/orbit.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from '#core/model/catalogue/zones.ts';
import { editModel, withValues } from '#core/model/edit.ts';
import { listParameters } from '#core/model/parameters.ts';
import { ownersOf } from '#core/model/slots.ts';
import { CMB, electrons, oneZone, protons } from './models.ts';

export const ALL_SPECS = [
  MODEL_PARAMETERS,
  ZONE_PARAMETERS,
  EMITTER_PARAMETERS,
  ORBIT_PARAMETERS,
  FOREGROUND_PARAMETERS,
  ...[DISTRIBUTIONS, FIELD_KINDS, LIGHT_KINDS].flatMap((kinds) =>
    Object.values(kinds).map((kind) => kind.parameters),
  ),
].flatMap((specs) => Object.entries(specs));

const table = [
  [1e12, 1e-25],
  [1e14, 1e-27],
];
const GIVEN = { greybody: { path: '30 kpc' }, galaxy: { l: 20, b: 3 } };
const fields = (absorbs) =>
  FIELD_TYPES.map((type) => ({
    name: `f_${type}`,
    type,
    absorbs: absorbs && FIELD_KINDS[type].mayAbsorb,
    parameters: GIVEN[type],
    ...(type === 'table' && { table }),
  }));
const light = LIGHT_TYPES.map((type) => ({
  name: `l_${type}`,
  type,
  ...(type === 'table' && { table }),
  ...(type === 'powerlaw' && { parameters: { E_cut: '3 GeV', E_min: '0.98 eV' } }),
  ...(type === 'logparabola' && { parameters: { E_min: '0.98 MeV' } }),
}));
const star = { d_Star: { link: 'orbit.separation' }, theta_Star: { link: 'orbit.theta' }, R_Star: '40 Rsun' };
const everyLoss = Object.fromEntries(Object.keys(LOSS_SWITCHES).map((id) => [id, 'on']));

const BARE = {
  ...Object.fromEntries(
    Object.keys(DISTRIBUTIONS)
      .filter((id) => id !== 'table')
      .map((id) => [id, oneZone({ emitters: [electrons({ gmax: 3e4 }, id)] })]),
  ),
  'a blob among fields': oneZone({
    kind: 'beamed',
    parameters: { R_H: 1e11 },
    emitters: [electrons({ W: 1e44 })],
    fields: fields(false),
  }),
  'cooled electrons': oneZone({
    kind: 'beamed',
    losses: everyLoss,
    parameters: { BulkFactor: 3, theta: 20, NH_pp: 1e8 },
    emitters: [electrons({ L_inj: 1e36, age: 1e6, T_esc: 1e6, T_ad: 1e6, D_0: 1e25 })],
  }),
  'an absorbed shell': oneZone({
    geometry: 'shell',
    parameters: { R_in: 3e15, R_H: 1e11 },
    emitters: [electrons({ gmax: 1e10 })],
    fields: fields(true),
  }),
  protons: oneZone({ losses: { gas: 'on' }, parameters: { NH_pp: 1e9 }, emitters: [protons({ age: 2e5 })] }),
  'a cloud': oneZone({
    parameters: { R: '5 pc', B: 1e-5 },
    emitters: [protons({ W: 1e50, r_source: '30 pc', age: '10 kyr', D_0: 1e28 })],
    fields: [{ type: 'galaxy', parameters: { RA: 270, Dec: -23 } }],
  }),
  'a cone': oneZone({
    kind: 'beamed',
    geometry: 'cone',
    parameters: { beam_obj: 2, R_H: 1e10, R_H_end: 1e12, B: 1e3 },
    emitters: [electrons({ gmax: 1e3, N: 1e9 })],
  }),
  'a binary': oneZone(
    {
      parameters: { R: 1e11, B: 1 },
      emitters: [electrons({ L_inj: 1e35, gmin: 1e3, gmax: 1e7, T_ad: 100 })],
      fields: [{ type: 'star', absorbs: true, parameters: star }],
    },
    { orbit: { parameters: { e: 0.3, omega: 50, phase: 0.4, phase_peri: 0.1, T0: 5e4 } } },
  ),
  'light behind a foreground': oneZone(
    { emitters: [electrons({})] },
    { light, foreground: { parameters: { N_H: 1e22, E_BV: 1, EM: '1e5 pc/cm6' } } },
  ),
  ...Object.fromEntries(
    EVOLUTIONS.filter((evolution) => evolution !== 'steady').map((evolution) => [
      evolution,
      oneZone({
        evolution,
        parameters: {
          NH_pp: 1e4,
          ...(evolution === 'given' && { R: { link: '1e8 * z.t' } }),
          ...(evolution !== 'pulsar' && { B: 1e-4 }),
        },
        emitters: [
          evolution === 'remnant'
            ? protons({ L_inj: { link: '0.1 * z.L_shock' }, D_0: 1e27, T_esc: '1 kyr' })
            : electrons({ L_inj: 1e37, gmin: 100, gmax: 1e8, D_0: 1e26, T_esc: '1 kyr' }),
        ],
        fields: [CMB],
      }),
    ]),
  ),
};

/** With every component on, so that the parameters of each process are there. */
const allOn = (model) =>
  editModel(model, ({ zones }) => {
    for (const zone of zones)
      for (const { name, initial } of componentsOf(zone))
        zone.components[name] = initial === 'off' ? 'on' : initial;
  });

const written = Object.entries(BARE).map(([name, model]) => [name, allOn(model)]);
const held = new Set(written.flatMap(([, model]) => listParameters(model).map(({ spec }) => spec)));

/** With a usual value for each parameter that no model above has, where this one takes it. */
const completed = (bare) =>
  ownersOf(bare)
    .flatMap(({ owner, specs }) => Object.entries(specs).map(([name, spec]) => [`${owner}.${name}`, spec]))
    .filter(([, spec]) => !held.has(spec))
    .reduce((model, [address, { usual, scale }]) => {
      const value = scale === 'log' ? Math.sqrt(usual[0] * usual[1]) : (usual[0] + usual[1]) / 2;
      try {
        return withValues(model, { [address]: value });
      } catch (error) {
        if (error instanceof InputError) return model;
        throw error;
      }
    }, bare);

export const CATALOGUE_MODELS = written.map(([name, model]) => [name, completed(model)]);
