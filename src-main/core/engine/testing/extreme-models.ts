import { DISTRIBUTION_IDS, DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { EMITTER_PARAMETERS, PP_MODELS } from '#core/model/catalogue/emitters.ts';
import { FIELD_KINDS, FIELD_TYPES } from '#core/model/catalogue/fields.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from '#core/model/catalogue/zones.ts';
import { dice } from './random-models.ts';

/** Anywhere within a parameter's physical bounds: on them, or up to `reach` decades beyond its usual span. */
function anyValue({ between, chance }, { min, max, aboveMin, mayBeInfinite, usual, scale }, reach) {
  if (!aboveMin && chance(0.06)) return min;
  if (max < Infinity && chance(0.06)) return max;
  if (mayBeInfinite && chance(0.3)) return 'inf';
  if (min < 0 || (scale === 'linear' && max < Infinity && chance(0.8))) return between(min, max);
  const low = min > 0 ? Math.log10(min) : Math.log10(usual[0] || 1) - reach;
  return Math.min(
    max,
    Math.max(min, 10 ** between(low, max < Infinity ? Math.log10(max) : Math.log10(usual[1]) + reach)),
  );
}

/** The document of a valid model that no source could have. */
export function extremeDocument(seed) {
  const roll = dice(seed);
  const { between, chance, pick, decades } = roll;
  const reach = chance(0.03) ? 250 : pick([3, 10, 25]);
  const values = (specs, names = Object.keys(specs)) =>
    Object.fromEntries(names.map((name) => [name, anyValue(roll, specs[name], reach)]));
  const some = (most, make) => Array.from({ length: Math.floor(between(0.7, most + 1)) }, (_, i) => make(i));
  const table = (from, to) => [0, 0.3, 0.31, 1].map((part) => [from * (to / from) ** part, decades(-30, 10)]);

  function emitter(i) {
    const [type, distribution] = [pick(['electrons', 'protons']), pick(DISTRIBUTION_IDS)];
    const scale =
      type === 'protons'
        ? [pick(['N', 'W']), 'age', 'T_esc', 'nuclear_factor']
        : pick([['N'], ['W'], ['L_inj', 'age', 'T_esc']]);
    const { gmin } = values(EMITTER_PARAMETERS, ['gmin']);
    const gmax = chance(0.15)
      ? gmin * (1 + decades(-15, -1))
      : chance(0.1)
        ? 1e15
        : decades(Math.log10(gmin) + 0.01, 15);
    return {
      name: `n${i}`,
      type,
      distribution,
      ...(type === 'protons' && { pp_model: pick(PP_MODELS) }),
      ...(distribution === 'table' && { table: table(gmin / 2, 2 * gmax) }),
      parameters: {
        gmin,
        gmax,
        ...values(EMITTER_PARAMETERS, scale),
        ...values(DISTRIBUTIONS[distribution].parameters),
      },
    };
  }

  function field(type, i) {
    const place = type === 'galaxy' ? (chance(0.5) ? ['l', 'b'] : ['RA', 'Dec']) : undefined;
    const parameters = values(FIELD_KINDS[type].parameters, place);
    if (type === 'star') parameters.R_Star = parameters.d_Star * pick([0, between(0, 1), decades(-12, 0)]);
    if (type === 'disk') parameters.R_Disk_out = parameters.R_Disk_in * (1 + decades(-6, 12));
    const nu = decades(0, 25);
    return {
      name: `f${i}`,
      type,
      parameters,
      absorbs: FIELD_KINDS[type].mayAbsorb && chance(0.5),
      ...(type === 'table' && { table: table(nu, nu * decades(0.01, 10)) }),
    };
  }

  const types = some(3, () => pick(FIELD_TYPES));
  if (types.some((type) => FIELD_KINDS[type].needsDisk)) types.push('disk');
  const beaming = pick([[], ['beam_obj'], ['BulkFactor', 'theta']]);
  const parameters = values(ZONE_PARAMETERS, ['R', 'B', 'NH_pp', 'NH_cold_to_rel_e', 'R_H', ...beaming]);
  const shell = chance(0.3);
  if (shell) parameters.R_in = parameters.R * pick([0, decades(-20, -0.01), 1 - decades(-14, -0.01)]);
  const zone = {
    name: 'z',
    kind: beaming.length > 0 ? 'beamed' : 'unbeamed',
    geometry: shell ? 'shell' : 'sphere',
    parameters,
    emitters: some(2, emitter),
    fields: types.map(field),
    components: {
      Sync: pick(['on', 'self-abs', 'off']),
      Bremss_ep: pick(['on', 'off']),
      Bremss_ee: pick(['on', 'off']),
    },
  };
  return {
    format: 'galsed-model',
    version: 2,
    parameters: values(MODEL_PARAMETERS),
    zones: [zone],
    settings: { points: 120, nu_min: decades(-5, 8), nu_max: decades(25, 42) },
  };
}
