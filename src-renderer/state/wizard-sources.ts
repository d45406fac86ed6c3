/** The kinds of source that the wizard makes, with round values to start from and the ranges that suit each. */
import type { Quantity } from '#core/base/units.ts';
import type { DistributionId } from '#core/model/catalogue/distributions.ts';
import type { Normalisation, Particle } from '#core/model/catalogue/emitters.ts';
import type { Ranges } from '../editing/ranges.ts';

export type Shape = Exclude<DistributionId, 'table'>;
export type SourceKind = 'unbeamed' | 'beamed' | 'nebula' | 'remnant' | 'binary';
export type Starts = Readonly<Record<string, Quantity>>;

export interface Source {
  readonly title: string;
  readonly about: string;
  /** The name of its zone, and the noun in the model's name. */
  readonly zone: string;
  readonly evolution?: 'pulsar' | 'remnant';
  /** The step that asks what an observer knows of it, with the parameters there, of the zone if it has them. */
  readonly known?: { readonly step: string; readonly question: string; readonly names: readonly string[] };
  readonly values: Readonly<Record<'zone' | Particle, Starts>>;
  readonly orbit?: Starts;
  readonly ranges: Ranges;
  readonly shape?: Shape;
  readonly normalisations?: Partial<Record<Particle, Normalisation>>;
  readonly fields?: readonly string[];
  /** Answers, by "PART QUESTION". */
  readonly choices?: Readonly<Record<string, string>>;
  /** Parameters of the zone that start free, besides B. */
  readonly free?: readonly string[];
}

const NUCLEI: Starts = {
  gmin: 2,
  gmax: '10 PeV',
  p: 2.1,
  gamma_cut: '100 TeV',
  gamma_break: '1 TeV',
  gamma_p: '100 GeV',
  N: 1e-7,
  W: 1e50,
  L_inj: 1e38,
};
const LEPTONS: Starts = {
  gmin: '1 GeV',
  gmax: '1 PeV',
  p: 2.2,
  gamma_cut: '20 TeV',
  gamma_break: '1 TeV',
  gamma_p: '10 GeV',
  W: 1e48,
  N: 1e-8,
  L_inj: 3e37,
  age: '1 kyr',
};
const DIFFUSE: Ranges = {
  DL_cm: ['0.1 kpc', '30 kpc'],
  B: ['0.1 uG', '10 mG'],
  R: ['0.01 pc', '200 pc'],
  NH_pp: [1e-3, 1e5],
  W: [1e42, 1e52],
  L_inj: [1e32, 1e41],
  E_SN: [1e49, 1e52],
  M_ej: ['1 Msun', '30 Msun'],
};

