/** The commands `fit` and `sweep`, and their flags. This loads at every start, so it imports nothing heavy. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { collect, finiteNumber, type ReadingFlags, withFluxOptions, withModel } from './flags.ts';
import type { SetFlag } from './load-data-sets.ts';
import { SAMPLERS, TABLE_FORMATS, withSamplingFlags } from './sampling-flags.ts';

export interface DataFlags extends ReadingFlags, Readonly<Partial<Record<SetFlag, readonly string[]>>> {
  readonly data?: readonly string[];
  readonly bowTie?: readonly string[];
  readonly dataName?: readonly string[];
}

const commaList = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...text.split(',').flatMap((word) => word.trim() || []),
];

function readShard(text: string): { index: number; count: number } {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text.trim()) ?? [];
  if (index === undefined) throw new InvalidArgumentError('It must be I/N, with I from 1 to N, as in 3/10.');
  return { index: Number(index), count: Number(count) };
}

/** Each holds for every file, or for one when written FILE=VALUE. */
const SET_FLAGS = {
  '--scatter <[file=]fraction>': "add this fraction of each flux to that point's error, as 0.1 or 10%",
  '--systematic <[file=]fraction>': 'the same as --scatter',
  '--file-systematics <[file=]yes|no>': "add the file's own systematic errors to each point's",
  '--flux-scale <[file=]fraction>': 'fit one factor on the flux, known to this fraction',
  '--energy-scale <[file=]fraction>': 'fit one factor on the energies, known to this fraction',
  '--assumed-error <[file=]fraction>': 'the error of points that have none',
  '--limit-confidence <[file=]level>': 'the level of limits that state none (0.95)',
  '--likelihood-profiles <[file=]yes|no>': "use the file's likelihood profiles, where it has them (yes)",
  '--mask <[file=]from:to>': 'leave out a range, as in 1keV:10keV (repeatable)',
  '--mask-points <[file=]numbers>': 'leave out points, counted from 1, as in 3,7',
  '--corrected <[file=]yes|no>': 'the fluxes are already corrected for the foreground (no)',
  '--sees <[file=]names>': 'see only these zones, ZONE.COMPONENTs or other light',
  '--own <[file=]address[:value]>': "fit the file's own value of a parameter, or fix it at this value",
  '--state <[file=]name>': 'files with one state share their own values',
  '--neutrinos <[file=]flavour>': 'the fluxes are of neutrinos at Earth: all, e, mu or tau',
  '--phase <[file=]from:to>': 'the points are a mean over these phases, or are at one phase',
  '--dates <[file=]from:to>': 'the points are a mean over these MJDs, JDs or ISO days',
  '--phase-bins <[file=]count>': 'average a light curve in this many bins of phase',
  '--bin-days <[file=]days>': 'average a light curve in bins of this many days',
};

function withData(command: Command): Command {
  command
    .option('--data <files...>', 'flux points, in any format that `galsed data` reads (repeatable)')
    .option(
      '--bow-tie <keys>',
      'a published shape, as in band=2keV:10keV,flux=5e-12+-3e-13,unit=erg/cm2/s,index=2.1+-0.1 (repeatable)',
      collect,
    )
    .option('--data-name <file=name>', 'what tables and addresses call a file (repeatable)', collect);
  for (const [flag, description] of Object.entries(SET_FLAGS)) command.option(flag, description, collect);
  return withFluxOptions(command);
}

const jobsOption = (): Option =>
  new Option('--jobs <count>', 'threads to use (one for each core, up to 16)').argParser(finiteNumber);

export function addAnalysisCommands(program: Command): void {
  const fit = withData(withModel(program.command('fit')))
    .description('fit a model to flux points, with a profile likelihood or a posterior')
    .option('--free <addresses>', 'free just these parameters; otherwise the frozen flags decide', commaList)
    .option('--priors', 'count normal priors in the best fit and the profile')
    .option(
      '--out <file>',
      `write the fitted model (.galsed), its references (.bib) or its parameters ${TABLE_FORMATS}`,
      collect,
    )
    .option('--residuals <file>', `write each point's residual ${TABLE_FORMATS}`)
    .addOption(
      new Option('--profile <address>', 'add the profile likelihood of a parameter').conflicts([...SAMPLERS]),
    )
    .addOption(
      new Option('--side <side>', 'an interval, or a one-sided limit').choices(['both', 'lower', 'upper']),
    )
    .option('--confidence <level>', 'of the profile (0.683 for an interval, 0.95 for a limit)')
    .option('--curve <file>', `write the profile's curve ${TABLE_FORMATS}`);
  withSamplingFlags(fit)
    .addOption(jobsOption())
    .action(async (model, flags) => (await import('./commands/fit.ts')).fitModel(model, flags));

  withData(withModel(program.command('sweep')))
    .description('compute a grid of models')
    .requiredOption(
      '--vary <axes...>',
      'ADDRESS=FROM:TO:COUNT[:log], as in nebula.B=10uG:1mG:21:log (repeatable)',
    )
    .option('--band <from:to>', 'add the flux and luminosity in a band, as in 2keV:10keV')
    .option('--flux-at <frequencies>', 'add νFν at these frequencies or energies, as in 1GHz,1TeV', commaList)
    .addOption(new Option('--curves', "add νFν at each of the model's frequencies").conflicts('fluxAt'))
    .option(
      '--outputs <names>',
      'keep just these columns beside the axes, as in nebula.L_Sync,chi2',
      commaList,
    )
    .option('--shard <i/n>', 'compute part I of N, counted from 1', readShard)
    .option('--out <file>', `write the rows ${TABLE_FORMATS}, or an XSPEC table (.fits)`)
    .addOption(jobsOption())
    .action(async (model, flags) => (await import('./commands/sweep.ts')).sweepModel(model, flags));
}
