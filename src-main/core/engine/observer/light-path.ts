/**
 * The one way from emitted to observed light, for plots and for fits: νF_ν = δ⁴ ν′L′_ν′ / 4πd² at ν = δν′, dimmed by
 * eclipses, by pair absorption and by the foreground.
 */
import { afresh, type Memo, same } from '#core/base/memo.ts';
import { zeros } from '#core/base/zeros.ts';
import type { Resolved, ResolvedModel, ResolvedZone } from '#core/model/resolve.ts';
import type { Light } from '#core/model/types.ts';
import { foregroundDepth } from '../foreground/depth.ts';
import { otherLight } from '../foreground/other-light.ts';
import { type Resolution, RESOLUTIONS } from '../numerics/resolution.ts';
import type { Spectrum } from '../numerics/spectrum.ts';
import type { ZoneField } from '../processes/process.ts';
import { fieldDepth } from '../radiation/field-depth.ts';
import { type Component, type Emission, emissionOf, type Wanted } from '../zone/emission.ts';

export const activeZones = ({ zones }: ResolvedModel): ResolvedZone[] =>
  zones.filter(({ part }) => !part.muted);

export const resolutionOf = ({ model }: ResolvedModel): Resolution => RESOLUTIONS[model.settings.accuracy];

/** 1/4πd². */
export const dilution = ({ distanceCm }: Pick<ResolvedModel, 'distanceCm'>): number =>
  1 / (4 * Math.PI) / distanceCm / distanceCm;

/** Zones that have the same star, disk or torus share it: its own light stays with the first that has it on. */
export function countedOnce(emissions: Emission[]): Emission[] {
  if (emissions.length < 2) return emissions;
  const seen: ZoneField[] = [];
  return emissions.map((emission) => {
    const earlier = seen.slice();
    const components = emission.components.map((component) => {
      const field =
        component.kind === 'resting' &&
        component.on &&
        emission.setting.fields.find(({ part }) => part.name === component.name);
      if (!field) return component;
      const twin = earlier.findIndex(
        ({ part, light }) => part.type === field.part.type && same(light.shine, field.light.shine),
      );
      if (twin < 0) seen.push(field);
      else earlier.splice(twin, 1);
      return twin < 0 ? component : { ...component, terms: [] };
    });
    return { ...emission, components };
  });
}

export function emissionsOf(resolved: ResolvedModel, memo: Memo = afresh, wanted?: Wanted): Emission[] {
  return countedOnce(
    activeZones(resolved).map((zone) =>
      emissionOf(zone, resolved.distanceCm, resolutionOf(resolved), memo, wanted),
    ),
  );
}

export function addScaled(total: Float64Array, values: ArrayLike<number>, factor: number): void {
  for (let i = 0; i < total.length; i++) total[i] += factor * values[i];
}

export function dim(values: Float64Array, tau: Float64Array | undefined): Float64Array {
  if (tau) for (let i = 0; i < values.length; i++) if (tau[i] > 0) values[i] *= Math.exp(-tau[i]);
  return values;
}

/** The observed energies, and whether a spectrum is computed at each or interpolated. */
export interface View {
  readonly lnEnergy: Float64Array;
  readonly exact: boolean;
}

function sampled(spectrum: Spectrum, delta: number, { lnEnergy, exact }: View): Float64Array {
  const [values, shift] = [zeros(lnEnergy.length), Math.log(delta)];
  if (!exact) spectrum.addTo(values, lnEnergy, shift, 1);
  else for (let i = 0; i < values.length; i++) values[i] = spectrum.exactly(lnEnergy[i] - shift);
  return values;
}

function pairDepths(
  absorbers: readonly ZoneField[],
  distanceCm: number,
  lnEnergy: Float64Array,
  resolution: Resolution,
): Float64Array {
  const tau = new Float64Array(lnEnergy.length);
  for (const field of absorbers) {
    const depth = fieldDepth(field, distanceCm, resolution);
    for (let i = 0; i < tau.length; i++) tau[i] += depth(lnEnergy[i]);
  }
  return tau;
}

/** One zone, as it is seen at some energies. */
export class ZonePath {
  /** The pair depth toward the observer, if any field absorbs. It dims every photon, and no neutrino. */
  readonly tau: Float64Array | undefined;
  readonly #delta: number;
  readonly #eclipsed: boolean;
  readonly #view: View;
  readonly #memo: Memo;
  /** The neutrino components are mixtures of the same spectra. */
  #samples: Map<Spectrum, Float64Array> | undefined;

  constructor({ setting }: Pick<Emission, 'setting'>, distanceCm: number, view: View, memo: Memo) {
    const absorbers = setting.fields.filter(({ part }) => part.absorbs);
    this.tau =
      absorbers.length > 0
        ? memo(pairDepths, absorbers, distanceCm, view.lnEnergy, setting.resolution)
        : undefined;
    this.#delta = setting.beaming.delta;
    this.#eclipsed = setting.fields.some(({ light }) => light.eclipses);
    this.#view = view;
    this.#memo = memo;
  }

  /** What turns a luminosity in the frame of its source into the isotropic one that is seen. */
  boostOf(kind: Component['kind']): number {
    return kind === 'resting' ? 1 : kind === 'moving' && this.#eclipsed ? 0 : this.#delta ** 4;
  }

  /** Adds `scale` × a component's isotropic νL_ν, before absorption. */
  add(total: Float64Array, { kind, terms }: Component, scale: number): void {
    const [boost, delta] = [this.boostOf(kind), kind === 'resting' ? 1 : this.#delta];
    if (boost === 0) return;
    for (const { spectrum, weight } of terms) {
      const values = this.#samples?.get(spectrum) ?? this.#memo(sampled, spectrum, delta, this.#view);
      if (kind === 'neutrinos') (this.#samples ??= new Map()).set(spectrum, values);
      addScaled(total, values, scale * boost * weight);
    }
  }
}

function foregroundAt(
  { part, values }: NonNullable<ResolvedModel['foreground']>,
  lnEnergy: Float64Array,
): Float64Array {
  const depth = foregroundDepth(part, values);
  return lnEnergy.map((x) => depth(x));
}

/** The optical depth of the gas and dust in front, if there are any. It dims every photon, and no neutrino. */
export const foregroundOf = (
  { foreground }: ResolvedModel,
  lnEnergy: Float64Array,
  memo: Memo,
): Float64Array | undefined => foreground && memo(foregroundAt, foreground, lnEnergy);

function lightAt(light: Resolved<Light>, distanceCm: number, lnEnergy: Float64Array): Float64Array {
  const flux = otherLight(light.part.type, light.values, light.part.table, distanceCm);
  return lnEnergy.map((x) => flux(x));
}

/** The νF_ν of each other light that is not muted, before the foreground. The arrays must not be changed. */
export const otherLightOf = (
  { light = [], distanceCm }: ResolvedModel,
  lnEnergy: Float64Array,
  memo: Memo,
): [name: string, flux: Float64Array][] =>
  light
    .filter(({ part }) => !part.muted)
    .map((each) => [each.address, memo(lightAt, each, distanceCm, lnEnergy)]);
