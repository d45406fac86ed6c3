import {
  C_CM_PER_S as c,
  E_ESU,
  ELECTRON_REST_ERG as mc2,
  H_ERG_S,
  PROTON_REST_ERG,
  SIGMA_T_CM2,
  TEV_ERG,
} from '#core/base/constants.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { lightOf } from './fields.ts';
import { kafexhiu, kelner } from './hadronic.ts';
import { bremsstrahlung, compton, comptonLoss, heldFraction, pairOpacity, synchrotron } from './leptonic.ts';
import { cooled, emitted, over } from './particles.ts';
import { cells, integral, tabulated } from './quadrature.ts';

const HERTZ = mc2 / H_ERG_S;
const TEV = mc2 / TEV_ERG;
const total = (items, valueOf) => items.reduce((sum, item) => sum + valueOf(item), 0);

function motionOf({ beam_obj = 1, BulkFactor, theta }) {
  const bulk = BulkFactor ?? (beam_obj >= 1 ? beam_obj : (beam_obj + 1 / beam_obj) / 2);
  const beta = Math.sqrt(1 - 1 / bulk ** 2);
  const delta = BulkFactor ? 1 / (bulk * (1 - beta * Math.cos((theta * Math.PI) / 180))) : beam_obj;
  return { bulk, beta, delta, viewing: theta ?? (delta < 1 ? 180 : (Math.acos(beta) * 180) / Math.PI) };
}

function lossOf(B, fields, { bulk, beta }) {
  const gain = 1 + beta ** 2 / 3;
  const lights = fields.map(({ light }) => light.isotropic(bulk * gain, bulk * bulk * gain));
  const scattering = tabulated(
    (gamma) => total(lights, (light) => comptonLoss(light, gamma)),
    0.5,
    1e14,
    0.15,
  );
  return (gamma) =>
    (((4 / 3) * SIGMA_T_CM2 * c * B * B) / (8 * Math.PI * mc2)) * gamma * gamma + scattering(gamma);
}

function depthOf({ part, values, light }, distance, energy) {
  if (part.type !== 'star') {
    const overAngles = integral(
      (versine) => pairOpacity(light.scattered, energy, versine) / 2,
      1e-4,
      2,
      0.1,
      [1],
    );
    return (values.path ?? distance) * overAngles;
  }
  const theta = (values.theta_Star * Math.PI) / 180;
  const along = total(
    cells(0, theta, theta / 150),
    ([psi, width]) => width * pairOpacity(light.scattered, energy, 1 - Math.cos(psi)),
  );
  return (values.d_Star / Math.sin(theta)) * along;
}

