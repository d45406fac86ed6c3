import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Slot } from '#core/model/slots.ts';
import type { Spectrum } from '../numerics/spectrum.ts';
import type { Emission } from '../zone/emission.ts';
import { createMemory } from '../zone/reuse.ts';
import { ComptonResponse, keepsResponse } from './compton-response.ts';
import { givenFrequencies } from './frequencies.ts';
import { addScaled, depthsOf, dilution, dim, dopplerOf, emissionsOf } from './observe.ts';
import { allFinite, overflowIn } from './overflow.ts';

/** With more frequencies than this, it is quicker to sample a spectrum and interpolate. */
const FEW = 150;

/**
 * νF_ν of all photons at fixed frequencies, for a fit to call many times. It computes only what those frequencies
 * need, and reuses each part whose inputs have not changed. The result never depends on earlier calls.
 * The array that it returns is overwritten by the next call.
 *
 * A caller that makes thousands of calls may name the parameters that are `varying`. Where they allow it, light
 * scattered on fields is then summed from stored responses.
 */
export function createFluxModel(
  nu: ArrayLike<number>,
  { varying }: { readonly varying?: readonly Slot[] } = {},
): (resolved: ResolvedModel) => Float64Array {
  const { lnEnergy } = givenFrequencies(nu);
  const [total, ofZone] = [new Float64Array(nu.length), new Float64Array(nu.length)];
  const { begin, reuse } = createMemory();

  const steady = nu.length <= FEW && varying?.every(keepsResponse) === true;

  /** Adds the zone's light scattered on fields to `ofZone`, if it has a response, and says whether it did. */
  function addFromResponse({ setting, particles }: Emission, scale: number): boolean {
    const electrons = particles.filter(({ particle }) => particle === 'electrons');
    if (electrons.some(({ history }) => history)) return false; // the panels of cooled electrons always move
    const { zone, beaming, geometry, fields } = setting;
    const response = reuse('response', [zone.part, beaming, ...fields], () =>
      ComptonResponse.of(setting, lnEnergy),
    );
    if (!response) return false;
    for (const { population } of electrons)
      addScaled(ofZone, response.scatter(population), scale * beaming.delta ** 4 * geometry.volumeCm3);
    return true;
  }

  function sample(spectrum: Spectrum, shift: number): number[] {
    const values: number[] = [];
    for (const x of lnEnergy)
      values.push(lnEnergy.length > FEW ? spectrum.at(x - shift) : spectrum.exactly(x - shift));
    return values;
  }

  return (resolved) => {
    begin();
    total.fill(0);
    for (const emission of emissionsOf(resolved, reuse)) {
      ofZone.fill(0);
      const scattered = steady && addFromResponse(emission, dilution(resolved));
      for (const component of emission.components) {
        if (scattered && component.kind === 'moving' && component.name.startsWith('EC_')) continue;
        if (!component.on || component.kind === 'neutrinos') continue;
        const delta = dopplerOf(component, emission);
        for (const { spectrum, weight } of component.terms)
          addScaled(
            ofZone,
            reuse('samples', [spectrum, delta], () => sample(spectrum, Math.log(delta))),
            dilution(resolved) * delta ** 4 * weight,
          );
      }
      const tau = depthsOf(emission, resolved.distanceCm, lnEnergy, reuse);
      if (tau) dim(ofZone, tau);
      if (!allFinite(ofZone)) throw overflowIn(resolved, emission.setting.zone.address);
      addScaled(total, ofZone, 1);
    }
    return total;
  };
}
