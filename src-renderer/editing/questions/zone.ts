import { orbiting, pulsar, type Question, remnant, rounded, type Site, value } from './question.ts';

const isZone = ({ at, z, zone }: Site): boolean => zone !== undefined && at === z;

export const ZONE_QUESTIONS: readonly Question[] = [
  {
    id: 'age',
    label: 'Age',
    sets: () => 'age',
    when: (site) => isZone(site) && pulsar(site),
    answers: [
      value('is known'),
      {
        id: 'birth',
        label: 'follows from the birth period',
        writes: ({ z }) => ({
          age: {
            link: `${z}.P_spin / ((${z}.n_brake - 1) * ${z}.P_dot) * (1 - ({P_birth} / ${z}.P_spin)^(${z}.n_brake - 1))`,
          },
        }),
        keeps: ({ z }, now) => ({ P_birth: rounded(now(`${z}.P_0`), 1e-3, 'ms') }),
      },
    ],
  },
  {
    id: 'size',
    label: 'Radius',
    sets: () => 'R',
    when: (site) => isZone(site) && orbiting(site),
    answers: [
      value('is fixed'),
      {
        id: 'orbit',
        label: 'grows with the separation',
        writes: () => ({ R: { link: '{f_R} * orbit.separation' } }),
        keeps: ({ z }, now) => ({ f_R: rounded(now(`${z}.R`) / now('orbit.separation')) }),
      },
    ],
  },
  {
    id: 'field',
    label: 'Field',
    sets: () => 'B',
    when: (site) => isZone(site) && (orbiting(site) || remnant(site)),
    answers: [
      value('is fixed'),
      {
        id: 'orbit',
        label: 'falls as 1/separation',
        when: orbiting,
        writes: () => ({ B: { link: '{B_a} * orbit.a / orbit.separation' } }),
        keeps: ({ z }, now) => ({
          B_a: rounded((now(`${z}.B`) * now('orbit.separation')) / now('orbit.a'), 1, 'G'),
        }),
      },
      {
        id: 'shock',
        label: 'is a share of the ram pressure',
        about: 'B²/8π = xi_B ρ v_exp², with ρ = 1.4 m_p n_ISM.',
        when: remnant,
        writes: ({ z }) => ({ B: { link: `sqrt(8 * pi * {xi_B} * 2.342e-24 * ${z}.n_ISM) * ${z}.v_exp` } }),
        keeps: ({ z }, now) => ({
          xi_B: rounded(
            (now(`${z}.B`) / now(`${z}.v_exp`)) ** 2 / (8 * Math.PI * 2.342e-24 * now(`${z}.n_ISM`)),
          ),
        }),
      },
    ],
  },
  {
    id: 'gas',
    label: 'Target gas',
    sets: () => 'NH_pp',
    when: (site) => isZone(site) && remnant(site) && site.has('NH_pp'),
    answers: [
      value('has its own density'),
      {
        id: 'shocked',
        label: 'is shocked: 4 n_ISM',
        writes: ({ z }) => ({ NH_pp: { link: `4 * ${z}.n_ISM` } }),
      },
    ],
  },
  {
    id: 'axis',
    label: 'Jet',
    sets: () => 'theta',
    when: (site) => isZone(site) && !!site.model.orbit && site.has('theta'),
    answers: [
      value('has its own viewing angle'),
      {
        id: 'orbit',
        label: 'stands upright on the orbit',
        writes: () => ({ theta: { link: 'orbit.incl' } }),
      },
    ],
  },
];
