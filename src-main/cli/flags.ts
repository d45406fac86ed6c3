/** Flags that several commands share. This loads at every start, so it imports nothing heavy. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  COLUMN_ROLES,
  CURVATURE_LOGS,
  DECIMAL_MARKS,
  type FluxOptions,
  LOG_CHOICES,
  TIME_UNITS,
  ZERO_ERRORS,
} from '#core/tables/flux-reading.ts';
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

/**
 * The answers to what a file of flux points leaves open, for `loadFluxPoints`. Each is a list of [FILE=]VALUE.
 * The type leaves that open, since `sweep` has a `--band` of its own.
 */
export type ReadingFlags = Readonly<Partial<Record<keyof FluxOptions | 'dataBand', unknown>>>;

export function withFluxOptions(command: Command): Command {
  const add = (flag: string, value: string, description: string, choices?: readonly string[]): void => {
    const option = new Option(
      `--${flag} <${command.name() === 'data' ? '' : '[file=]'}${value}>`,
      description,
    );
    command.addOption((choices ? option.choices(choices) : option).argParser(collect));
  };
  add(
    'columns',
    'roles',
    `the columns' roles, as x,-,y,err or x=1,y=flux; roles are ${Object.keys(COLUMN_ROLES).join(', ')}`,
  );
  add('x-unit', 'unit', 'unit of the frequency, energy or wavelength, such as TeV');
  add('y-unit', 'unit', 'unit of the flux, such as "1e-12 cm-2 s-1 TeV-1"');
  add('log', 'axes', 'the axes that hold log10 of the values', LOG_CHOICES);
  add('distance', 'length', 'distance for a table of luminosities, such as 2kpc');
  command
    .option('--integrated', 'each flux is integrated over its bin')
    .option('--no-integrated', 'each flux is a value at one frequency');
  add('decimal', 'mark', 'the decimal mark', DECIMAL_MARKS);
  add('ts-threshold', 'ts', 'with a limit on every row, use it below this test statistic (4)');
  add('zero-error', 'meaning', 'whether an error of zero marks an upper limit, or no error', ZERO_ERRORS);
  add('error-level', 'level', 'the level of the errors, as 90% or 2sigma, if it is not one sigma');
  // The --band of a sweep is one of its outputs.
  add(
    command.name() === 'sweep' ? 'data-band' : 'band',
    'from:to',
    "the band of a light curve's or a bow-tie's fluxes, as in 1TeV:100TeV, or 1TeV: for all above",
  );
  add('reference', 'energy', 'the energy of their fluxes, if these are differential, as in 1TeV');
  add('time-unit', 'unit', `what the times count: ${TIME_UNITS.join(', ')}, or as in JD-2450000`);
  add('curvature-log', 'base', "the logarithm in a log-parabola's exponent", CURVATURE_LOGS);
  add('select', 'rows', 'the rows to read: all, block=2, or COLUMN=VALUE');
  add('table', 'name', "one of a file's tables or sheets, by name or number");
  add('source', 'name', 'the source to take from a catalogue, by name, association or position');
  return command;
}
