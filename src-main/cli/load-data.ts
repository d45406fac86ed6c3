import { readBytes } from '../files/disk.ts';
import { readFluxPoints } from '#core/tables/flux/read.ts';
import { shellQuote } from '#core/export/command.ts';
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import type { FluxOptions, FluxPointsRead, FluxQuestion } from '#core/tables/flux-reading.ts';

export interface LoadedPoints extends FluxPointsRead {
  readonly file: string;
}

/** The flags that settle a question, filled with the reader's guess. */
function flagsFor({ needs, suggested }: FluxQuestion): string[] {
  const columns = Object.entries(suggested.columns ?? {}).map(
    ([role, index]) => `${role}=${Number(index) + 1}`,
  );
  return needs.map((need) => {
    const flag = `--${need.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    if (need === 'integrated') return '--integrated (or --no-integrated)';
    return `${flag} ${shellQuote(need === 'columns' ? columns.join(',') : String(suggested[need]))}`;
  });
}

function refuse(question: FluxQuestion, file: string): never {
  const flags = flagsFor(question);
  const names = flags.map((flag) => flag.split(' ')[0]).join(', ');
  throw new InputError(
    `${question.cause} Settle it with ${names}; for example, if this is right: ${flags.join(' ')}`,
    { file },
  );
}

/**
 * Reads files of flux points. With one file, the flags override what it says. With several, each file takes only
 * the flags that it needs, so that an answer for one cannot change another's meaning.
 */
export function loadFluxPoints(paths: readonly string[], flags: FluxOptions): LoadedPoints[] {
  return paths.map((path) => {
    const file = path === '-' ? 'standard input' : path;
    const bytes = readBytes(path === '-' ? 0 : path, FILE_LIMITS.dataBytes, file);
    const { columns, xUnit, yUnit, log, distance, integrated, decimal, tsThreshold } = flags;
    const all = { columns, xUnit, yUnit, log, distance, integrated, decimal, tsThreshold };
    let options: FluxOptions = paths.length === 1 ? all : { distance, tsThreshold };
    for (;;) {
      const reading = readFluxPoints(bytes, options, file);
      if (reading.kind === 'points') return { ...reading, file };
      const answered = reading.needs.filter((need) => options[need] === undefined && all[need] !== undefined);
      if (answered.length === 0) refuse(reading, file);
      options = { ...options, ...Object.fromEntries(answered.map((need) => [need, all[need]])) };
    }
  });
}

/** One sentence for each row that was skipped. */
export const skippedNotes = ({ format, skipped }: FluxPointsRead): string[] =>
  skipped.map(
    ({ line, reason }) =>
      `Skipped ${['FITS', 'VOTable', 'JSON'].includes(format) ? 'row' : 'line'} ${line}: ${reason}.`,
  );
