import {
  orbiting,
  pulsar,
  type Question,
  remnant,
  rounded,
  type Now,
  type Site,
  type Starts,
  value,
  type Write,
} from './question.ts';

const electrons = ({ emitter }: Site): boolean => emitter?.type === 'electrons';
const protons = ({ emitter }: Site): boolean => emitter?.type === 'protons';

/** e/mc² in CGS: times B r, the Lorentz factor whose gyroradius is r. */
const chargeOverMass = (site: Site): string => (electrons(site) ? '5.867e-4' : '3.195e-7');
const top = ({ has }: Site): string => (has('gamma_cut') ? 'gamma_cut' : 'gmax');
/** At birth a limit may lie beneath the lowest energy. */
const limit = (site: Site, link: string): Record<string, Write> => ({
  [top(site)]: { link: `max(2 * ${site.at}.gmin, ${link})` },
});
/** Acceleration at a parallel shock takes 20 D/v², with D = eta_acc times Bohm's. */
const byAge = (site: Site): string =>
  `0.15 * ${chargeOverMass(site)} * ${site.z}.B * ${site.z}.v_exp^2 * ${site.z}.t / ({eta_acc} * c_light)`;

const onlyPower = (link: string): Record<string, Write> => ({ N: null, W: null, L_inj: { link } });

