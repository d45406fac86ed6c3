import { componentsOf } from './catalogue/components.ts';
import { DISTRIBUTIONS } from './catalogue/distributions.ts';
import { NORMALISATIONS, REST_ENERGY_ERG } from './catalogue/emitters.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { beamingOf } from './catalogue/zones.ts';
import { PC_CM } from '#core/base/constants.ts';
import { energyText, formatNumber } from '#core/base/units.ts';
import { LAWS, LOSS_SWITCHES, lossIsOn, type LossSwitch } from './catalogue/evolution.ts';
import { LIGHT_KINDS } from './catalogue/light.ts';
import { shown } from './checks.ts';
import { type Resolved, type ResolvedModel, type ResolvedZone, resolveModel } from './resolve.ts';
import type { Emitter, Field, Model, Part } from './types.ts';

export interface DescriptionLine {
  readonly label: string;
  readonly text: string;
}

export interface DescriptionSection {
  readonly title: string;
  readonly lines: readonly DescriptionLine[];
}

const NORMALISATION_UNITS = { N: 'cm⁻³', W: 'erg', L_inj: 'erg/s' };

const titleOf = (what: string, { name, label, muted }: Part): string =>
  `${what} ${name}${label ? ` (${label})` : ''}${muted ? ', muted' : ''}`;

/** "R = 2.1 pc, B = 86 uG": some of an owner's parameters and outputs, each in its own unit. */
function valuesText(
  { slots, outputs, numbers }: ResolvedModel,
  owner: string,
  names?: readonly string[],
): string {
  return [...slots, ...outputs]
    .flatMap((slot, i) =>
      slot.owner === owner && (names?.includes(slot.name) ?? true)
        ? `${slot.name} = ${shown(slot, numbers[i], 4)}`
        : [],
    )
    .join(', ');
}

function sourceText({ values }: Resolved<Emitter>, evolving: boolean): string {
  if (values.r_source !== undefined)
    return `, ${'W' in values ? 'in a burst' : 'from an accelerator'} at r_source`;
  return !('L_inj' in values)
    ? ''
    : evolving
      ? ' today, and evolved since birth'
      : ', injected steadily and cooled';
}

function emitterLines(emitter: Resolved<Emitter>, evolving: boolean): DescriptionLine[] {
  const { part, values } = emitter;
  const { label, formula } = DISTRIBUTIONS[part.distribution];
  const norm = NORMALISATIONS.find((name) => name in values) ?? 'N';
  const ends = [values.gmin, values.gmax];
  const energies = ends.map((gamma) => energyText(gamma * REST_ENERGY_ERG[part.type], 3)).join(' to ');
  const scale = `${norm} = ${formatNumber(values[norm])} ${NORMALISATION_UNITS[norm]}`;
  return [
    {
      label: titleOf('Emitter', part),
      text: part.type + (part.pp_model ? `, colliding by ${part.pp_model}` : ''),
    },
    { label: 'Distribution', text: `${part.distribution}: ${label.toLowerCase()}, ${formula}` },
    { label: 'Range of γ', text: `${ends.map((gamma) => formatNumber(gamma)).join(' to ')} (${energies})` },
    { label: 'Normalisation', text: scale + sourceText(emitter, evolving) },
  ];
}

const fieldLine = ({ part }: Resolved<Field>): DescriptionLine => ({
  label: titleOf('Field', part),
  text: FIELD_KINDS[part.type].label.toLowerCase() + (part.absorbs ? ', absorbs gamma rays' : ''),
});

function historyLines(resolved: ResolvedModel, { part }: ResolvedZone): DescriptionLine[] {
  const losses = Object.entries(LOSS_SWITCHES).filter(([id]) => lossIsOn(part, id as LossSwitch));
  const { label, reported } = LAWS[part.evolution ?? 'steady'];
  return [
    ...(part.evolution
      ? [
          {
            label: 'Evolution',
            text: `${label.toLowerCase()}, with ${valuesText(resolved, part.name, ['age', ...reported])}`,
          },
        ]
      : []),
    ...(losses.length > 0 ? [{ label: 'Further losses', text: losses.map(([id]) => id).join(', ') }] : []),
  ];
}

function zoneSection(resolved: ResolvedModel, zone: ResolvedZone): DescriptionSection {
  const { part, values, emitters, fields } = zone;
  const { delta, bulk } = beamingOf(values);
  const form = 'BulkFactor' in values ? 'BulkFactor and theta' : 'beam_obj';
  const kind =
    part.kind === 'beamed'
      ? `beamed ${part.geometry}, by ${form}: δ = ${formatNumber(delta)}, Γ = ${formatNumber(bulk)}`
      : `unbeamed ${part.geometry}`;
  const states = componentsOf(part).map(({ name }) => `${name} ${part.components[name]}`);
  const cold = values.NH_cold_to_rel_e;
  return {
    title: titleOf('Zone', part),
    lines: [
      { label: 'Kind', text: kind },
      ...historyLines(resolved, zone),
      ...emitters.flatMap((emitter) => emitterLines(emitter, part.evolution !== undefined)),
      {
        label: 'Cold protons',
        text:
          cold === undefined
            ? 'none: there are no primary electrons'
            : `${formatNumber(cold)} for each primary electron`,
      },
      ...fields.map(fieldLine),
      { label: 'Components', text: states.join(', ') },
      {
        label: 'External fields',
        text: `scattered in the Galaxy's frame, by ${part.kind === 'beamed' ? 'the boosted electrons δ³ n(γ/δ)' : 'electrons that need no transformation'}`,
      },
    ],
  };
}

/** The model in words: a section for the whole, then one for each zone. */
export function describeModel(model: Model): DescriptionSection[] {
  const resolved = resolveModel(model);
  const { distanceCm, zones } = resolved;
  const { orbit, foreground, light = [], measured = {} } = model;
  const { accuracy, nu_min, nu_max, points } = model.settings;
  const lines = [
    { label: 'Name', text: model.name },
    ...(model.description ? [{ label: 'About', text: model.description }] : []),
    { label: 'Distance', text: `${formatNumber(distanceCm / PC_CM / 1e3)} kpc, with no redshift` },
    ...(orbit ? [{ label: 'Orbit', text: valuesText(resolved, 'orbit') }] : []),
    ...light.map((part) => ({
      label: titleOf('Light', part),
      text: LIGHT_KINDS[part.type].label.toLowerCase(),
    })),
    ...(foreground
      ? [
          {
            label: 'Foreground',
            text: `${foreground.photoelectric} and ${foreground.dust}, with ${valuesText(resolved, 'foreground')}`,
          },
        ]
      : []),
    ...Object.entries(measured).map(([address, { mean, sigma }]) => ({
      label: 'Measured',
      text: `${address} = ${mean} ± ${sigma}`,
    })),
    {
      label: 'Frequencies',
      text: `${points} points from ${formatNumber(nu_min)} to ${formatNumber(nu_max)} Hz, evenly spaced in log ν`,
    },
    {
      label: 'Grids',
      text: `${accuracy} accuracy: adaptive panels in log γ over each emitter's range, and in log ν over all seed photons`,
    },
  ];
  return [{ title: 'Model', lines }, ...zones.map((zone) => zoneSection(resolved, zone))];
}
