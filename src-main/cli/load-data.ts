import { basename, resolve } from 'node:path';
import { InputError, located, quoted, suggestion } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import { shellQuote } from '#core/export/command.ts';
import { readBand } from '#core/tables/columns/bands.ts';
import {
  CURVATURE_LOGS,
  DECIMAL_MARKS,
  type FluxOptions,
  type FluxPointsRead,
  type FluxQuestion,
  LOG_CHOICES,
  ZERO_ERRORS,
} from '#core/tables/flux-reading.ts';
import { readFluxPoints as readTable } from '#core/tables/flux/read.ts';
import { isDataSetFile } from '../files/data-set-mark.ts';
import { readBytes } from '../files/disk.ts';
import type { ReadingFlags } from './flags.ts';

export interface LoadedPoints extends FluxPointsRead {
  readonly file: string;
}

/** "x,-,y,err" gives each column's role in order; "x=1,y=flux" gives each role's column, from 1 or by name. */
function readColumns(text: string): FluxOptions['columns'] {
  const entries = text.split(',').flatMap((word, place): [string, number | string][] => {
    const [role, column] = word.split(/=(.*)/s, 2).map((part) => part.trim());
    if (column === undefined) return /^[-_]?$/.test(role) ? [] : [[role, place]];
    return [[role, /^\d+$/.test(column) ? Number(column) - 1 : column]];
  });
  const columns = Object.fromEntries(entries);
  if (Object.keys(columns).length < entries.length) throw new InputError('gives a role twice');
  return columns;
}

function readNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InputError(`${quoted(text)} must be a number`);
  return Number(text);
}

const oneOf = (choices: readonly string[]): [string, (text: string) => string] => [
  choices.join('|'),
  (text) => {
    if (choices.includes(text)) return text;
    throw new InputError(`${quoted(text)} is not a choice; ${suggestion(text, choices)}`);
  },
];

type Valued = Exclude<keyof FluxOptions, 'integrated'>;

/** For each flag with a value: what stands for it in a message, and how it is read, unless it stays text. */
const VALUES: Readonly<Record<Valued, readonly [string, ((text: string) => unknown)?]>> = {
  columns: ['ROLES', readColumns],
  xUnit: ['UNIT'],
  yUnit: ['UNIT'],
  log: oneOf(LOG_CHOICES),
  distance: ['LENGTH'],
  decimal: oneOf(DECIMAL_MARKS),
  tsThreshold: ['TS', readNumber],
  zeroError: oneOf(ZERO_ERRORS),
  errorLevel: ['LEVEL'],
  band: ['FROM:TO'],
  reference: ['ENERGY'],
  timeUnit: ['UNIT'],
  curvatureLog: oneOf(CURVATURE_LOGS),
  select: ['ROWS'],
  table: ['NUMBER'],
  source: ['NAME'],
};

