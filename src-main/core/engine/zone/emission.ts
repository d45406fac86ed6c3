import { type Memo, same } from '#core/base/memo.ts';
import { componentsOfProcess } from '#core/model/catalogue/components.ts';
import type { ProcessId } from '#core/model/catalogue/processes.ts';
import type { ResolvedZone } from '#core/model/resolve.ts';
import type { Zone } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { isEmpty, type Population } from '../particles/population.ts';
import { PROCESSES } from '../processes/index.ts';
import { type OwnLight, ownLight } from '../processes/own-light.ts';
import type { Emitting, Particles, Scene, Setting, Term } from '../processes/process.ts';
import { formOf } from './cone.ts';
import { coneLight } from './cone-light.ts';
import { particlesOf } from './particles.ts';
import { settingOf } from './setting.ts';

/** νL_ν = Σ weight × spectrum, in erg/s. */
export interface Component {
  readonly name: string;
  readonly process: ProcessId;
  readonly terms: readonly Term[];
  readonly kind: Emitting['kind'];
  /** False for a star's or a disk's light that is drawn and not summed. */
  readonly on: boolean;
}

/** All that a zone emits. Each spectrum is computed when it is first read. */
export interface Emission extends Scene {
  readonly components: readonly Component[];
}

/** Which components to make. Without one, those that are on, and all thermal light. */
export type Wanted = (component: Omit<Component, 'terms'>, zone: string) => boolean;
const SHOWN: Wanted = ({ on, kind }) => on || kind === 'resting';

export const luminosityOf = ({ terms }: Component): number =>
  terms.reduce((sum, { spectrum, weight }) => sum + weight * spectrum.integral, 0);

/** A component before it is computed. One that gave way to a user's name has a _ in front of its `own` name. */
export interface Planned extends Omit<Component, 'terms'>, Emitting {
  readonly own: string;
}

const planned = new WeakMap<Zone, readonly Planned[]>();
let last: { readonly zone: Zone; readonly components: readonly Planned[] } | undefined;

const alike = (parts: Zone['emitters' | 'fields'], others: Zone['emitters' | 'fields']): boolean =>
  parts.length === others.length &&
  parts.every(({ name, type, muted }, i) => {
    const other = others[i];
    return name === other.name && type === other.type && muted === other.muted;
  });

/** An edit of values alone makes a new zone with the same components. */
const hasSameComponents = (zone: Zone, other: Zone): boolean =>
  alike(zone.emitters, other.emitters) &&
  alike(zone.fields, other.fields) &&
  same({ ...zone.components }, other.components);

/** A zone's components, but for those of muted fields. They depend on the zone's frozen document alone. */
export const plannedIn = (zone: Zone): readonly Planned[] =>
  planned.get(zone) ?? (last && hasSameComponents(zone, last.zone) ? last.components : componentsIn(zone));

function componentsIn(zone: Zone): readonly Planned[] {
  const contents = { emitters: zone.emitters.filter(({ muted }) => !muted), fields: zone.fields };
  const muted = zone.fields.flatMap(({ name, muted }) => (muted ? [name, `EC_${name}`] : []));
  const components = PROCESSES.flatMap((process) => {
    if (!process.emit) return [];
    const { id, kind, emit } = process;
    const ofFields = id === 'thermal' || id === 'externalCompton';
    return componentsOfProcess(id, contents)
      .filter(({ name }) => !(ofFields && muted.includes(name)))
      .map(({ name }) => ({
        name,
        own: name.replace(/^_/, ''),
        process: id,
        kind,
        emit,
        on: zone.components[name] !== 'off',
      }));
  });
  planned.set(zone, components);
  last = { zone, components };
  return components;
}

function ownLightOf(
  { part, values, geometry, beaming, resolution }: Setting,
  electrons: readonly Population[],
  memo: Memo,
): OwnLight {
  const absorbed = part.components.Sync !== 'on';
  return part.geometry === 'cone'
    ? memo(coneLight, electrons, values.B, formOf(values), beaming, absorbed, resolution)
    : memo(ownLight, electrons, values.B, geometry, absorbed, resolution);
}

/** A steady jet is boosted by one power of δ less than a blob is. Its terms carry this factor. */
export const steadyFactor = ({ part, beaming }: Setting): number =>
  part.geometry === 'cone' ? 1 / beaming.delta : 1;

const scaled = (terms: readonly Term[], factor: number): readonly Term[] =>
  factor === 1 ? terms : terms.map(({ spectrum, weight }) => ({ spectrum, weight: factor * weight }));

export function sceneOf(setting: Setting, particles: readonly Particles[], memo: Memo): Scene {
  const electrons: Population[] = [];
  for (const { particle, population } of particles)
    if (particle === 'electrons' && !isEmpty(population)) electrons.push(population);
  const own = setting.values.B > 0 && electrons.length > 0 ? ownLightOf(setting, electrons, memo) : undefined;
  return { setting, particles, electrons, ownLight: own };
}

export function componentOf(
  scene: Scene,
  { name, own, process, kind, on, emit }: Planned,
  memo: Memo,
): Component {
  const terms = scaled(emit(scene, own, memo), kind === 'resting' ? 1 : steadyFactor(scene.setting));
  return { name, process, kind, on, terms };
}

/** What these particles emit in this setting. */
export function shine(
  setting: Setting,
  particles: readonly Particles[],
  memo: Memo,
  wanted = SHOWN,
): Emission {
  const scene = sceneOf(setting, particles, memo);
  const components: Component[] = [];
  for (const component of plannedIn(setting.part))
    if (wanted(component, setting.part.name)) components.push(componentOf(scene, component, memo));
  return { setting, particles, electrons: scene.electrons, ownLight: scene.ownLight, components };
}

export function emissionOf(
  zone: ResolvedZone,
  distanceCm: number,
  resolution: Resolution,
  memo: Memo,
  wanted?: Wanted,
): Emission {
  const setting = settingOf(zone, distanceCm, resolution, memo);
  return shine(setting, particlesOf(zone, setting, distanceCm, memo), memo, wanted);
}
