import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { mapped } from '#core/base/lists.ts';
import { afresh, createMemory } from '#core/base/memo.ts';
import { cleared, zeros } from '#core/base/zeros.ts';
import { componentsOf } from '#core/model/catalogue/components.ts';
import type { ResolvedModel, ResolvedZone } from '#core/model/resolve.ts';
import type { Slot } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import type { Setting } from '../processes/process.ts';
import { shine, steadyFactor, type Wanted } from '../zone/emission.ts';
import { settingOf } from '../zone/setting.ts';
import { givenFrequencies } from './frequencies.ts';
import {
  addScaled,
  countedOnce,
  dilution,
  dim,
  emissionsOf,
  foregroundOf,
  otherLightOf,
  resolutionOf,
  ZonePath,
} from './light-path.ts';
import { allFinite, overflowIn } from './overflow.ts';
import { createResponses, type Prepared } from './response/index.ts';
import { writeSpared } from './response/spared.ts';

/** With more frequencies than this, it is quicker to sample a spectrum and interpolate. */
const FEW = 150;
/** With more than this, that is quicker than a stored matrix too. */
const MOST_COLUMNS = 600;
/** What a zone leaves out may also be this share of the light of other zones. */
const OTHERS_DOUBT = 1e-3;

/** The components of the neutrinos that arrive. */
const FLAVOURS = {
  all: 'PP_neutrino_tot',
  e: 'PP_neutrino_earth_e',
  mu: 'PP_neutrino_earth_mu',
  tau: 'PP_neutrino_earth_tau',
};

export interface FluxModelOptions {
  /** A caller that makes thousands of calls may name all that it varies. Stored responses then serve where they can. */
  readonly varying?: readonly Slot[];
  /** It sees only these: ZONE, ZONE.COMPONENT, or the name of other light. */
  readonly only?: readonly string[];
  /** Neutrinos of this flavour at Earth in place of photons, whether or not their component is on. */
  readonly neutrinos?: keyof typeof FLAVOURS;
  /** With `false`, the model's foreground dims nothing. */
  readonly foreground?: boolean;
}

function checkOnly({ zones, light = [] }: Model, only: readonly string[]): void {
  const known = [
    ...zones.flatMap((zone) => [zone.name, ...componentsOf(zone).map(({ name }) => `${zone.name}.${name}`)]),
    ...light.map(({ name }) => name),
  ];
  const unknown = only.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `${quoted(unknown)} is no zone, component or other light; ${suggestion(unknown, known)}`,
    );
}

/** Adds the flux to an array of zeros, and returns that. */
export type FluxWriter = (resolved: ResolvedModel, total: Float64Array) => Float64Array;

/**
 * νF_ν of all photons at fixed frequencies, for a fit to call many times. It computes only what those frequencies
 * need, and reuses each part whose inputs have not changed. The result never depends on earlier calls.
 */
export function createFluxModel(
  nu: ArrayLike<number>,
  options?: FluxModelOptions,
): (resolved: ResolvedModel) => Float64Array {
  const [write, count] = [createFluxWriter(nu, options), nu.length];
  return (resolved) => write(resolved, new Float64Array(count));
}

