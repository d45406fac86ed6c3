/** The command `history` and its flags. This loads at every start, so it imports nothing heavy. */
import { type Command, Option } from 'commander';
import { collect, finiteNumber, withModel } from './flags.ts';
import { TABLE_FORMATS } from './sampling-flags.ts';

export function addHistoryCommand(program: Command): void {
  withModel(program.command('history'))
    .description(
      "follow a source through its life: R, B, the injected power, the energy budget and a band's flux",
    )
    .option('--since <age>', "the first age, such as 10yr (a three-hundredth of today's)")
    .option('--until <age>', "the last age, past or future (today's)")
    .option('--points <count>', 'number of ages, evenly spread in their logarithm (50)', finiteNumber)
    .option('--band <from:to>', 'add the flux in a band, as in 2keV:10keV (repeatable)', collect)
    .addOption(
      new Option(
        '--ages <ages>',
        'give the spectrum at each of these ages instead, as in 100yr,1kyr,5kyr',
      ).conflicts(['since', 'until', 'points', 'band']),
    )
    .option('--out <file>', `write the table ${TABLE_FORMATS}`)
    .action(async (model, flags) => (await import('./commands/history.ts')).showHistory(model, flags));
}
