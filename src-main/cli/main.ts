import { CommanderError } from 'commander';
import { InputError } from '#core/base/errors.ts';
import { oneLine } from '#core/base/text.ts';
import type { Importer } from './commands/open.ts';
import { createProgram } from './program.ts';

const BAD_INPUT = 2;

// A reader such as `head` may close the pipe early, and that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
  process.stderr.write(
    `galsed: the output cannot be written: ${error.code === 'ENOSPC' ? 'the disk is full' : error.message}\n`,
  );
  process.exit(BAD_INPUT);
});

/** Runs one command. It sets the status and leaves the process to end, so that a slow pipe gets all of the output. */
export async function main(words: readonly string[], importer: Importer): Promise<void> {
  try {
    await createProgram(importer).parseAsync(words.length > 0 ? words : ['open'], { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else if (error instanceof InputError) {
      process.stderr.write(`galsed: ${error.message.split('\n').map(oneLine).join('\n')}\n`);
      process.exitCode = BAD_INPUT;
    } else throw error;
  }
}
