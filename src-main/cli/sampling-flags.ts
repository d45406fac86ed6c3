/** The flags of `fit` that ask for a posterior. This loads at every start, so it imports nothing heavy. */
import type { Command } from 'commander';
import { POSTERIOR_DEFAULTS } from '#core/inference/posterior-types.ts';
import { finiteNumber } from './flags.ts';

export interface SamplingFlags {
  readonly mcmc?: boolean;
  readonly walkers?: number;
  readonly steps?: number;
  readonly seed?: number;
  readonly burn?: number;
  readonly threshold?: string;
  readonly chain?: string;
  readonly bands?: string;
  readonly checkpoint?: string;
  readonly jobs?: number;
}

/** The flags that choose a sampler. */
export const SAMPLERS = ['mcmc'] as const;

export const TABLE_FORMATS = '(.csv, .ecsv, .json, .tex)';

export function withSamplingFlags(command: Command): Command {
  const { walkers, steps, seed } = POSTERIOR_DEFAULTS;
  return command
    .option('--mcmc', 'add the posterior')
    .option('--walkers <count>', `walkers (${walkers}, or eight for each free parameter)`, finiteNumber)
    .option('--steps <count>', `steps, with the burn-in (${steps})`, finiteNumber)
    .option('--seed <number>', `the same seed gives the same chain (${seed})`, finiteNumber)
    .option('--burn <count>', 'steps left out of the summary (five autocorrelation times)', finiteNumber)
    .option('--threshold <energy>', "give the particles' energy above this (1TeV)")
    .option('--chain <file>', `write the chain ${TABLE_FORMATS}`)
    .option('--bands <file>', `write the credible bands ${TABLE_FORMATS}`)
    .option('--checkpoint <file>', 'save the chain here as it grows, and go on from what is there');
}
