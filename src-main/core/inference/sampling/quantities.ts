/** The quantities that a `Derivation` asks for, as functions of a model's free parameters. */
import { InputError, located } from '#core/base/errors.ts';
import { formatNumber, parseQuantity, type Quantity } from '#core/base/units.ts';
import { bandFlux, createFluxWriter, energyAbove } from '#core/engine/index.ts';
import { compileExpression, compileModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import type { Derivation, DerivedQuantity } from '../posterior-types.ts';
import type { Kernel } from '../tasks.ts';

export type QuantityName = Pick<DerivedQuantity, 'name' | 'label' | 'unit'>;

export interface QuantityTask {
  readonly model: Model;
  readonly free: readonly string[];
  /** CGS values for `free` that make a valid model, from which the names are read. */
  readonly example: readonly number[];
  readonly derivation: Derivation;
}

interface Quantities {
  readonly names: QuantityName[];
  readonly compute: (values: ArrayLike<number>) => number[];
}

const typed = (quantity: Quantity, unit: string): string =>
  typeof quantity === 'number' ? `${formatNumber(quantity)} ${unit}` : quantity.trim();

function energies({ model, free, example }: QuantityTask, threshold: Quantity): Quantities {
  const { value } = located({ address: 'threshold' }, () =>
    parseQuantity(threshold, { dimension: 'energy' }),
  );
  if (!(value >= 0 && value < Infinity))
    throw new InputError('must be a finite energy from 0 upward', { address: 'threshold' });
  const [resolve, above] = [compileModel(model, free), typed(threshold, 'erg')];
  return {
    get names() {
      return energyAbove(resolve(example), value).map(({ address, secondary }) => ({
        name: `${address}.W_${secondary ? 'secondary_' : ''}above(${above})`,
        label: `Energy in ${secondary ? 'the secondary electrons of ' : ''}${address} above ${above}`,
        unit: 'erg',
      }));
    },
    compute: (values) => energyAbove(resolve(values), value).map(({ energyErg }) => energyErg),
  };
}

function fluxes({ model, free }: QuantityTask, band: readonly [Quantity, Quantity]): Quantities {
  const [low, high] = band.map(
    (end) => located({ address: 'band' }, () => parseQuantity(end, { dimension: 'frequency' })).value,
  );
  if (!(low > 0 && high > low && high < Infinity))
    throw new InputError('needs two finite frequencies above 0, the lower first', { address: 'band' });
  const [resolve, [from, to]] = [compileModel(model, free), band.map((end) => typed(end, 'Hz'))];
  return {
    names: [
      ['band_flux', 'Energy flux', 'erg/cm2/s'],
      ['band_photon_flux', 'Photon flux', '1/cm2/s'],
      ['band_luminosity', 'Luminosity', 'erg/s'],
    ].map(([name, label, unit]) => ({
      name: `${name}(${from}:${to})`,
      label: `${label} from ${from} to ${to}`,
      unit,
    })),
    compute: (values) => {
      const { energyFluxErgPerCm2S, photonFluxPerCm2S, luminosityErgPerS } = bandFlux(
        resolve(values),
        low,
        high,
      );
      return [energyFluxErgPerCm2S, photonFluxPerCm2S, luminosityErgPerS];
    },
  };
}

function expression({ model, free }: QuantityTask, text: string): Quantities {
  const [resolve, valueOf] = [compileModel(model, free), compileExpression(model, text)];
  return {
    names: [{ name: text.trim(), label: text.trim(), unit: '' }],
    compute: (values) => [valueOf(resolve(values))].map((value) => (Number.isFinite(value) ? value : NaN)),
  };
}

/** Throws an InputError for a derivation that has no meaning in this model. */
export function quantitiesOf(task: QuantityTask): Quantities {
  const { derivation } = task;
  if ('energyAbove' in derivation) return energies(task, derivation.energyAbove);
  if ('band' in derivation) return fluxes(task, derivation.band);
  if ('expression' in derivation) return expression(task, derivation.expression);
  throw new InputError('must have one of energyAbove, band and expression', { address: 'derive' });
}

export function createQuantityKernel(task: QuantityTask): Kernel {
  const { names, compute } = quantitiesOf(task);
  return {
    inputs: task.free.length,
    outputs: names.length,
    compute: (values, output) => output.set(compute(values).slice(0, names.length)),
  };
}

/** νF_ν at some frequencies. */
export interface FluxTask extends Pick<QuantityTask, 'model' | 'free'> {
  readonly nu: Float64Array;
}

export function createFluxKernel({ model, free, nu }: FluxTask): Kernel {
  const [resolve, write] = [compileModel(model, free), createFluxWriter(nu)];
  return {
    inputs: free.length,
    outputs: nu.length,
    compute: (values, output) => void write(resolve(values), output.fill(0)),
  };
}
