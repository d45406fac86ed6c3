/** Credible bands and derived quantities, from the full model at draws from a chain. */
import { energyAbove } from '#core/engine/index.ts';
import { frequencyGrid } from '#core/engine/observer/frequencies.ts';
import { sweepOutputs } from './sweep-outputs.ts';
import type { Chain, CredibleBands, DerivedQuantity, Interval } from './analysis.ts';
import { TEV_ERG } from '#core/base/constants.ts';
import { compileModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { formatNumber } from '#core/base/units.ts';
import { clamp } from './parameters.ts';
import { Random } from './random.ts';
import { intervalOf } from '#core/base/statistics.ts';
import { rowOf, type Task, type Workforce } from './tasks.ts';

/** Draws for the spectra and the report, and for the energies, which cost far less. */
const SPECTRUM_DRAWS = 400;
const ENERGY_DRAWS = 4000;
const BATCH = 200;

export interface Draws {
  readonly model: Model;
  readonly chain: Chain;
  readonly burn: number;
  readonly seed: number;
  readonly workforce: Workforce;
  /** Called between batches, with the draws computed and their total. */
  readonly onProgress: (done: number, total: number) => void;
}

/** The interval of each output of a task, or undefined for one that no draw has. */
function intervalsOf(draws: Draws, task: Task, count: number, before: number): (Interval | undefined)[] {
  const { chain, burn, seed, workforce, onProgress } = draws;
  const { kernel, run } = workforce(task, BATCH);
  const random = new Random(seed, -1);
  const [first, kept] = [burn * chain.walkers, (chain.steps - burn) * chain.walkers];
  const inputs = new Float64Array(BATCH * kernel.inputs);
  const outputs = new Float64Array(count * kernel.outputs);
  for (let done = 0; done < count; done += BATCH) {
    onProgress(before + done, SPECTRUM_DRAWS + ENERGY_DRAWS);
    for (let i = 0; i < BATCH; i++) {
      const row = first + Math.floor(((done + i + random.uniform()) * kept) / count);
      inputs.set(rowOf(chain.values, row, kernel.inputs), i * kernel.inputs);
    }
    run(inputs, BATCH, outputs.subarray(done * kernel.outputs));
  }
  const column = new Float64Array(count);
  return Array.from({ length: kernel.outputs }, (_, k) => {
    let found = 0;
    for (let i = k; i < outputs.length; i += kernel.outputs)
      if (!Number.isNaN(outputs[i])) column[found++] = outputs[i];
    return found > 0 ? intervalOf(column.subarray(0, found)) : undefined;
  });
}

/** The model's own frequency range, widened to hold the data, at 20 points a decade or more. */
function denseGrid({ settings }: Model, dataNu: Float64Array): Float64Array {
  const nu_min = Math.min(settings.nu_min, (dataNu[0] ?? Infinity) / 3);
  const nu_max = Math.max(settings.nu_max, (dataNu.at(-1) ?? 0) * 3);
  const dense = Math.ceil(20 * (Math.log10(nu_max) - Math.log10(nu_min)));
  const points = clamp(Math.max(settings.points, dense), 200, 2000);
  return frequencyGrid({ ...settings, nu_min, nu_max, points }).nu;
}

export function summariseDraws(
  draws: Draws,
  dataNu: Float64Array,
  thresholdErg: number,
): { derived: DerivedQuantity[]; bands: CredibleBands } {
  const { model, chain } = draws;
  const free = chain.addresses;
  const populations = energyAbove(
    compileModel(model, free)(rowOf(chain.values, 0, free.length)),
    thresholdErg,
  );
  const energyTask: Task = { kind: 'energy', model, free, thresholdErg, count: populations.length };
  const energies = intervalsOf(draws, energyTask, ENERGY_DRAWS, 0);

  const nu = denseGrid(model, dataNu);
  const options = {
    model,
    nu,
    axes: free.map((address) => ({ address, from: 0, to: 0, count: 1, log: false })),
  };
  const rows = sweepOutputs(options);
  const [, ...cells] = intervalsOf(draws, { kind: 'cell', options }, SPECTRUM_DRAWS, ENERGY_DRAWS);
  const band = (key: keyof Interval): Float64Array => nu.map((_, i) => cells[rows.length + i]?.[key] ?? 0);

  const threshold = `${formatNumber(thresholdErg / TEV_ERG)} TeV`;
  const derived = [
    ...populations.flatMap(({ address, secondary }, i) => {
      const name = `${address}.W_${secondary ? 'secondary_' : ''}above`;
      const label = `Energy in ${secondary ? 'the secondary electrons of ' : ''}${address} above ${threshold}`;
      return energies[i] ? [{ name, label, unit: 'erg', ...energies[i] }] : [];
    }),
    ...rows.flatMap(({ name, unit }, i) =>
      cells[i]?.p97_5 ? [{ name, label: name, unit, ...cells[i] }] : [],
    ),
  ];
  return {
    derived,
    bands: {
      nu,
      median: band('median'),
      p16: band('p16'),
      p84: band('p84'),
      p2_5: band('p2_5'),
      p97_5: band('p97_5'),
    },
  };
}
