/** The model that the wizard's answers describe. Every answer is kept, also while another one hides it. */
import type { ComponentState } from '#core/model/catalogue/components.ts';
import { type DistributionId, DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import type { Normalisation, Particle, PpModel } from '#core/model/catalogue/emitters.ts';
import { FIELD_KINDS, GREY_BODY_PRESETS } from '#core/model/catalogue/fields.ts';
import type { Geometry, ZoneKind } from '#core/model/catalogue/zones.ts';
import { editModel, patchParameters } from '#core/model/edit.ts';
import { readModel } from '#core/model/read.ts';
import { slotsOf } from '#core/model/slots.ts';
import type { BeamingForm } from '../editing/structure-forms.ts';
import { withRanges } from '../editing/ranges.ts';
import { NEW_PP_MODEL, type NewField } from '../editing/structure.ts';
import { type Model, MODEL_FORMAT, MODEL_VERSION, type Parameter } from '#core/model/types.ts';
import type { Quantity } from '#core/base/units.ts';

export type Shape = Exclude<DistributionId, 'table'>;

export interface Answers {
  /** Without one, the model is named after the other answers. */
  readonly name?: string;
  readonly kind: ZoneKind;
  readonly beaming: BeamingForm;
  readonly geometry: Geometry;
  readonly particles: Particle | 'both';
  readonly shapes: Readonly<Record<Particle, Shape>>;
  readonly normalisations: Readonly<Record<Particle, Normalisation>>;
  readonly ppModel: PpModel;
  /** By the names in WIZARD_FIELDS. A field that has no answer is there if it is the CMB and there are electrons. */
  readonly fields: Readonly<Record<string, boolean>>;
  readonly absorbs: boolean;
  readonly components: Readonly<Record<string, ComponentState>>;
  /** What was typed, by address without the zone, so that it outlasts a change of kind. */
  readonly patches: Readonly<Record<string, Partial<Parameter>>>;
}

export const FIRST_ANSWERS: Answers = {
  kind: 'unbeamed',
  beaming: 'doppler',
  geometry: 'sphere',
  particles: 'electrons',
  shapes: { electrons: 'plc', protons: 'plc' },
  normalisations: { electrons: 'W', protons: 'W' },
  ppModel: NEW_PP_MODEL,
  fields: {},
  absorbs: false,
  components: {},
  patches: {},
};

export const WIZARD_FIELDS: readonly (NewField & { name: string; label: string; about: string })[] = [
  {
    type: 'cmb',
    name: 'CMB',
    label: FIELD_KINDS.cmb.label,
    about: 'Everywhere, and the main target of TeV electrons.',
  },
  ...GREY_BODY_PRESETS.map((preset) => ({
    type: 'greybody' as const,
    ...preset,
    about: `Near the Sun: ${preset.parameters.T} K and ${String(preset.parameters.U).replace('cm3', 'cm³')}.`,
  })),
  {
    type: 'star',
    name: 'Star',
    label: FIELD_KINDS.star.label,
    about: 'In a binary: one beam, scattered through an angle.',
  },
];

type Values = Readonly<Record<string, Quantity>>;
const NUCLEI: Values = {
  gmin: 2,
  gmax: '10 PeV',
  p: 2.1,
  gamma_cut: '100 TeV',
  gamma_break: '1 TeV',
  gamma_p: '100 GeV',
  N: 1e-7,
};

/** Round starting values: an unbeamed source is of the size of a young remnant, and a jet is a microquasar's. */
const START: Readonly<Record<ZoneKind, Readonly<Record<'zone' | Particle, Values>>>> = {
  unbeamed: {
    zone: { DL_cm: '2 kpc', R: '5 pc', R_in: '4 pc', B: '20 uG', NH_pp: 1 },
    electrons: {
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
    },
    protons: { ...NUCLEI, W: 1e50 },
  },
  beamed: {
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
};

const RANGES = {
  unbeamed: {
    B: ['0.1 uG', '10 mG'],
    R: ['0.01 pc', '200 pc'],
    NH_pp: [1e-3, 1e5],
    W: [1e42, 1e52],
    L_inj: [1e32, 1e41],
  },
  beamed: { B: ['1 mG', '1e5 G'], R: [1e8, 1e17], beam_obj: [0.1, 30], BulkFactor: [1, 30] },
} as const;

/** What a spectrum can pin down. Sizes, ends of distributions and whatever is degenerate with these start frozen. */
function startsFree(name: string, { particles, shapes }: Answers, particle?: Particle): boolean {
  if (!particle) return name === 'B' && particles !== 'protons';
  if (name === 'gmax') return shapes[particle] === 'pl' || shapes[particle] === 'bkn';
  if (name === 'gamma0_log_parab') return shapes[particle] === 'lppl'; // in a pure log-parabola it only redefines s
  return !['gmin', 'age', 'a', 'beta'].includes(name);
}

export const particlesOf = ({ particles }: Answers): Particle[] =>
  particles === 'both' ? ['electrons', 'protons'] : [particles];
export const hasField = ({ fields, particles }: Answers, name: string): boolean =>
  fields[name] ?? (name === 'CMB' && particles !== 'protons');
export const withoutZone = (address: string): string => address.replace(/^\w+\./, '');

export const usualName = ({ kind, particles }: Answers): string =>
  `${{ electrons: 'Leptonic', protons: 'Hadronic', both: 'Lepto-hadronic' }[particles]} ${kind === 'beamed' ? 'jet' : 'source'}`;

function emitterOf(answers: Answers, type: Particle): object {
  const [distribution, norm] = [answers.shapes[type], answers.normalisations[type]];
  const given = START[answers.kind][type];
  const start: Values = {
    ...given,
    s: given.p,
    p_1: 3.2,
    r: 0.4,
    a: 2,
    beta: 1,
    gamma0_log_parab: given.gamma_break,
  };
  const names = [
    'gmin',
    'gmax',
    norm,
    ...Object.keys(DISTRIBUTIONS[distribution].parameters),
    ...(norm === 'L_inj' ? ['age'] : []),
  ];
  const entries = names.map((name) => [
    name,
    { value: start[name], frozen: !startsFree(name, answers, type) },
  ]);
  return {
    type,
    distribution,
    parameters: Object.fromEntries(entries),
    ...(type === 'protons' && { pp_model: answers.ppModel }),
  };
}

function startingModel(answers: Answers): Model {
  const { kind, geometry, beaming, particles, components, absorbs } = answers;
  const start = START[kind].zone;
  const motion = kind === 'unbeamed' ? [] : beaming === 'doppler' ? ['beam_obj'] : ['BulkFactor', 'theta'];
  const gas = particles !== 'electrons' || components.Bremss_ep === 'on' || components.Bremss_ee === 'on';
  const names = ['R', 'B', ...motion, ...(geometry === 'shell' ? ['R_in'] : []), ...(gas ? ['NH_pp'] : [])];
  const frozen = (name: string): boolean => !startsFree(name, answers) && name !== motion[0];
  const zone = {
    name: kind === 'beamed' ? 'jet' : 'source',
    kind,
    geometry,
    parameters: Object.fromEntries(names.map((name) => [name, { value: start[name], frozen: frozen(name) }])),
    emitters: particlesOf(answers).map((type) => emitterOf(answers, type)),
    fields: WIZARD_FIELDS.filter(({ name }) => hasField(answers, name)).map(({ type, name, parameters }) => ({
      type,
      name,
      parameters,
      absorbs,
    })),
  };
  const parameters = { DL_cm: { value: start.DL_cm, frozen: true } };
  return readModel({
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    name: answers.name ?? usualName(answers),
    parameters,
    zones: [zone],
  });
}

/** Throws an InputError if what was typed does not fit together. */
export function modelOf(answers: Answers): Model {
  const switched = editModel(startingModel(answers), ({ zones: [{ components }] }) => {
    for (const name in components) components[name] = answers.components[name] ?? components[name];
  });
  const patches: Record<string, Partial<Parameter>> = {};
  for (const { address } of slotsOf(switched)) patches[address] = answers.patches[withoutZone(address)] ?? {};
  const [zone] = switched.zones;
  // A cavity that was never typed follows the radius that was.
  if (zone.geometry === 'shell' && answers.patches.R_in?.value === undefined)
    patches[`${zone.name}.R_in`] = { link: `0.8 * ${zone.name}.R` };
  return withRanges(patchParameters(switched, patches), RANGES[answers.kind]);
}
