import { readBytes } from '../files/disk.ts';
import { type ModelFile, parseModelFile } from '../files/model-file.ts';
import { located } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { applyAssignments, type Assignment, parseAssignment } from '#core/model/assign.ts';
import type { ModelFlags } from './flags.ts';

export interface LoadedModel extends ModelFile {
  /** What a message calls it. Run the engine inside `located({ file }, …)`, so that its errors name it too. */
  readonly file: string;
}

/**
 * Reads the argument MODEL and applies `--set`. An import's `notes` are left for the command to print with
 * `printNotes` once it has succeeded, so that a failure gives one message.
 */
export function loadModel(
  argument: string,
  { set = [] }: ModelFlags,
  more: readonly Assignment[] = [],
): LoadedModel {
  const inline = /^\s*\{\s*"/.test(argument);
  const file = inline ? 'the model on the command line' : argument === '-' ? 'standard input' : argument;
  const bytes = inline
    ? Buffer.from(argument)
    : readBytes(argument === '-' ? 0 : argument, MODEL_LIMITS.fileBytes, file);
  const read = parseModelFile(bytes, file);
  return located({ file }, () => ({
    ...read,
    file,
    model: applyAssignments(read.model, [...set.map(parseAssignment), ...more]),
  }));
}
