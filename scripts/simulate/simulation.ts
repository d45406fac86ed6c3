/** A tutorial's model with its true values, and the files of noisy measurements that are made from it. */
import { join } from 'node:path';
import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
import { normalQuantile } from '#core/base/statistics.ts';
import type { Quantity } from '#core/base/units.ts';
import { evaluate } from '#core/engine/index.ts';
import type { Cell, Sheet } from '#core/export/requests.ts';
import { Random } from '#core/inference/random.ts';
import { withValues } from '#core/model/edit.ts';
import type { Model } from '#core/model/types.ts';
import { readModelFile, renderSheet, writeFileWhole } from '../../src-main/files/index.ts';

/** Each error is a fraction of the flux and a floor in erg cm⁻² s⁻¹, in quadrature. */
export interface Instrument {
  readonly name: string;
  readonly fromEv: number;
  readonly toEv: number;
  readonly count: number;
  readonly fraction: number;
  readonly floor: number;
}

const FOLDER = join(import.meta.dirname, '../../resources/data');
const CONFIDENCE = 0.95;

export const rounded = (value: number): number => Number(value.toPrecision(4));
export const hertzOf = (energyEv: number): number => (energyEv * EV_ERG) / H_ERG_S;

export class Simulation {
  readonly model: Model;
  readonly random = new Random(1);
  readonly #source: string;
  readonly #truth: Readonly<Record<string, Quantity>>;

  constructor(source: string, truth: Readonly<Record<string, Quantity>>) {
    [this.#source, this.#truth] = [source, truth];
    this.model = withValues(readModelFile(join(FOLDER, `simulated-${source}.galsed`)).model, truth);
  }

  /** A flux, its error, a limit, and whether the limit counts: it does below two standard deviations. */
  #measure(truth: number, fraction: number, floor: number): Cell[] {
    const error = Math.hypot(fraction * truth, floor);
    const flux = truth + error * this.random.normal();
    const limit = Math.max(0, flux) + normalQuantile(CONFIDENCE) * error;
    return flux < 2 * error ? [NaN, NaN, rounded(limit), true] : [rounded(flux), rounded(error), NaN, false];
  }

  /** With `phases`, the spectrum is the mean over them. */
  writeSpectrum(suffix: string, instruments: readonly Instrument[], phases?: [number, number]): void {
    const rows = instruments.flatMap(({ name, fromEv, toEv, count, fraction, floor }) =>
      Array.from({ length: count }, (_, i) => {
        const energyEv = rounded(fromEv * (toEv / fromEv) ** (i / (count - 1)));
        const [truth] = evaluate(this.model, { nu: Float64Array.of(hertzOf(energyEv)), phases }).sum;
        return [energyEv, ...this.#measure(truth, fraction, floor), `${name} (simulated)`, ...(phases ?? [])];
      }),
    );
    const columns = [
      { name: 'e_ref', unit: 'eV' },
      ...['e2dnde', 'e2dnde_err', 'e2dnde_ul'].map((name) => ({ name, unit: 'erg / (cm2 s)' })),
      ...['is_ul', 'instrument', ...(phases ? ['phase_min', 'phase_max'] : [])].map((name) => ({ name })),
    ];
    this.write(suffix, { meta: { SED_TYPE: 'e2dnde', UL_CONF: CONFIDENCE }, columns, rows });
  }

  write(suffix: string, { meta, ...table }: Sheet): void {
    const comments = [
      `SIMULATED DATA. These points are simulated-${this.#source}.galsed plus Gaussian noise, with these values:`,
      ...Object.entries(this.#truth).map(([address, value]) => `${address} = ${value}`),
    ];
    const sheet = {
      title: `Simulated ${this.#source}: not an observation`,
      meta: { ...meta, comments },
      ...table,
    };
    writeFileWhole(join(FOLDER, `simulated-${this.#source}${suffix}.ecsv`), renderSheet('ecsv', sheet));
  }
}
