import type { Particle } from './emitters.ts';
import { FIELD_KINDS, type FieldType } from './fields.ts';

export type ComponentState = 'off' | 'on' | 'self-abs';

export interface ComponentSpec {
  readonly name: string;
  readonly label: string;
  readonly states: readonly ComponentState[];
  readonly initial: ComponentState;
}

const component = (name: string, label: string, initial: ComponentState): ComponentSpec => ({
  name,
  label,
  states: initial === 'self-abs' ? ['off', 'on', 'self-abs'] : ['off', 'on'],
  initial,
});

export const PROTON_COMPONENTS: readonly ComponentSpec[] = [
  component('PP_gamma', 'Gamma rays from pion decay', 'on'),
  component('PP_neutrino_tot', 'Neutrinos of all flavours', 'on'),
  component('PP_neutrino_mu', 'Muon neutrinos at the source', 'on'),
  component('PP_neutrino_e', 'Electron neutrinos at the source', 'on'),
  component('PP_neutrino_earth_e', 'Electron neutrinos at Earth', 'off'),
  component('PP_neutrino_earth_mu', 'Muon neutrinos at Earth', 'off'),
  component('PP_neutrino_earth_tau', 'Tau neutrinos at Earth', 'off'),
];

interface Contents {
  readonly emitters: readonly { readonly type: Particle }[];
  readonly fields: readonly { readonly name: string; readonly type: FieldType }[];
}

/** Every component that a zone with these contents has, in the order in which they are shown. */
export function componentsOf({ emitters, fields }: Contents): ComponentSpec[] {
  const protons = emitters.some(({ type }) => type === 'protons');
  return [
    component('Sync', 'Synchrotron', 'self-abs'),
    component('SSC', 'Synchrotron self-Compton', 'on'),
    ...fields.map(({ name }) => component(`EC_${name}`, `Inverse Compton on ${name}`, 'on')),
    ...(protons ? PROTON_COMPONENTS : []),
    component('Bremss_ep', 'Bremsstrahlung on ions', protons ? 'on' : 'off'),
    component('Bremss_ee', 'Bremsstrahlung on electrons', 'off'),
    ...fields
      .filter(({ type }) => FIELD_KINDS[type].shines)
      .map(({ name }) => component(name, `Thermal light of ${name}`, 'off')),
  ];
}

/** Neutrinos never count in a sum of photons, and are never absorbed. */
export const isNeutrino = (name: string): boolean => name.startsWith('PP_neutrino_');