export const SOURCES: Readonly<Record<SourceKind, Source>> = {
  unbeamed: {
    title: 'Unbeamed',
    about: 'A steady zone at rest: a nebula, a remnant or a cloud as it is today.',
    zone: 'source',
    values: {
      zone: { DL_cm: '2 kpc', R: '5 pc', R_in: '4 pc', B: '20 uG', NH_pp: 1 },
      electrons: LEPTONS,
      protons: NUCLEI,
    },
    ranges: DIFFUSE,
  },
  beamed: {
    title: 'Beamed',
    about: 'A blob in a jet, as in a microquasar. Its light is boosted by δ⁴.',
    zone: 'jet',
    values: {
      zone: {
        DL_cm: '5 kpc',
        R: 1e13,
        R_in: 8e12,
        B: '1 G',
        NH_pp: 1e8,
        beam_obj: 2,
        BulkFactor: 2,
        theta: 30,
      },
      electrons: {
        gmin: 10,
        gmax: 1e8,
        p: 2.2,
        gamma_cut: 1e6,
        gamma_break: 1e4,
        gamma_p: 1e3,
        W: 1e39,
        N: 1e4,
        L_inj: 3e36,
        age: '5 min',
      },
      protons: { ...NUCLEI, W: 1e42, N: 1e4 },
    },
    ranges: { B: ['1 mG', '1e5 G'], R: [1e8, 1e17], beam_obj: [0.1, 30], BulkFactor: [1, 30] },
  },
  nebula: {
    title: 'Pulsar wind nebula',
    about: "Evolved from the pulsar's period, its spin-down and its age.",
    zone: 'nebula',
    evolution: 'pulsar',
    known: {
      step: 'Pulsar',
      question: 'What is known of the pulsar?',
      names: ['P_spin', 'P_dot', 'n_brake', 'age', 'P_0', 'tau_0', 'L_sd', 'L_0'],
    },
    values: {
      zone: {
        DL_cm: '2 kpc',
        age: '960 yr',
        P_spin: '33.4 ms',
        P_dot: 4.21e-13,
        n_brake: 3,
        E_SN: 1e51,
        M_ej: '10 Msun',
        eta_B: 0.03,
        NH_pp: 0.1,
      },
      electrons: {
        ...LEPTONS,
        gmin: '50 MeV',
        gmax: '10 PeV',
        p: 1.5,
        p_1: 2.5,
        gamma_break: '300 GeV',
        gamma_cut: '1 PeV',
        L_inj: 4e38,
      },
      protons: { ...NUCLEI, W: 1e48, L_inj: 2e37 },
    },
    ranges: { ...DIFFUSE, eta_B: [1e-4, 0.9], n_brake: [1.1, 4], gamma_break: ['1 GeV', '30 TeV'] },
    shape: 'bkn',
    normalisations: { electrons: 'L_inj', protons: 'L_inj' },
    fields: ['CMB', 'FIR', 'NIR'],
    choices: {
      'electrons power': 'pulsar',
      'electrons highest': 'potential',
      'electrons diffusion': 'bohm',
      'protons power': 'pulsar',
      'protons highest': 'potential',
      'protons diffusion': 'bohm',
    },
    free: ['eta_B'],
  },
  remnant: {
    title: 'Supernova remnant',
    about: 'Evolved from its age, its energy and the gas around it.',
    zone: 'remnant',
    evolution: 'remnant',
    known: {
      step: 'Supernova',
      question: 'What is known of the supernova?',
      names: ['age', 'E_SN', 'M_ej', 'n_ISM', 'R', 'v_exp', 'L_shock'],
    },
    values: {
      zone: { DL_cm: '2 kpc', age: '2 kyr', E_SN: 1e51, M_ej: '3 Msun', n_ISM: 0.5, B: '30 uG', NH_pp: 2 },
      electrons: { ...LEPTONS, gmin: '10 MeV', p: 2.1, L_inj: 1e37 },
      protons: NUCLEI,
    },
    ranges: { ...DIFFUSE, B: ['1 uG', '3 mG'], n_ISM: [1e-3, 1e3] },
    normalisations: { electrons: 'L_inj', protons: 'L_inj' },
    fields: ['CMB', 'FIR'],
    choices: {
      ' field': 'shock',
      ' gas': 'shocked',
      'electrons power': 'shock',
      'electrons highest': 'shock',
      'protons power': 'shock',
      'protons highest': 'age',
    },
  },
  binary: {
    title: 'Binary',
    about: 'A zone that orbits a hot star, whose light it scatters.',
    zone: 'binary',
    known: { step: 'Orbit', question: 'What are the orbit and the star?', names: [] },
    values: {
      zone: { DL_cm: '2.5 kpc', R: 2e11, R_in: 1e11, B: '0.5 G', NH_pp: 1e9 },
      electrons: {
        ...LEPTONS,
        gmin: '500 MeV',
        p: 2,
        gamma_cut: '10 TeV',
        W: 1e37,
        N: 1e5,
        L_inj: 1e36,
        age: 'inf',
      },
      protons: { ...NUCLEI, W: 1e41, N: 1e8 },
    },
    orbit: { P_orb: '10 d', e: 0.3, omega: 90, incl: 60 },
    ranges: {
      DL_cm: DIFFUSE.DL_cm,
      B: ['1 mG', '100 G'],
      R: [1e9, 1e15],
      L_inj: [1e31, 1e39],
      e: [0, 0.95],
      omega: [0, 360],
      incl: [5, 90],
    },
    normalisations: { electrons: 'L_inj' },
    fields: ['Star'],
    choices: {
      'orbit size': 'masses',
      ' size': 'orbit',
      ' field': 'orbit',
      'electrons expansion': 'orbit',
      'Star star': 'radius',
      'Star place': 'orbit',
    },
  },
};
