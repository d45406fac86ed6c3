/** The model that the wizard's answers describe. Every answer is kept, also while another one hides it. */
import { YEAR_S } from '#core/base/constants.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';
import type { ComponentState } from '#core/model/catalogue/components.ts';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import type { Normalisation, Particle, PpModel } from '#core/model/catalogue/emitters.ts';
import { LAWS } from '#core/model/catalogue/evolution.ts';
import { FIELD_KINDS, GREY_BODY_PRESETS } from '#core/model/catalogue/fields.ts';
import { editModel } from '#core/model/edit.ts';
import { greatestAgeS } from '#core/model/laws/pulsar.ts';
import { readModel } from '#core/model/read.ts';
import { type Model, MODEL_FORMAT, MODEL_VERSION, type Parameter } from '#core/model/types.ts';
import type { ModelDocument } from '#core/model/write.ts';
import { choicesAt, writeAnswer } from '../editing/choices.ts';
import { withRanges } from '../editing/ranges.ts';
import { allEntries, dropIdleVariables } from '../editing/structure-document.ts';
import type { BeamingForm } from '../editing/structure-forms.ts';
import { NEW_PP_MODEL, type NewField } from '../editing/structure.ts';
import { type Shape, type SourceKind, SOURCES, type Starts } from './wizard-sources.ts';

export interface Answers {
  /** Without one, the model is named after the other answers. */
  readonly name?: string;
  readonly kind: SourceKind;
  readonly beaming: BeamingForm;
  readonly geometry: 'sphere' | 'shell';
  readonly particles: Particle | 'both';
  /** What has no answer here is as is usual for the kind of source. */
  readonly shapes: Readonly<Partial<Record<Particle, Shape>>>;
  readonly normalisations: Readonly<Partial<Record<Particle, Normalisation>>>;
  /** By the names in WIZARD_FIELDS. */
  readonly fields: Readonly<Record<string, boolean>>;
  /** By `choiceKey`. */
  readonly choices: Readonly<Record<string, string>>;
  readonly absorbs?: boolean;
  /** The Galaxy's light is placed by l and b, and not by RA and Dec. */
  readonly galactic?: boolean;
  readonly ppModel: PpModel;
  readonly components: Readonly<Record<string, ComponentState>>;
  /** What was typed, by address without the zone, so that it outlasts a change of kind. */
  readonly patches: Readonly<Record<string, Partial<Parameter>>>;
}

export const FIRST_ANSWERS: Answers = {
  kind: 'unbeamed',
  beaming: 'doppler',
  geometry: 'sphere',
  particles: 'electrons',
  shapes: {},
  normalisations: {},
  fields: {},
  choices: {},
  ppModel: NEW_PP_MODEL,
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
    type: 'galaxy',
    name: 'Galaxy',
    label: FIELD_KINDS.galaxy.label,
    about: "In place of the two above: dust and starlight at the source's own place.",
    parameters: { RA: 0, Dec: 0 },
  },
  {
    type: 'star',
    name: 'Star',
    label: FIELD_KINDS.star.label,
    about: 'In a binary: starlight, scattered through an angle.',
  },
];

export const particlesOf = ({ particles }: Answers): Particle[] =>
  particles === 'both' ? ['electrons', 'protons'] : [particles];
export const hasField = ({ kind, fields, particles }: Answers, name: string): boolean =>
  (kind === 'binary' && name === 'Star') ||
  (fields[name] ?? SOURCES[kind].fields?.includes(name) ?? (name === 'CMB' && particles !== 'protons'));
export const absorbsIn = ({ absorbs, kind }: Answers): boolean => absorbs ?? kind === 'binary';
export const shapeOf = ({ shapes, kind }: Answers, particle: Particle): Shape =>
  shapes[particle] ?? (particle === 'electrons' ? SOURCES[kind].shape : undefined) ?? 'plc';

/** Only a zone that evolves can inject protons. */
export function scaleOf({ normalisations, kind }: Answers, particle: Particle): Normalisation {
  const { evolution, normalisations: usual } = SOURCES[kind];
  const chosen = normalisations[particle] ?? usual?.[particle] ?? 'W';
  return chosen === 'L_inj' && particle === 'protons' && !evolution ? 'W' : chosen;
}

export const withoutZone = (address: string): string => address.replace(/^(?!orbit\.)\w+\./, '');
/** "electrons power", "orbit size", or " field" for the zone itself. */
export const choiceKey = (owner: string, question: string): string =>
  `${withoutZone(`${owner}.`).slice(0, -1)} ${question}`;

export const usualName = ({ kind, particles }: Answers): string =>
  SOURCES[kind].known
    ? SOURCES[kind].title
    : `${{ electrons: 'Leptonic', protons: 'Hadronic', both: 'Lepto-hadronic' }[particles]} ${SOURCES[kind].zone}`;

/** What a spectrum can pin down. Ends of distributions, and whatever is degenerate with the rest, start frozen. */
function startsFree(name: string, shape: Shape): boolean {
  if (name === 'gmax') return shape === 'pl' || shape === 'bkn';
  if (name === 'gamma0_log_parab') return shape === 'lppl'; // in a pure log-parabola it only redefines s
  return !['gmin', 'age', 'a', 'beta'].includes(name);
}

