/** What a posterior takes and gives. All of it survives a structured clone. */
import type { Interval } from '#core/base/statistics.ts';
import type { Quantity } from '#core/base/units.ts';
import type { Result } from '#core/model/result.ts';
import type { Model } from '#core/model/types.ts';
import type { FitOptions, FitResult } from './analysis.ts';

export const POSTERIOR_DEFAULTS = { walkers: 32, livePoints: 500, seed: 1 } as const;
export const POSTERIOR_LIMITS = { livePoints: [50, 50_000], derivations: 100 } as const;

/** A quantity to derive from the samples. A bare number is in erg, or for a band in Hz. */
export type Derivation =
  /** For each population, the energy in the particles above this. */
  | { readonly energyAbove: Quantity }
  /** The energy flux, photon flux and luminosity between two observed frequencies or energies. */
  | { readonly band: readonly [Quantity, Quantity] }
  /** Anything that a link can say, in CGS. */
  | { readonly expression: string };

/** The priors are the model's. `data` may be empty, and the chain then samples the priors. */
export interface PosteriorOptions extends FitOptions {
  /** A Markov chain (the default), or nested sampling, which also gives the evidence. */
  readonly method?: 'mcmc' | 'nested';
  /** Of a chain. The default is 32, or eight for each free parameter if that is more. */
  readonly walkers?: number;
  /** Of a chain, with the burn-in. Without it, the chain runs until it has converged. */
  readonly steps?: number;
  /** Of nested sampling. The default is 500, or 50 for each free parameter if that is more. */
  readonly livePoints?: number;
  /** A whole number from 0 to 2³² − 1. */
  readonly seed?: number;
  /** Steps left out of the summary. By default, five autocorrelation times, and from a tenth to half of the chain. */
  readonly burn?: number;
  /** For the derived energy in particles above a threshold. The default is 1 TeV. */
  readonly thresholdErg?: number;
  readonly derive?: readonly Derivation[];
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
  /** The rank-normalised split R̂ of a chain. It is null where that is too short. */
  rHat?: number | null;
  /** The ends of its range before which the posterior has not fallen off. Runs of version 0.1.0 do not say. */
  reaches?: ('min' | 'max')[];
  /** It belongs to a data set, and its address is not the model's. */
  nuisance?: boolean;
}

/**
 * `name` is ZONE.EMITTER.W_above, ZONE.EMITTER.W_secondary_above, or ZONE.ROW for a report row. Those that were asked
 * for are named as ZONE.EMITTER.W_above(10 TeV) and band_flux(1 TeV:10 TeV), or by their expression.
 */
export interface DerivedQuantity extends Interval {
  name: string;
  /** For people: "Energy in shell.electrons above 1 TeV". */
  label: string;
  unit: string;
  /** It comes from a `Derivation`. */
  asked?: boolean;
}

/** Every step, with the burn-in. Nested sampling gives samples of equal weight, as the steps of one walker. */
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

/** Z is the integral of exp(−χ²/2) over the normalised priors. Logarithms are natural. */
export interface Evidence {
  logEvidence: number;
  /** One standard deviation. */
  error: number;
  /** The two measures that it combines. That by importance sampling is null where its weights were too uneven. */
  nested: { logEvidence: number; error: number };
  importance: { logEvidence: number; error: number } | null;
  /** How far the data narrow the priors, in nats. */
  information: number;
  livePoints: number;
  /** Of the model, until the last point died. */
  evaluations: number;
}

export interface PosteriorMode {
  /** Its share of the posterior. */
  weight: number;
  /** Within this mode, in the order of the posterior's. */
  parameters: Interval[];
}

/** A data set's scale, a parameter with a normal prior or a measured value, in standard deviations from what was expected. */
export interface PosteriorPull extends Interval {
  name: string;
}

/** Fields that are optional may be absent from a stored run. */
export interface PosteriorResult {
  kind: 'posterior';
  /** The best fit, from which the walkers set out. It is null when there are no data. */
  fit: FitResult | null;
  /** The request's model with the medians (of the heaviest mode), or with the best fit if they make no valid model. */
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
  /** Nested sampling alone gives it. */
  evidence?: Evidence;
  /** Of a chain: it passes the tests of its length and of R̂. */
  converged?: boolean;
  /** Of a chain: it was told to stop before its end. */
  stopped?: boolean;
  /** The heaviest first, where there are several. */
  modes?: PosteriorMode[];
  pulls?: PosteriorPull[];
  /** The spectra of the draw whose sum is nearest to the median, on the grid of the bands. */
  typical?: Result;
  /** The largest difference in χ² between the samples and the full engine, at some of them. */
  check?: { draws: number; largestDifference: number };
}

/**
 * The steps of a chain, or the rounds of nested sampling, since the last checkpoint.
 * Keep each one: the same request with all of them, in order,
 * goes on exactly as if it had never stopped. It may also ask for more steps.
 */
export interface Checkpoint {
  /** From 0. */
  readonly sequence: number;
  /** The length of the chain with this checkpoint. */
  readonly steps: number;
  readonly bytes: Uint8Array;
}
