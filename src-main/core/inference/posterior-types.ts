/** What a posterior takes and gives. All of it survives a structured clone. */
import type { Interval } from '#core/base/statistics.ts';
import type { Model } from '#core/model/types.ts';
import type { FitOptions, FitResult } from './analysis.ts';

export const POSTERIOR_DEFAULTS = { walkers: 32, steps: 2000, seed: 1 } as const;

/** The priors are the model's. `data` may be empty, and the chain then samples the priors. */
export interface PosteriorOptions extends FitOptions {
  /** The default is 32, or eight for each free parameter if that is more. */
  readonly walkers?: number;
  readonly steps?: number;
  /** A whole number from 0 to 2³² − 1. */
  readonly seed?: number;
  /** Steps left out of the summary. By default, five autocorrelation times, and from a tenth to half of the chain. */
  readonly burn?: number;
  /** For the derived energy in particles above a threshold. The default is 1 TeV. */
  readonly thresholdErg?: number;
}

export type PosteriorRequest = PosteriorOptions & { readonly kind: 'posterior' };

export interface PosteriorParameter extends Interval {
  address: string;
  unit: string;
  log: boolean;
  /** In words: "log-uniform from 1 TeV to 1000 TeV". */
  prior: string;
  /** In steps. It is null where the chain is too short to tell. */
  autocorrelationTime: number | null;
  effectiveSamples: number | null;
}

/** `name` is ZONE.EMITTER.W_above, ZONE.EMITTER.W_secondary_above, or ZONE.ROW for a report row. */
export interface DerivedQuantity extends Interval {
  name: string;
  /** For people: "Energy in shell.electrons above 1 TeV". */
  label: string;
  unit: string;
}

/** Every step, with the burn-in. */
export interface Chain {
  addresses: string[];
  walkers: number;
  steps: number;
  /** Linear CGS. A value is at (step × walkers + walker) × addresses.length + parameter. */
  values: Float64Array;
  /** At step × walkers + walker. */
  chi2: Float64Array;
}

/** Percentiles of the summed, observed νF_ν over the posterior, on one dense grid. */
export type CredibleBands = { nu: Float64Array } & Record<keyof Interval, Float64Array>;

export interface PosteriorResult {
  kind: 'posterior';
  /** The best fit, from which the walkers set out. It is null when there are no data. */
  fit: FitResult | null;
  /** The request's model with the medians, or with the best fit if the medians make no valid model. */
  model: Model;
  seed: number;
  burn: number;
  acceptance: number;
  parameters: PosteriorParameter[];
  derived: DerivedQuantity[];
  bands: CredibleBands;
  chain: Chain;
  /** Those of the chain. The fit has its own. */
  warnings: string[];
}

/**
 * The steps of a chain since the last checkpoint. Keep each one: the same request with all of them, in order,
 * goes on exactly as if it had never stopped. It may also ask for more steps.
 */
export interface Checkpoint {
  /** From 0. */
  readonly sequence: number;
  /** The length of the chain with this checkpoint. */
  readonly steps: number;
  readonly bytes: Uint8Array;
}
