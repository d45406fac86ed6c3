/** From what a zone emits to what is seen: νF_ν = δ⁴ ν′L′_ν′ / 4πd² at ν = δν′, dimmed by pair absorption. */
import { mostFrequencies } from '#core/base/limits.ts';
import { choiceAt } from '#core/model/json.ts';
import type { ResolvedModel, ResolvedZone } from '#core/model/resolve.ts';
import { type Frame, FRAMES, type Result, type Spectra, type ZoneResult } from '#core/model/result.ts';
import { RESOLUTIONS } from '../numerics/resolution.ts';
import type { Spectrum } from '../numerics/spectrum.ts';
import { detailsOf } from '../zone/details.ts';
import { type Component, depthOf, type Emission, emissionOf } from '../zone/emission.ts';
import { energeticsOf } from '../zone/report.ts';
import { computeAfresh, createMemory, type Reuse } from '../zone/reuse.ts';
import { warningsOf } from '../zone/warnings.ts';
import { frequencyGrid, givenFrequencies } from './frequencies.ts';
import { allFinite, overflowIn } from './overflow.ts';

export interface EvaluateOptions {
  /** Observed frequencies in Hz, in any order. Without them, the model's settings decide. */
  readonly nu?: ArrayLike<number>;
  /** `obs` unless given. In `blob`, the frequencies are ν/δ of the first zone, and every zone is read at those. */
  readonly frame?: Frame;
  /** Adds the particle spectra, the seed photons and the time scales. */
  readonly details?: boolean;
}

export const activeZones = ({ zones }: ResolvedModel): ResolvedZone[] =>
  zones.filter(({ part }) => !part.muted);

export const emissionsOf = (resolved: ResolvedModel, reuse: Reuse = computeAfresh): Emission[] =>
  activeZones(resolved).map((zone) => emissionOf(zone, RESOLUTIONS[resolved.model.settings.accuracy], reuse));

/** 1/4πd². */
export const dilution = ({ distanceCm }: ResolvedModel): number =>
  1 / (4 * Math.PI) / distanceCm / distanceCm;

/** The Doppler factor with which a component is seen. */
export const dopplerOf = ({ kind }: Component, { setting }: Emission): number =>
  kind === 'resting' ? 1 : setting.beaming.delta;

/** The pair depth toward the observer, if any field absorbs. */
export function depthsOf(
  { setting }: Emission,
  distanceCm: number,
  lnEnergy: Float64Array,
  reuse: Reuse = computeAfresh,
): Float64Array | undefined {
  const absorbers = setting.fields.filter(({ part }) => part.absorbs);
  if (absorbers.length === 0) return undefined;
  return reuse('depth', [distanceCm, lnEnergy, ...absorbers], () => {
    const tau = new Float64Array(lnEnergy.length);
    for (const field of absorbers) {
      const depth = depthOf(field, distanceCm, setting.resolution);
      for (let i = 0; i < tau.length; i++) tau[i] += depth(lnEnergy[i]);
    }
    return tau;
  });
}

export function addScaled(total: Float64Array, values: ArrayLike<number>, factor: number): void {
  for (let i = 0; i < total.length; i++) total[i] += factor * values[i];
}

export function dim(values: Float64Array, tau: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (tau[i] > 0) values[i] *= Math.exp(-tau[i]);
}

/** `scale` turns an isotropic luminosity into the frame's unit. */
function observeZone(
  emission: Emission,
  resolved: ResolvedModel,
  lnEnergy: Float64Array,
  scale: number,
  reuse: Reuse,
): ZoneResult {
  const { zone, beaming } = emission.setting;
  const tau = depthsOf(emission, resolved.distanceCm, lnEnergy, reuse);
  const sum = new Float64Array(lnEnergy.length);
  const components: Spectra = {};
  const thermal: Spectra = {};
  const shared = new Map<Spectrum, Float64Array>(); // the neutrino components are mixtures of the same spectra
  for (const component of emission.components) {
    const values = new Float64Array(lnEnergy.length);
    const delta = dopplerOf(component, emission);
    for (const { spectrum, weight } of component.terms) {
      const factor = scale * delta ** 4 * weight;
      if (component.kind !== 'neutrinos') spectrum.addTo(values, lnEnergy, Math.log(delta), factor);
      else {
        const unit = shared.get(spectrum) ?? new Float64Array(lnEnergy.length);
        if (!shared.has(spectrum)) spectrum.addTo(unit, lnEnergy, Math.log(delta), 1);
        shared.set(spectrum, unit);
        addScaled(values, unit, factor);
      }
    }
    if (component.on && component.kind !== 'neutrinos') addScaled(sum, values, 1);
    else if (!allFinite(values)) throw overflowIn(resolved, zone.address);
    if (tau && component.kind !== 'neutrinos') dim(values, tau);
    (component.on ? components : thermal)[component.name] = values;
  }
  const energetics = energeticsOf(emission);
  if (!allFinite(sum) || (tau && !allFinite(tau)) || !Object.values(energetics).every(Number.isFinite))
    throw overflowIn(resolved, zone.address);
  const result: ZoneResult = {
    name: zone.part.name,
    delta: beaming.delta,
    sum,
    components,
    thermal,
    energetics,
  };
  if (tau) {
    result.absorption = { tau, unabsorbed: sum.slice() };
    dim(sum, tau);
  }
  return result;
}

function observe(
  resolved: ResolvedModel,
  { nu: given, frame = 'obs', details }: EvaluateOptions,
  reuse: Reuse,
): Result {
  choiceAt(frame, 'frame', FRAMES);
  const { nu, lnEnergy } = given
    ? givenFrequencies(given, mostFrequencies(resolved.model.zones))
    : reuse('grid', [resolved.model.settings], () => frequencyGrid(resolved.model.settings));
  const emissions = emissionsOf(resolved, reuse);
  const firstDelta = emissions[0]?.setting.beaming.delta ?? 1;
  const sum = new Float64Array(nu.length);
  const zones = emissions.map((emission) => {
    const { delta } = emission.setting.beaming;
    const zone =
      frame === 'blob'
        ? observeZone(
            emission,
            resolved,
            lnEnergy.map((x) => x + Math.log(delta / firstDelta)),
            delta ** -4,
            reuse,
          )
        : observeZone(emission, resolved, lnEnergy, frame === 'src' ? 1 : dilution(resolved), reuse);
    addScaled(sum, zone.sum, 1);
    if (details) zone.details = detailsOf(emission);
    return zone;
  });
  return {
    frame,
    distanceCm: resolved.distanceCm,
    nu: frame === 'blob' ? nu.map((each) => each / firstDelta) : nu,
    sum,
    zones,
    warnings: emissions.flatMap(warningsOf),
  };
}

/** The same as `evaluate`, for a model that `compileModel` has resolved. */
export const evaluateResolved = (resolved: ResolvedModel, options: EvaluateOptions = {}): Result =>
  observe(resolved, options, computeAfresh);

/**
 * The same again, for the values of one compiled model in turn. It reuses each step whose inputs have not changed, so
 * its results may share arrays.
 */
export function createEvaluator(): typeof evaluateResolved {
  const { begin, reuse } = createMemory();
  return (resolved, options = {}) => {
    begin();
    return observe(resolved, options, reuse);
  };
}