export const EMITTER_QUESTIONS: readonly Question[] = [
  {
    id: 'highest',
    label: 'Highest energy',
    sets: top,
    when: ({ emitter, has }) => emitter && has('L_inj') && emitter.distribution !== 'table',
    answers: [
      value('is a value'),
      {
        id: 'potential',
        label: "follows the pulsar's potential",
        about: 'Particles stay within the termination shock: E = f_pot e √(eta_B L_sd/c).',
        when: pulsar,
        writes: (site) => ({
          [top(site)]: {
            link: `{f_pot} * ${chargeOverMass(site)} * sqrt(${site.z}.eta_B * ${site.z}.L_sd / c_light)`,
          },
        }),
      },
      {
        id: 'shock',
        label: 'is limited by age and cooling',
        about: "At the shock, acceleration takes 20 D/v², with D = eta_acc times Bohm's.",
        when: (site) => remnant(site) && electrons(site),
        writes: (site) =>
          limit(
            site,
            `min(${byAge(site)}, 4.518e7 * ${site.z}.v_exp / c_light / sqrt({eta_acc} * ${site.z}.B))`,
          ),
      },
      {
        id: 'age',
        label: "is limited by the shock's age",
        about: "At the shock, acceleration takes 20 D/v², with D = eta_acc times Bohm's.",
        when: remnant,
        writes: (site) => limit(site, byAge(site)),
      },
      {
        id: 'burnoff',
        label: 'is limited by synchrotron cooling',
        about: 'Acceleration takes eta_acc gyroradii over c, and cooling as long.',
        when: electrons,
        writes: (site) => limit(site, `1.1666e8 / sqrt({eta_acc} * ${site.z}.B)`),
      },
      {
        id: 'size',
        label: "is limited by the zone's size",
        about: "Hillas's limit: the gyroradius is f_size times R.",
        writes: (site) => limit(site, `{f_size} * ${chargeOverMass(site)} * ${site.z}.B * ${site.z}.R`),
      },
    ],
  },
  {
    id: 'power',
    label: 'Power',
    sets: ({ has }) => ['N', 'W'].find(has) ?? 'L_inj',
    when: (site) => site.emitter && (pulsar(site) || remnant(site) || (orbiting(site) && site.has('L_inj'))),
    answers: [
      value('is a value'),
      {
        id: 'pulsar',
        label: "is a share of the pulsar's",
        about: 'The wind has what the field leaves of the spin-down power: (1 − eta_B) L_sd.',
        when: pulsar,
        writes: (site) =>
          onlyPower(`{eta_${electrons(site) ? 'e' : 'p'}} * (1 - ${site.z}.eta_B) * ${site.z}.L_sd`),
      },
      {
        id: 'shock',
        label: "is a share of the shock's",
        when: remnant,
        writes: (site) => onlyPower(`{xi_${electrons(site) ? 'e' : 'p'}} * ${site.z}.L_shock`),
      },
      {
        id: 'orbit',
        label: 'falls as 1/separation²',
        about: "As the capture of the star's wind does.",
        when: orbiting,
        writes: () => onlyPower('{L_a} * (orbit.a / orbit.separation)^2'),
        keeps: ({ at }, now) => ({
          L_a: rounded(now(`${at}.L_inj`) * (now('orbit.separation') / now('orbit.a')) ** 2, 1, 'erg/s'),
        }),
      },
    ],
  },
  {
    id: 'expansion',
    label: 'Adiabatic loss',
    sets: () => 'T_ad',
    when: (site) => electrons(site) && site.has('L_inj') && !site.zone?.evolution,
    answers: [
      { id: 'none', label: 'is left out', writes: () => ({ T_ad: null }), holds: ({ has }) => !has('T_ad') },
      {
        ...value('takes a fixed time', () => ({ T_ad: { initial: '1 kyr' } })),
        keeps: ({ at, z, has }, now) =>
          has('T_ad') ? {} : { [`${at}.T_ad`]: rounded(now(`${z}.R`) / 1e9, 1, 's') },
      },
      {
        id: 'orbit',
        label: 'slows with the separation',
        when: orbiting,
        writes: () => ({ T_ad: { link: '{t_a} * orbit.separation / orbit.a' } }),
        keeps: ({ at }: Site, now: Now): Starts => {
          const seconds = (now(`${at}.T_ad`) * now('orbit.a')) / now('orbit.separation');
          return { t_a: rounded(Number.isFinite(seconds) ? seconds : now('orbit.a') / 1e10, 1, 's') };
        },
      },
    ],
  },
  {
    id: 'diffusion',
    label: 'Diffusion',
    sets: () => 'D_0',
    when: ({ emitter, has }) => emitter && (has('L_inj') || has('D_0')) && !has('r_source'),
    answers: [
      {
        id: 'none',
        label: 'is left out',
        writes: () => ({ D_0: null, delta_D: null }),
        holds: ({ emitter }: Site): boolean => {
          const { value = 0, link } = emitter?.parameters.D_0 ?? {};
          return link === undefined && parseFloat(String(value)) === 0;
        },
      },
      {
        ...value('is a power law in energy', () => ({ D_0: { initial: 1e26 }, delta_D: { initial: 1 / 3 } })),
        keeps: ({ at }, now) => (now(`${at}.D_0`) > 0 ? {} : { [`${at}.D_0`]: 1e26 }),
      },
      {
        id: 'bohm',
        label: "is Bohm's",
        about: 'D is k_Bohm times a third of the gyroradius times c.',
        writes: ({ z }) => ({ D_0: { link: `{k_Bohm} * 3.333e19 / ${z}.B` }, delta_D: { value: 1 } }),
      },
    ],
  },
  {
    id: 'origin',
    label: 'Protons',
    sets: () => 'r_source',
    when: (site) => protons(site) && (!site.has('N') || site.has('r_source')),
    answers: [
      {
        id: 'here',
        label: 'are made in this zone',
        writes: () => ({ r_source: null }),
        holds: ({ has }) => !has('r_source'),
      },
      {
        ...value('diffuse from an accelerator', () => ({ r_source: { initial: '30 pc' } })),
        keeps: ({ at, has }, now) => ({
          ...(!(now(`${at}.D_0`) > 0) && { [`${at}.D_0`]: 1e28, [`${at}.delta_D`]: 0.5 }),
          ...(has('age') && now(`${at}.age`) === Infinity && { [`${at}.age`]: '10 kyr' }),
        }),
      },
    ],
  },
];
