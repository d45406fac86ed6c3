/** Flags that several commands share. This loads at every start, so it imports nothing heavy. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { COLUMN_ROLES, DECIMAL_MARKS, type FluxOptions, LOG_CHOICES } from '#core/tables/flux-reading.ts';
import { allowModelAfterLists } from './paths.ts';

/** For a flag that may be given several times. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function finiteNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export interface ModelFlags {
  readonly set?: readonly string[];
  readonly json?: boolean;
}

export const setOption = (): Option =>
  new Option(
    '--set <address=value>',
    'change a parameter, component or setting, as in nebula.B=50uG (repeatable)',
  ).argParser(collect);
export const jsonOption = (): Option => new Option('--json', 'print JSON alone');

/** The argument MODEL, with `--set` and `--json`. `loadModel` reads them. */
export const withModel = (command: Command): Command =>
  allowModelAfterLists(command)
    .argument('<model>', 'a .galsed file, a JetSeT .pkl, the JSON of a model, or - for standard input')
    .addOption(setOption())
    .addOption(jsonOption());

/** "x,-,y,err" gives each column's role in order; "x=1,y=flux" gives each role's column, from 1 or by name. */
function readColumns(text: string): FluxOptions['columns'] {
  const entries = text.split(',').flatMap((word, place): [string, number | string][] => {
    const [role, column] = word.split(/=(.*)/s, 2).map((part) => part.trim());
    if (column === undefined) return /^[-_]?$/.test(role) ? [] : [[role, place]];
    return [[role, /^\d+$/.test(column) ? Number(column) - 1 : column]];
  });
  const columns = Object.fromEntries(entries);
  if (Object.keys(columns).length < entries.length) throw new InvalidArgumentError('It gives a role twice.');
  return columns;
}

/** The answers to what a file of flux points leaves open. They parse into FluxOptions, for `loadFluxPoints`. */
export const withFluxOptions = (command: Command): Command =>
  command
    .option(
      '--columns <roles>',
      `the columns' roles, as x,-,y,err or x=1,y=flux; roles are ${Object.keys(COLUMN_ROLES).join(', ')}`,
      readColumns,
    )
    .option('--x-unit <unit>', 'unit of the frequency, energy or wavelength, such as TeV')
    .option('--y-unit <unit>', 'unit of the flux, such as "cm-2 s-1 TeV-1"')
    .addOption(new Option('--log <axes>', 'the axes that hold log10 of the values').choices(LOG_CHOICES))
    .option('--distance <length>', 'distance for a table of luminosities, such as 2kpc')
    .option('--integrated', 'each flux is integrated over its bin')
    .option('--no-integrated', 'each flux is a value at one frequency')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS))
    .option(
      '--ts-threshold <ts>',
      'with a limit on every row, use it below this test statistic (4)',
      finiteNumber,
    );