function flagOf(key: keyof FluxOptions, flags: ReadingFlags): string {
  if (key === 'band' && 'vary' in flags) return '--data-band';
  return `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The flags that name no file, and those of each file. */
function sortFlags(
  paths: readonly string[],
  flags: ReadingFlags,
): { shared: FluxOptions; own: FluxOptions[] } {
  const shared: Record<string, unknown> = { integrated: flags.integrated };
  const own = paths.map((): Record<string, unknown> => ({}));
  for (const [key, [, read = String]] of Object.entries(VALUES) as [Valued, (typeof VALUES)[Valued]][]) {
    const entries = key === 'band' && !Array.isArray(flags.band) ? flags.dataBand : flags[key];
    for (const entry of (entries ?? []) as readonly string[])
      located({ address: flagOf(key, flags) }, () => {
        const names = (path: string, file: string): boolean =>
          resolve(path) === resolve(file) || basename(path) === file;
        const cuts = [...entry.matchAll(/=/g)].map(({ index }) => index);
        const at = cuts.findLast((cut) => paths.some((path) => names(path, entry.slice(0, cut))));
        // Roles, selections and positions have equals signs of their own.
        if (
          at === undefined &&
          cuts.length > 0 &&
          (!/^(columns|select|source|table)$/.test(key) || /^[^=]*\.[a-z]{3,4}=.*[=,]/.test(entry))
        )
          throw new InputError(
            `${quoted(entry.slice(0, cuts[0]))} is not among the data; ${suggestion(entry.slice(0, cuts[0]), paths)}`,
          );
        if (at === undefined) shared[key] = read(entry);
        else
          for (const [i, path] of paths.entries())
            if (names(path, entry.slice(0, at))) own[i][key] = read(entry.slice(at + 1));
      });
  }
  return { shared, own };
}

/** Names the flags that settle a question. A value is filled in only where the file supports it. */
function refuse(
  { cause, needs, suggested, choices }: FluxQuestion,
  flags: ReadingFlags,
  file: string,
  prefix: string,
): never {
  const columns = Object.entries(suggested.columns ?? {}).map(
    ([role, index]) => `${role}=${Number(index) + 1}`,
  );
  const hintOf = (need: keyof FluxOptions): unknown =>
    need === 'columns' ? columns.join(',') : suggested[need];
  const filled = needs.map((need) => {
    if (need === 'integrated') return '--integrated (or --no-integrated)';
    const hint = hintOf(need);
    return `${flagOf(need, flags)} ${hint ? shellQuote(prefix + String(hint)) : prefix + VALUES[need][0]}`;
  });
  const among = needs.flatMap((need) =>
    need === 'select' || need === 'table' ? (choices?.[need] ?? []) : [],
  );
  const listed = among
    .filter((_, i) => i < 8 || i === among.length - 1)
    .map(({ value, label }) => (/^\d+$/.test(value) ? `${value} (${label})` : shellQuote(value)));
  const how = needs.some(hintOf)
    ? `${needs.map((need) => flagOf(need, flags)).join(', ')}; for example, if this is right: ${filled.join(' ')}`
    : filled.join(' ');
  throw new InputError(
    `${cause} Settle it with ${how}${listed.length > 0 ? `. The choices: ${listed.join(', ')}` : ''}`,
    { file },
  );
}

/** A band for all files closes one that a file leaves open above the same threshold. It replaces no other. */
function closes(band: string, { points, bowTies = [] }: FluxPointsRead): boolean {
  const { low } = readBand(band);
  return [...points, ...bowTies].every(
    ({ nu_min_hz = NaN, nu_max_hz }) => nu_max_hz === undefined && Math.abs(nu_min_hz / low - 1) < 0.01,
  );
}

/**
 * Reads files of flux points. A flag overrides what a file says if there is one file, or if it names the file. Otherwise
 * each file takes only the flags that it needs, so that an answer for one cannot change another's meaning.
 */
export async function loadFluxPoints(paths: readonly string[], flags: ReadingFlags): Promise<LoadedPoints[]> {
  const { shared, own } = sortFlags(paths, flags);
  const { distance, tsThreshold, band } = shared;
  async function load(path: string, i: number): Promise<LoadedPoints> {
    const file = path === '-' ? 'standard input' : path;
    const bytes = readBytes(path === '-' ? 0 : path, FILE_LIMITS.dataBytes, file);
    // The schema of an exported set is slow to load, and no other file needs it.
    const read = isDataSetFile(bytes) ? (await import('../files/flux-file.ts')).readFluxPoints : readTable;
    let options: FluxOptions = { ...(paths.length === 1 ? shared : { distance, tsThreshold }), ...own[i] };
    for (;;) {
      const reading = read(bytes, options, file);
      if (reading.kind === 'question') {
        const answered = reading.needs.filter(
          (need) => options[need] === undefined && shared[need] !== undefined,
        );
        if (answered.length === 0)
          refuse(reading, flags, file, paths.length > 1 && !reading.catalogue ? `${path}=` : '');
        options = { ...options, ...Object.fromEntries(answered.map((need) => [need, shared[need]])) };
      } else if (band === undefined || options.band !== undefined || !reading.lightCurve)
        return { ...reading, file };
      else if (closes(band, reading)) options = { ...options, band };
      else
        return {
          ...reading,
          file,
          notes: [
            ...reading.notes,
            `It keeps its own band. To replace that, write ${flagOf('band', flags)} ${path}=${band}.`,
          ],
        };
    }
  }
  const loaded: LoadedPoints[] = [];
  for (const [i, path] of paths.entries()) loaded.push(await load(path, i));
  return loaded;
}

/** One sentence for each row that was skipped. */
export const skippedNotes = ({ format, skipped }: FluxPointsRead): string[] =>
  skipped.map(
    ({ line, reason }) =>
      `Skipped ${['FITS', 'VOTable', 'JSON', 'Excel'].includes(format) ? 'row' : 'line'} ${line}: ${reason}.`,
  );
