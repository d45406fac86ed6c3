/** Checks on the files that a command names, before it reads any. This loads at every start. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '#core/base/errors.ts';

const OUTPUT_FLAGS = ['out', 'report', 'residuals', 'curve', 'chain', 'bands', 'checkpoint'];

export const isModelPath = (path: string): boolean => /\.galsed$/i.test(path);

/** The same for every name of one file. A name that cannot be looked at is left for the read or write to explain. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? resolve(path) : `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** No output may replace an input or another output. Only a model may be saved over itself. */
export function checkOutputs(command: Command): void {
  const flags = command.opts<Record<string, string | string[] | undefined>>();
  const inputs = [
    command.args.slice(0, 1).filter((path) => !isModelPath(path)),
    flags.data ?? [],
    flags.from ?? [],
  ].flat();
  const uses = new Map(inputs.map((path) => [identityOf(path), 'is read by this command']));
  for (const flag of OUTPUT_FLAGS)
    for (const file of [flags[flag] ?? []].flat()) {
      const use = uses.get(identityOf(file));
      if (use) throw new InputError(`${use}, and --${flag} would replace it: choose another name`, { file });
      uses.set(identityOf(file), `is written by --${flag}`);
    }
}

/** A flag that takes several words also takes a model that follows them. This gives the model back. */
export function allowModelAfterLists(command: Command): Command {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (words) => {
    const parsed = parseOptions(words);
    for (const option of command.options.filter(({ variadic }) => variadic)) {
      const list: string[] = command.getOptionValue(option.attributeName()) ?? [];
      const at = list.findLastIndex((word) => /\.(galsed|pkl)$/i.test(word));
      if (parsed.operands.length === 0 && at > 0) parsed.operands.push(...list.splice(at, 1));
    }
    return parsed;
  };
  return command;
}