const entriesOf = (names: readonly string[], start: Starts, free: (name: string) => boolean): object =>
  Object.fromEntries(names.map((name) => [name, { value: start[name], frozen: !free(name) }]));

function emitterOf(answers: Answers, type: Particle): object {
  const [distribution, norm, source] = [
    shapeOf(answers, type),
    scaleOf(answers, type),
    SOURCES[answers.kind],
  ];
  const given = source.values[type];
  const start = {
    s: given.p,
    p_1: 3.2,
    r: 0.4,
    a: 2,
    beta: 1,
    gamma0_log_parab: given.gamma_break,
    ...given,
  };
  const aged = norm === 'L_inj' && !source.evolution;
  const names = [
    'gmin',
    'gmax',
    norm,
    ...Object.keys(DISTRIBUTIONS[distribution].parameters),
    ...(aged ? ['age'] : []),
  ];
  return {
    type,
    distribution,
    parameters: entriesOf(names, start, (name) => startsFree(name, distribution)),
    ...(type === 'protons' && { pp_model: answers.ppModel }),
  };
}

function startingModel(answers: Answers): Model {
  const { kind, beaming, particles, components } = answers;
  const { zone: name, evolution, values, orbit, free = [] } = SOURCES[kind];
  const law = LAWS[evolution ?? 'steady'];
  const geometry = SOURCES[kind].known ? 'sphere' : answers.geometry;
  const motion = kind !== 'beamed' ? [] : beaming === 'doppler' ? ['beam_obj'] : ['BulkFactor', 'theta'];
  const gas =
    evolution || particles !== 'electrons' || components.Bremss_ep === 'on' || components.Bremss_ee === 'on';
  const names = [
    'R',
    'B',
    ...motion,
    ...law.inputs,
    ...(geometry === 'shell' ? ['R_in'] : []),
    ...(gas ? ['NH_pp'] : []),
  ].filter((each) => each in values.zone);
  const zone = {
    name,
    kind: kind === 'beamed' ? kind : 'unbeamed',
    geometry,
    evolution,
    parameters: entriesOf(
      names,
      values.zone,
      (each) => [motion[0], ...free].includes(each) || (each === 'B' && particles !== 'protons'),
    ),
    emitters: particlesOf(answers).map((type) => emitterOf(answers, type)),
    fields: WIZARD_FIELDS.filter((field) => hasField(answers, field.name)).map(
      ({ type, name, parameters }) => ({
        type,
        name,
        parameters: type === 'galaxy' && answers.galactic ? {} : parameters,
        absorbs: absorbsIn(answers),
      }),
    ),
  };
  return readModel({
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    name: answers.name ?? usualName(answers),
    parameters: { DL_cm: { value: values.zone.DL_cm, frozen: true } },
    orbit: orbit && { parameters: orbit },
    zones: [zone],
  });
}

function writeChoices(document: ModelDocument, answers: Answers): void {
  const [zone] = document.zones;
  const chosen = { ...SOURCES[answers.kind].choices, ...answers.choices };
  for (const owner of [
    'orbit',
    zone.name,
    ...[...zone.emitters, ...zone.fields].map(({ name }) => `${zone.name}.${name}`),
  ])
    for (const { question, answers: offered, sets } of choicesAt(document, owner)) {
      const id = chosen[choiceKey(owner, question.id)];
      // Particles that are given by N or W have no power to share.
      if (offered.some((answer) => answer.id === id) && sets !== 'N' && sets !== 'W')
        writeAnswer(document, owner, question.id, id);
    }
}

/** An age or a birth period that was never typed stays possible for the pulsar that was. */
function followPulsar({ zones: [{ parameters }], variables }: ModelDocument, { patches }: Answers): void {
  const [age, P, Pdot, n] = ['age', 'P_spin', 'P_dot', 'n_brake'].map(
    (name) => parseQuantity(parameters[name].value, { dimension: 'any' }).value,
  );
  const greatest = greatestAgeS(P, Pdot, n);
  if (patches.age?.value === undefined && greatest > 0 && age >= greatest)
    parameters.age.value = `${formatNumber((0.75 * greatest) / YEAR_S, 2)} yr`;
  if (variables.P_birth && patches.P_birth?.value === undefined)
    variables.P_birth.value = `${formatNumber(500 * P, 3)} ms`;
}

/** Throws an InputError if what was typed does not fit together. */
export function modelOf(answers: Answers): Model {
  const model = editModel(startingModel(answers), (document) => {
    const [{ name, components, parameters, geometry, evolution }] = document.zones;
    for (const each in components) components[each] = answers.components[each] ?? components[each];
    writeChoices(document, answers);
    for (const [address, parameter] of allEntries(document))
      Object.assign(parameter, answers.patches[withoutZone(address)]);
    // A cavity that was never typed follows the radius that was.
    if (geometry === 'shell' && answers.patches.R_in?.value === undefined)
      parameters.R_in.link = `0.8 * ${name}.R`;
    if (evolution === 'pulsar') followPulsar(document, answers);
    dropIdleVariables(document);
  });
  return withRanges(model, SOURCES[answers.kind].ranges);
}
