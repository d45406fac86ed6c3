/** Every process, as files and screens know it. core/engine/processes computes each, under the same id. */
import type { Particle } from './emitters.ts';
import { FIELD_KINDS, type FieldType } from './fields.ts';
import type { Specs } from './spec.ts';

export type ComponentState = 'off' | 'on' | 'self-abs';

export interface ComponentSpec {
  /** Saved in users' files: never rename one. */
  readonly name: string;
  readonly label: string;
  readonly states: readonly ComponentState[];
  readonly initial: ComponentState;
}

export interface Contents {
  readonly emitters: readonly { readonly type: Particle }[];
  readonly fields: readonly { readonly name: string; readonly type: FieldType }[];
}

export interface ProcessSpec {
  /** Its curves in a zone with these contents. */
  readonly components: (contents: Contents) => readonly ComponentSpec[];
  /** The particles without which a zone does not have it. */
  readonly needs?: Particle;
  /** Parameters of the zone that it brings. */
  readonly parameters?: Specs;
  /** Other parameters of the zone that it reads. A zone has these, and the above, while a component is on. */
  readonly reads?: readonly string[];
  /** Its luminosity is the report's `L_row`, or `L_row_FIELD` for each field. `light` words the definition. */
  readonly report?: { readonly row: string; readonly light: string; readonly byField?: boolean };
}

const component = (name: string, label: string, initial: ComponentState): ComponentSpec => ({
  name,
  label,
  states: initial === 'self-abs' ? ['off', 'on', 'self-abs'] : ['off', 'on'],
  initial,
});

export const holds = ({ emitters }: Pick<Contents, 'emitters'>, particle: Particle): boolean =>
  emitters.some(({ type }) => type === particle);

/** In the order in which their components are shown. */
const definitions = {
  synchrotron: {
    components: () => [component('Sync', 'Synchrotron', 'self-abs')],
    report: { row: 'Sync', light: 'synchrotron light' },
  },
  selfCompton: {
    components: () => [component('SSC', 'Synchrotron self-Compton', 'on')],
    report: { row: 'SSC', light: 'self-Compton light' },
  },
  externalCompton: {
    components: ({ fields }) =>
      fields.map(({ name }) => component(`EC_${name}`, `Inverse Compton on ${name}`, 'on')),
    report: { row: 'EC', light: 'inverse Compton light', byField: true },
  },
  pionDecay: {
    components: () => [component('PP_gamma', 'Gamma rays from pion decay', 'on')],
    needs: 'protons',
    report: { row: 'pp_gamma', light: 'gamma rays from pion decay' },
  },
  neutrinos: {
    components: () => [
      component('PP_neutrino_tot', 'Neutrinos of all flavours', 'on'),
      component('PP_neutrino_mu', 'Muon neutrinos at the source', 'on'),
      component('PP_neutrino_e', 'Electron neutrinos at the source', 'on'),
      component('PP_neutrino_earth_e', 'Electron neutrinos at Earth', 'off'),
      component('PP_neutrino_earth_mu', 'Muon neutrinos at Earth', 'off'),
      component('PP_neutrino_earth_tau', 'Tau neutrinos at Earth', 'off'),
    ],
    needs: 'protons',
  },
  bremsstrahlung: {
    components: (contents) => [
      component('Bremss_ep', 'Bremsstrahlung on ions', holds(contents, 'protons') ? 'on' : 'off'),
      component('Bremss_ee', 'Bremsstrahlung on electrons', 'off'),
    ],
    reads: ['NH_pp'],
  },
  thermal: {
    components: ({ fields }) =>
      fields
        .filter(({ type }) => FIELD_KINDS[type].shines)
        .map(({ name }) => component(name, `Thermal light of ${name}`, 'off')),
  },
} satisfies Record<string, ProcessSpec>;

export type ProcessId = keyof typeof definitions;
export const PROCESS_SPECS: Readonly<Record<ProcessId, ProcessSpec>> = definitions;
export const PROCESS_IDS = Object.keys(definitions) as ProcessId[];

const specs = Object.values(PROCESS_SPECS);
export const PROCESS_PARAMETERS: object = Object.assign({}, ...specs.map(({ parameters }) => parameters));
export const REPORTED_PROCESSES = PROCESS_IDS.flatMap((id) => {
  const { report } = PROCESS_SPECS[id];
  return report ? [{ id, ...report }] : [];
});
