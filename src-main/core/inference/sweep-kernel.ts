import { bandFlux, evaluateResolved } from '#core/engine/index.ts';
import type { SweepOptions } from './analysis.ts';
import { checkedSets, createComparison } from './likelihood.ts';
import { sweepOutputs } from './sweep-outputs.ts';
import type { Kernel } from './tasks.ts';

/** Its row is the count of the engine's warnings, then `sweepOutputs` with NaN for one that is absent, then the curve. */
export function cellKernel(options: SweepOptions): Kernel {
  const { model, axes, band, data = [], nu } = options;
  const ofSets = checkedSets(model, data);
  const { resolve, chiSquared } = createComparison({
    model,
    data,
    ofSets,
    free: axes.map(({ address }) => address),
  });
  const all = Float64Array.from([...axes.map(() => NaN), ...ofSets.parameters.map(({ start }) => start)]);
  const places = new Map(sweepOutputs(options).map(({ name }, i) => [name, 1 + i]));
  const frequencies = nu ?? Float64Array.of(model.settings.nu_min);
  return {
    inputs: axes.length,
    outputs: 1 + places.size + (nu?.length ?? 0),
    compute: (values, output) => {
      const put = (name: string, value: number): void => {
        const place = places.get(name);
        if (place) output[place] = value;
      };
      all.set(values);
      const resolved = resolve(all);
      const { zones, sum, warnings } = evaluateResolved(resolved, { nu: frequencies });
      output.fill(NaN)[0] = warnings.length;
      if (nu) output.set(sum, 1 + places.size);
      resolved.outputs.forEach(({ address }, i) => put(address, resolved.numbers[resolved.slots.length + i]));
      for (const { name, energetics } of zones)
        for (const row in energetics) put(`${name}.${row}`, energetics[row]);
      if (data.length > 0) put('chi2', Math.min(chiSquared(all), Number.MAX_VALUE));
      if (!band) return;
      const { energyFluxErgPerCm2S, photonFluxPerCm2S, luminosityErgPerS } = bandFlux(resolved, ...band);
      put('band_flux', energyFluxErgPerCm2S);
      put('band_photon_flux', photonFluxPerCm2S);
      put('band_luminosity', luminosityErgPerS);
    },
  };
}
