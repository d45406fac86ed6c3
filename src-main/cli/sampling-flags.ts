/** The flags of `fit` that ask for a posterior. This loads at every start, so it imports nothing heavy. */
import { type Command, Option } from 'commander';
import { POSTERIOR_DEFAULTS } from '#core/inference/posterior-types.ts';
import { collect, finiteNumber, withModel } from './flags.ts';

export interface DeriveFlags {
  readonly energyAbove?: readonly string[];
  readonly fluxIn?: readonly string[];
  readonly derive?: readonly string[];
}

export interface SamplingFlags extends DeriveFlags {
  readonly mcmc?: boolean;
  readonly nested?: boolean;
  readonly livePoints?: number;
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
export const SAMPLERS = ['mcmc', 'nested'] as const;

export const TABLE_FORMATS = '(.csv, .ecsv, .json, .tex, .md)';

const withDeriveFlags = (command: Command): Command =>
  command
    .option('--energy-above <energy>', "derive the particles' energy above this (repeatable)", collect)
    .option(
      '--flux-in <from:to>',
      'derive the flux and luminosity in a band, as in 2keV:10keV (repeatable)',
      collect,
    )
    .option(
      '--derive <expression>',
      "derive what a link could say, as in 'shell.B^2/(8*pi)' (repeatable)",
      collect,
    );

export function withSamplingFlags(command: Command): Command {
  const { walkers, livePoints, seed } = POSTERIOR_DEFAULTS;
  command
    .option('--mcmc', 'add the posterior, from a Markov chain')
    .addOption(
      new Option('--nested', 'add the posterior and the evidence, by nested sampling').conflicts([
        'mcmc',
        'profile',
      ]),
    )
    .option(
      '--live-points <count>',
      `of nested sampling (${livePoints}, or 50 for each free parameter)`,
      finiteNumber,
    )
    .option('--walkers <count>', `walkers (${walkers}, or eight for each free parameter)`, finiteNumber)
    .option('--steps <count>', 'steps, with the burn-in (until the chain has converged)', finiteNumber)
    .option('--seed <number>', `the same seed gives the same chain (${seed})`, finiteNumber)
    .option('--burn <count>', 'steps left out of the summary (five autocorrelation times)', finiteNumber)
    .option('--threshold <energy>', "give the particles' energy above this (1TeV)")
    .option('--chain <file>', `write the chain ${TABLE_FORMATS}`)
    .option('--bands <file>', `write the credible bands ${TABLE_FORMATS}`)
    .option('--checkpoint <file>', 'save the chain here as it grows, and go on from what is there');
  return withDeriveFlags(command);
}

export function addDeriveCommand(program: Command): void {
  withDeriveFlags(withModel(program.command('derive')))
    .description('derive quantities from the samples of a posterior, without sampling again')
    .requiredOption('--from <file>', 'the samples, as `fit --chain` wrote them (.csv, .ecsv, .json)')
    .option('--out <file>', `write the quantities ${TABLE_FORMATS}`)
    .option('--jobs <count>', 'threads to use (one for each core, up to 16)', finiteNumber)
    .action(async (model, flags) => (await import('./commands/derive.ts')).deriveFromChain(model, flags));
}