/** The first zone of a model: `flux(name, ν)` for each of its components, and some rows of its report. */
export function literalZone(model) {
  const { distanceCm, zones } = resolveModel(model);
  const [zone] = zones;
  const { R, R_in = 0, B, NH_pp, R_H } = zone.values;
  const volume = ((4 * Math.PI) / 3) * (R ** 3 - R_in ** 3);
  const motion = motionOf(zone.values);
  const { delta } = motion;
  const disk = zone.fields.find(({ part }) => part.type === 'disk')?.values;
  const site = {
    ...motion,
    height: R_H,
    disk: disk?.L_Disk,
    viewing: zone.part.kind === 'beamed' ? motion.viewing : disk?.theta_Disk,
  };
  const fields = zone.fields.map((field) => ({ ...field, light: lightOf(field, site) }));

  let loss;
  const cool = (injection, { age, T_esc }) =>
    cooled(injection, (loss ??= lossOf(B, fields, motion)), age, T_esc);
  const [electrons, protons] = [[], []];
  for (const emitter of zone.emitters) {
    const { part, values } = emitter;
    const given = emitted(emitter, volume, part.type === 'protons' ? PROTON_REST_ERG : mc2);
    if (part.type === 'electrons') {
      electrons.push(values.L_inj ? cool(given, values) : given);
      continue;
    }
    const gas = NH_pp * values.nuclear_factor;
    const [electron, pion] = [kelner(given, 'electrons', gas), kelner(given, 'pionNeutrinos', gas)];
    const gamma =
      part.pp_model === 'kelner06' ? kelner(given, 'photons', gas) : kafexhiu(given, part.pp_model, gas);
    protons.push({ given, electron, pion, gamma });
    const high = (given.high * PROTON_REST_ERG) / mc2;
    electrons.push(
      cool({ n: tabulated((g) => TEV * electron(g * TEV), 1, high, 0.03), low: 1, high, cuts: [] }, values),
    );
  }

  const own = (nu) => {
    const { j, alpha } = synchrotron(electrons, B, nu);
    const tiny = 1e-9 / R;
    const seen = zone.part.components.Sync === 'on' ? tiny : Math.max(tiny, alpha);
    const { held, escaped } = heldFraction(seen, R, R_in);
    return { emissivity: 4 * Math.PI * j * escaped, J: (j / seen) * held };
  };
  const top = Math.max(...electrons.map(({ high }) => high));
  const range = [1e-3 / HERTZ / top ** 2, (60 * top * top * 3 * E_ESU * B * c) / (4 * Math.PI * mc2 * HERTZ)];
  let seed;
  const ownSeed = () =>
    (seed ??= {
      n: tabulated((e) => (4 * Math.PI * own(e * HERTZ).J) / (c * H_ERG_S * e), ...range, 0.03),
      low: range[0],
      high: range[1],
      cuts: [],
    });

  const pions = (energy, rate) =>
    TEV_ERG * (energy * TEV) ** 2 * total(protons, (each) => rate(each, energy * TEV));
  const inZone = {
    Sync: (energy) => energy * HERTZ * own(energy * HERTZ).emissivity,
    SSC: (energy) => total(electrons, (each) => compton(each, ownSeed(), energy)),
    PP_gamma: (energy) => pions(energy, ({ gamma }, E) => gamma(E)),
    PP_neutrino_e: (energy) => pions(energy, ({ electron }, E) => electron(E)),
    PP_neutrino_mu: (energy) => pions(energy, ({ electron, pion }, E) => electron(E) + pion(E)),
    PP_neutrino_tot: (energy) => pions(energy, ({ electron, pion }, E) => 2 * electron(E) + pion(E)),
    Bremss_ep: (energy) => total(electrons, (each) => bremsstrahlung(each, false, NH_pp, energy)),
    Bremss_ee: (energy) => total(electrons, (each) => bremsstrahlung(each, true, NH_pp, energy)),
  };
  const boosted = electrons.map(({ n, low, high, cuts }) => ({
    n: (gamma) => delta ** 3 * n(gamma / delta),
    low: Math.max(1, delta * low),
    high: delta * high,
    // Where δγ ≥ 1 cuts into a steep tail, what is left is a thin layer.
    cuts: [...cuts.map((cut) => delta * cut), ...(delta * low < 1 ? [1.01, 1.05, 1.2] : [])],
  }));

  function flux(name, nu) {
    const energy = nu / HERTZ;
    const field = fields.find(({ part }) => name === `EC_${part.name}`);
    const emissivity = field
      ? total(boosted, (each) => compton(each, field.light.scattered, energy))
      : delta ** 4 * inZone[name](energy / delta);
    const absorbers = fields.filter(({ part }) => part.absorbs && !name.includes('neutrino'));
    return (
      (emissivity * volume * Math.exp(-total(absorbers, (each) => depthOf(each, distanceCm, energy)))) /
      (4 * Math.PI * distanceCm ** 2)
    );
  }
  const energetics = {
    U_e: mc2 * total(electrons, (each) => over(each, (gamma) => gamma)),
    U_p: PROTON_REST_ERG * total(protons, ({ given }) => over(given, (gamma) => gamma)),
    ...Object.fromEntries(fields.map(({ part, light }) => [`U_${part.name}`, light.U])),
  };
  return { flux, energetics };
}
