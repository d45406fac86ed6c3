import { FIELD_KINDS } from './fields.ts';
import {
  type ComponentSpec,
  type Contents,
  holds,
  PROCESS_IDS,
  PROCESS_SPECS,
  type ProcessId,
  type ProcessSpec,
} from './processes.ts';

export type { ComponentSpec, ComponentState } from './processes.ts';

export const PROTON_COMPONENTS: readonly ComponentSpec[] = Object.values(PROCESS_SPECS)
  .filter(({ needs }) => needs === 'protons')
  .flatMap(({ components }) => components({ emitters: [], fields: [] }));

/**
 * The components of one process in a zone. A user's name always wins: a component whose name a shining field has taken
 * gets a `_` in front, with which no user's name can start.
 */
export function componentsOfProcess(
  id: ProcessId,
  contents: Contents,
  { needs, components }: ProcessSpec = PROCESS_SPECS[id],
): readonly ComponentSpec[] {
  if (needs && !holds(contents, needs)) return [];
  if (id === 'thermal') return components(contents);
  return components(contents).map((spec) =>
    contents.fields.some(({ name, type }) => name === spec.name && FIELD_KINDS[type].shines)
      ? { ...spec, name: `_${spec.name}` }
      : spec,
  );
}

/** Every component that a zone with these contents has, in the order in which they are shown. */
export const componentsOf = (contents: Contents): ComponentSpec[] =>
  PROCESS_IDS.flatMap((id) => componentsOfProcess(id, contents));

/** Neutrinos never count in a sum of photons, and are never absorbed. */
export const isNeutrino = (name: string): boolean => name.startsWith('PP_neutrino_');