/** The same, for a caller that brings the array. */
export function createFluxWriter(
  nu: ArrayLike<number>,
  { varying, only, neutrinos, foreground = true }: FluxModelOptions = {},
): FluxWriter {
  const { lnEnergy } = givenFrequencies(nu);
  const view = { lnEnergy, exact: lnEnergy.length <= FEW };
  const ofZone = new Float64Array(nu.length);
  const { begin, memo } = createMemory();
  const sees = (zone: string, name: string): boolean =>
    !only || only.includes(zone) || only.includes(`${zone}.${name}`);
  const wanted: Wanted = ({ name, kind, on }, zone) =>
    (neutrinos ? name === FLAVOURS[neutrinos] : on && kind !== 'neutrinos') && sees(zone, name);
  const isThermal: Wanted = (component, zone) => component.kind === 'resting' && wanted(component, zone);
  const responsesOf =
    varying && lnEnergy.length <= MOST_COLUMNS ? createResponses(varying, view, wanted) : undefined;

  /** Adds `ofZone` to the total, as it arrives. */
  function arrive(total: Float64Array, path: ZonePath, resolved: ResolvedModel, address: string): void {
    if (!allFinite(neutrinos ? ofZone : dim(ofZone, path.tau))) throw overflowIn(resolved, address);
    addScaled(total, ofZone, 1);
  }

  /** What turns a response's light, which is per unit volume, into a flux. */
  function storedFactor(setting: Setting, path: ZonePath, resolved: ResolvedModel): number {
    const boost = path.boostOf(neutrinos ? 'neutrinos' : 'moving') * steadyFactor(setting);
    return dilution(resolved) * boost * setting.geometry.volumeCm3;
  }

  /** Adds a zone from its response alone, and says whether it could. */
  function addWhole(
    total: Float64Array,
    zone: ResolvedZone,
    { response, fixed }: Prepared,
    resolved: ResolvedModel,
  ): boolean {
    if (!response.whole) return false;
    const setting = fixed?.setting ?? settingOf(zone, resolved.distanceCm, resolutionOf(resolved), memo);
    const light = response.lightOf(zone, setting);
    if (!light) return false;
    const path = fixed?.path ?? new ZonePath({ setting }, resolved.distanceCm, view, memo);
    if (path.tau && !neutrinos) {
      addScaled(cleared(ofZone), light, storedFactor(setting, path, resolved));
      arrive(total, path, resolved, zone.address);
      return true;
    }
    addScaled(total, light, storedFactor(setting, path, resolved));
    if (!allFinite(total)) throw overflowIn(resolved, zone.address);
    return true;
  }

  function addEmitted(total: Float64Array, resolved: ResolvedModel): void {
    for (const emission of emissionsOf(resolved, memo, wanted)) {
      if (emission.components.length === 0) continue;
      const path = new ZonePath(emission, resolved.distanceCm, view, memo);
      cleared(ofZone);
      for (const component of emission.components) path.add(ofZone, component, dilution(resolved));
      arrive(total, path, resolved, emission.setting.address);
    }
  }

  /** Adds zones from their particles. Those with a past come last, since the light of the rest may spare them work. */
  function addSpared(
    total: Float64Array,
    zones: readonly [ResolvedZone, Prepared][],
    resolved: ResolvedModel,
  ): void {
    const { distanceCm } = resolved;
    const thermal = countedOnce(
      mapped(zones, ([zone, { fixed }]) =>
        shine(
          fixed?.setting ?? settingOf(zone, distanceCm, resolutionOf(resolved), memo),
          [],
          memo,
          isThermal,
        ),
      ),
    );
    for (const evolving of [false, true])
      zones.forEach(([zone, { response, fixed }], i) => {
        if (!zone.past === evolving) return;
        const { setting, components } = thermal[i];
        const path = fixed?.path ?? new ZonePath({ setting }, distanceCm, view, memo);
        const [factor, leeway] = [storedFactor(setting, path, resolved), zeros(total.length)];
        addScaled(leeway, total, OTHERS_DOUBT / zones.length);
        writeSpared(ofZone, zone, { response, setting, path, distanceCm, factor, leeway, memo });
        for (const component of components) path.add(ofZone, component, dilution(resolved));
        arrive(total, path, resolved, zone.address);
      });
  }

  return (resolved, total) => {
    begin();
    if (only) memo(checkOnly, resolved.model, only);
    if (!responsesOf || resolved.model.settings.accuracy === 'high') addEmitted(total, resolved);
    else {
      const all = responsesOf(resolved);
      const zones: [ResolvedZone, Prepared][] = [];
      for (let i = 0; i < all.length; i++) {
        const prepared = all[i];
        if (prepared && !addWhole(total, resolved.zones[i], prepared, resolved))
          zones.push([resolved.zones[i], prepared]);
      }
      if (zones.length > 0) addSpared(total, zones, resolved);
    }
    if (neutrinos) return total;
    for (const [name, flux] of resolved.light ? otherLightOf(resolved, lnEnergy, memo) : []) {
      if (!allFinite(flux)) throw overflowIn(resolved, name);
      if (!only || only.includes(name)) addScaled(total, flux, 1);
    }
    return foreground ? dim(total, foregroundOf(resolved, lnEnergy, memo)) : total;
  };
}

/** The optical depth of the model's foreground at observed frequencies: zeros, if it has none. */
export const foregroundDepths = (resolved: ResolvedModel, nu: ArrayLike<number>): Float64Array =>
  foregroundOf(resolved, givenFrequencies(nu).lnEnergy, afresh) ?? new Float64Array(nu.length);
