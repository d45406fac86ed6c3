import { G_CGS, SIGMA_SB_CGS, SUN_MASS_G } from '#core/base/constants.ts';
import { type Answer, type Now, type Question, rounded, type Site, type Starts, value } from './question.ts';

const isStar = ({ field }: Site): boolean => field?.type === 'star';
const inJet =
  (output: string): Answer['writes'] =>
  ({ z }) => ({
    d_Star: { link: `${z}.jet_separation` },
    theta_Star: { link: `${z}.${output}` },
    [`${z}.R_H`]: { initial: '0.1 au' },
  });
/** A jet's zone starts far above any orbit, where the star would not matter. */
const nearOrbit: Answer['keeps'] = ({ z }, now) =>
  now(`${z}.R_H`) < 100 * now('orbit.a') ? {} : { [`${z}.R_H`]: rounded(now('orbit.a')) };

const FOUR_PI_SIGMA = 4 * Math.PI * SIGMA_SB_CGS;

export const BINARY_QUESTIONS: readonly Question[] = [
  {
    id: 'size',
    label: 'Size',
    sets: () => 'a',
    when: ({ at, model }) => at === 'orbit' && !!model.orbit,
    answers: [
      value('by the semi-major axis'),
      {
        id: 'masses',
        label: 'by the two masses',
        about: "Kepler's third law.",
        writes: () => ({
          a: { link: `(${G_CGS} * ({M_star} + {M_co}) * (orbit.P_orb / (2 * pi))^2)^(1/3)` },
        }),
        keeps: (_: Site, now: Now): Starts => {
          const total = (now('orbit.a') ** 3 * ((2 * Math.PI) / now('orbit.P_orb')) ** 2) / G_CGS;
          const compact = Math.min(1.4 * SUN_MASS_G, total / 2);
          return {
            M_star: rounded(total - compact, SUN_MASS_G, 'Msun'),
            M_co: rounded(compact, SUN_MASS_G, 'Msun'),
          };
        },
      },
    ],
  },
  {
    id: 'star',
    label: 'Star',
    sets: () => 'L_Star',
    when: isStar,
    answers: [
      {
        id: 'point',
        label: 'is a point of this luminosity',
        writes: () => ({ R_Star: null }),
        holds: ({ field, has }) => !has('R_Star') && field?.parameters.L_Star.link === undefined,
      },
      ...[
        value('has a luminosity and a radius', () => ({ R_Star: { initial: '10 Rsun' } })),
        {
          id: 'radius',
          label: 'by its radius and temperature',
          writes: ({ at }: Site) => ({
            L_Star: { link: `4 * pi * ${at}.R_Star^2 * ${SIGMA_SB_CGS.toExponential()} * ${at}.T_Star^4` },
            R_Star: { initial: '10 Rsun' },
          }),
        },
      ].map((answer): Answer => ({
        ...answer,
        keeps: ({ at }, now) => {
          const radius = Math.sqrt(now(`${at}.L_Star`) / FOUR_PI_SIGMA) / now(`${at}.T_Star`) ** 2;
          return now(`${at}.R_Star`) > 0 ? {} : { [`${at}.R_Star`]: rounded(radius, 6.957e10, 'Rsun') };
        },
      })),
    ],
  },
  {
    id: 'place',
    label: 'The zone',
    sets: () => 'd_Star',
    when: (site) => isStar(site) && !!site.model.orbit,
    answers: [
      value('keeps its place'),
      {
        id: 'orbit',
        label: 'is at the compact object',
        writes: () => ({ d_Star: { link: 'orbit.separation' }, theta_Star: { link: 'orbit.theta' } }),
      },
      { id: 'jet', label: 'is at the height R_H in the jet', writes: inJet('jet_theta'), keeps: nearOrbit },
      {
        id: 'counterjet',
        label: 'is at R_H in the counter-jet',
        writes: inJet('counterjet_theta'),
        keeps: nearOrbit,
      },
    ],
  },
];
