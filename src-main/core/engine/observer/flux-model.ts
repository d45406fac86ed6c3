import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { afresh, createMemory } from '#core/base/memo.ts';
import { componentsOf } from '#core/model/catalogue/components.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Slot } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import type { Setting } from '../processes/process.ts';
import type { Emission, Wanted } from '../zone/emission.ts';
import { ComptonResponse, keepsResponse } from './compton-response.ts';
import { givenFrequencies } from './frequencies.ts';
import { addScaled, dilution, dim, emissionsOf, foregroundOf, otherLightOf, ZonePath } from './light-path.ts';
import { allFinite, overflowIn } from './overflow.ts';

/** With more frequencies than this, it is quicker to sample a spectrum and interpolate. */
const FEW = 150;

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

const responseOf = (
  part: Setting['part'],
  { fields, beaming, resolution }: Pick<Setting, 'fields' | 'beaming' | 'resolution'>,
  lnEnergy: Float64Array,
): ComptonResponse | undefined =>
  ComptonResponse.of({ zone: { part }, fields, beaming, resolution }, lnEnergy);

/**
 * νF_ν of all photons at fixed frequencies, for a fit to call many times. It computes only what those frequencies
 * need, and reuses each part whose inputs have not changed. The result never depends on earlier calls.
 */
export function createFluxModel(
  nu: ArrayLike<number>,
  { varying, only, neutrinos, foreground = true }: FluxModelOptions = {},
): (resolved: ResolvedModel) => Float64Array {
  const { lnEnergy } = givenFrequencies(nu);
  const view = { lnEnergy, exact: lnEnergy.length <= FEW };
  const ofZone = new Float64Array(nu.length);
  const { begin, memo } = createMemory();
  const sees = (zone: string, name: string): boolean =>
    !only || only.includes(zone) || only.includes(`${zone}.${name}`);
  const wanted: Wanted = ({ name, kind, on }, zone) =>
    (neutrinos ? name === FLAVOURS[neutrinos] : on && kind !== 'neutrinos') && sees(zone, name);
  const steady = view.exact && !only && !neutrinos && varying?.every(keepsResponse) === true;

  /** Adds the zone's light scattered on fields to `ofZone`, if it has a response, and says whether it did. */
  function addFromResponse({ setting, particles, electrons }: Emission, scale: number): boolean {
    const { part, fields, beaming, resolution, geometry } = setting;
    // The panels of cooled electrons always move.
    if (part.evolution || part.geometry === 'cone' || particles.some(({ history }) => history)) return false;
    const response = memo(responseOf, part, { fields, beaming, resolution }, lnEnergy);
    if (!response) return false;
    for (const population of electrons)
      addScaled(ofZone, response.scatter(population), scale * geometry.volumeCm3);
    return true;
  }

  return (resolved) => {
    begin();
    if (only) memo(checkOnly, resolved.model, only);
    const total = new Float64Array(nu.length);
    for (const emission of emissionsOf(resolved, memo, wanted)) {
      if (emission.components.length === 0) continue;
      const path = new ZonePath(emission, resolved.distanceCm, view, memo);
      ofZone.fill(0);
      const scattered = steady && addFromResponse(emission, dilution(resolved) * path.boostOf('moving'));
      for (const component of emission.components)
        if (!scattered || component.process !== 'externalCompton')
          path.add(ofZone, component, dilution(resolved));
      if (!allFinite(neutrinos ? ofZone : dim(ofZone, path.tau)))
        throw overflowIn(resolved, emission.setting.address);
      addScaled(total, ofZone, 1);
    }
    if (neutrinos) return total;
    for (const [name, flux] of otherLightOf(resolved, lnEnergy, memo)) {
      if (!allFinite(flux)) throw overflowIn(resolved, name);
      if (!only || only.includes(name)) addScaled(total, flux, 1);
    }
    return foreground ? dim(total, foregroundOf(resolved, lnEnergy, memo)) : total;
  };
}

/** The optical depth of the model's foreground at observed frequencies: zeros, if it has none. */
export const foregroundDepths = (resolved: ResolvedModel, nu: ArrayLike<number>): Float64Array =>
  foregroundOf(resolved, givenFrequencies(nu).lnEnergy, afresh) ?? new Float64Array(nu.length);
