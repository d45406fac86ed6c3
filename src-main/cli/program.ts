/** The commands and their flags. Each loads its work only when it runs, so that every start is quick. */
import { Command, Option } from 'commander';
import { FRAMES } from '#core/model/result.ts';
import { VERSION } from '#core/base/version.ts';
import { addAnalysisCommands } from './analysis-flags.ts';
import type { Importer } from './commands/open.ts';
import { jsonOption, setOption, withFluxOptions, withModel } from './flags.ts';
import { addHistoryCommand } from './history-flags.ts';
import { checkOutputs } from './paths.ts';
import { addDeriveCommand } from './sampling-flags.ts';

export function createProgram(importer: Importer): Command {
  const program = new Command('galsed')
    .description(
      'Spectral energy distributions of Galactic sources. With no command, it starts the desktop app.',
    )
    .version(VERSION)
    .exitOverride()
    .hook('preAction', (_, command) => checkOutputs(command))
    .configureOutput({
      outputError: (text, write) => write(`galsed: ${text.replace(/^error: /, '').replace(/\n(?=.)/g, ' ')}`),
    });

  program
    .command('open')
    .description('start the desktop app')
    .argument('[files...]', 'models or flux points to open; switches go to Electron')
    .allowUnknownOption()
    .action(async (files) => (await import('./commands/open.ts')).open(files, importer));

  withModel(program.command('show'))
    .description("print a model's description and its parameters")
    .option('--out <file>', 'write the model (.galsed) or its parameters (.csv, .ecsv, .json, .tex, .md)')
    .action(async (model, flags) => (await import('./commands/show.ts')).show(model, flags));

  withModel(program.command('eval'))
    .description("compute a model's spectra and energetic report")
    .addOption(new Option('--frame <frame>', 'the frame of the spectra').choices(FRAMES).default('obs'))
    .option('--nu-min <frequency>', 'lowest observed frequency, in Hz or with a unit such as GHz or keV')
    .option('--nu-max <frequency>', 'highest observed frequency')
    .option('--points <count>', 'number of frequencies')
    .option('--accuracy <accuracy>', 'standard, or high for checking')
    .option('--at <age>', 'the same source at another age, past or future, such as 500yr')
    .option('--phase <from:to>', 'the mean over these phases of the orbit, such as 0.9:0.45, or one phase')
    .option('--no-foreground', "leave out the dimming by the model's foreground")
    .option('--details', 'add the particle spectra, seed photons and time scales to the JSON')
    .option('--out <file>', 'write the spectra (.csv, .ecsv, .fits, .json, .tex)')
    .option('--report <file>', 'write the energetic report (.csv, .ecsv, .json, .tex, .md)')
    .action(async (model, flags) => (await import('./commands/eval.ts')).evaluateModel(model, flags));

  program
    .command('convert')
    .description('import a JetSeT model, and say what could not be carried over')
    .argument('<in>', 'a .pkl that JetSeT 1.2 or 1.3 saved, or a .galsed file')
    .argument('<out>', 'the .galsed file to write')
    .addOption(setOption())
    .option('--force', 'replace a file that is already there')
    .addOption(jsonOption())
    .action(async (source, target, flags) =>
      (await import('./commands/convert.ts')).convert(source, target, flags),
    );

  withFluxOptions(program.command('data'))
    .description('read flux points')
    .argument('<file>', 'ECSV, FITS, IPAC, VOTable, CSV or plain columns, or - for standard input')
    .option('--out <file>', 'write the points as νFν against ν (.csv, .ecsv, .fits, .json, .tex)')
    .addOption(jsonOption())
    .action(async (file, flags) => (await import('./commands/data.ts')).data(file, flags));

  addHistoryCommand(program);
  addAnalysisCommands(program);
  addDeriveCommand(program);

  program
    .command('pipe')
    .description('serve the Python package on standard input and output')
    .action(async () => (await import('./commands/pipe.ts')).pipe());

  return program;
}
