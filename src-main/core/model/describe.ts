import { componentsOf } from './catalogue/components.ts';
import { DISTRIBUTIONS } from './catalogue/distributions.ts';
import { NORMALISATIONS, REST_ENERGY_ERG } from './catalogue/emitters.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { beamingOf } from './catalogue/zones.ts';
import { EV_ERG, PC_CM } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';
import { type Resolved, type ResolvedZone, resolveModel } from './resolve.ts';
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
const ENERGY_UNITS = ['eV', 'keV', 'MeV', 'GeV', 'TeV', 'PeV', 'EeV'];

function energyText(erg: number): string {
  const eV = erg / EV_ERG;
  const step = Math.max(0, Math.min(ENERGY_UNITS.length - 1, Math.floor(Math.log10(eV * 1.0005) / 3)));
  return `${formatNumber(eV / 1000 ** step, 3)} ${ENERGY_UNITS[step]}`;
}

const titleOf = (what: string, { name, label, muted }: Part): string =>
  `${what} ${name}${label ? ` (${label})` : ''}${muted ? ', muted' : ''}`;

function emitterLines({ part, values }: Resolved<Emitter>): DescriptionLine[] {
  const { label, formula } = DISTRIBUTIONS[part.distribution];
  const norm = NORMALISATIONS.find((name) => name in values) ?? 'N';
  const ends = [values.gmin, values.gmax];
  const energies = ends.map((gamma) => energyText(gamma * REST_ENERGY_ERG[part.type])).join(' to ');
  const scale = `${norm} = ${formatNumber(values[norm])} ${NORMALISATION_UNITS[norm]}`;
  return [
    {
      label: titleOf('Emitter', part),
      text: part.type + (part.pp_model ? `, colliding by ${part.pp_model}` : ''),
    },
    { label: 'Distribution', text: `${part.distribution}: ${label.toLowerCase()}, ${formula}` },
    { label: 'Range of γ', text: `${ends.map((gamma) => formatNumber(gamma)).join(' to ')} (${energies})` },
    { label: 'Normalisation', text: norm === 'L_inj' ? `${scale}, injected steadily and cooled` : scale },
  ];
}

const fieldLine = ({ part }: Resolved<Field>): DescriptionLine => ({
  label: titleOf('Field', part),
  text: FIELD_KINDS[part.type].label.toLowerCase() + (part.absorbs ? ', absorbs gamma rays' : ''),
});

function zoneSection({ part, values, emitters, fields }: ResolvedZone): DescriptionSection {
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
      ...emitters.flatMap(emitterLines),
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
  const { distanceCm, zones } = resolveModel(model);
  const { accuracy, nu_min, nu_max, points } = model.settings;
  const lines = [
    { label: 'Name', text: model.name },
    ...(model.description ? [{ label: 'About', text: model.description }] : []),
    { label: 'Distance', text: `${formatNumber(distanceCm / PC_CM / 1e3)} kpc, with no redshift` },
    {
      label: 'Frequencies',
      text: `${points} points from ${formatNumber(nu_min)} to ${formatNumber(nu_max)} Hz, evenly spaced in log ν`,
    },
    {
      label: 'Grids',
      text: `${accuracy} accuracy: adaptive panels in log γ over each emitter's range, and in log ν over all seed photons`,
    },
  ];
  return [{ title: 'Model', lines }, ...zones.map(zoneSection)];
}
