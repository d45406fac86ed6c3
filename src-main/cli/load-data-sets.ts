/** `--data`, with the flags that say how each file is fitted. */
import { basename, resolve } from 'node:path';
import { type DataSet, newDataSet } from '#core/tables/data-set.ts';
import { InputError, located, quoted, suggestion } from '#core/base/errors.ts';
import { inUnit, type Measure, parseQuantity } from '#core/base/units.ts';
import type { DataFlags } from './analysis-flags.ts';
import { loadFluxPoints, skippedNotes } from './load-data.ts';

/** "0.1" or "10%". */
export function readFraction(text: string): number {
  const digits = text.trim().replace(/\s*%$/, '');
  const value = Number(digits) / (text.includes('%') ? 100 : 1);
  if (digits === '' || !(value >= 0 && value < Infinity))
    throw new InputError(`${quoted(text)} must be a fraction, such as 0.1 or 10%`);
  return value;
}

const FREQUENCY: Measure = { dimension: 'frequency' };

export const readFrequency = (text: string): number => parseQuantity(text, FREQUENCY).value;

/** The ends of a range in CGS. In "2:10keV" the 2 is probably in keV, and a bare number never is, so that is refused. */
export function readEnds(from: string, to: string, measure: Measure): [number, number] {
  const [first, last] = [from, to].map((end) => parseQuantity(end, measure));
  const shared = first.value / inUnit(1, last.unit, measure);
  const gap = (value: number): number => Math.abs(Math.log(value / last.value));
  if (first.unit === '' && shared < last.value && gap(shared) < gap(first.value))
    throw new InputError(
      `give both ends of ${quoted(`${from}:${to}`)} a unit, as in ${from.trim()}${last.unit}:${to.trim()}, or give both in CGS`,
    );
  return [first.value, last.value];
}

/** "1keV:10keV", in Hz. */
export function readFrequencyRange(text: string): [number, number] {
  const ends = text.split(':');
  if (ends.length !== 2) throw new InputError(`${quoted(text)} must be FROM:TO, as in 1keV:10keV`);
  const [from, to] = readEnds(ends[0], ends[1], FREQUENCY);
  return [Math.min(from, to), Math.max(from, to)];
}

/** A bare 10 is far more likely to mean 10% than ten times the flux. */
function readErrorFraction(text: string): number {
  const fraction = readFraction(text);
  if (fraction > 1 && !text.includes('%'))
    throw new InputError(
      `is a fraction of the flux: write ${fraction}% or ${fraction / 100}, if that is what you mean`,
    );
  return fraction;
}

function readPointNumbers(text: string, { name, points }: DataSet): number[] {
  return text.split(',').map((word) => {
    if (/^\d+$/.test(word.trim()) && Number(word) >= 1 && Number(word) <= points.length)
      return Number(word) - 1;
    throw new InputError(
      `${quoted(word)} is not a point of ${name}, whose points go from 1 to ${points.length}`,
    );
  });
}

const CHANGES = {
  systematic: (text) => ({ systematic: readErrorFraction(text) }),
  assumedError: (text) => ({ assumedError: readErrorFraction(text) }),
  limitConfidence: (text) => ({ limitConfidence: readFraction(text) }),
  mask: (text, set) => ({ maskedRanges: [...set.maskedRanges, readFrequencyRange(text)] }),
  maskPoints: (text, set) => ({ maskedPoints: [...set.maskedPoints, ...readPointNumbers(text, set)] }),
} satisfies Record<string, (text: string, set: DataSet) => Partial<DataSet>>;

/** Applies [FILE=]VALUE to the sets that it names, or to all. */
function applyFlag(sets: DataSet[], key: keyof typeof CHANGES, entry: string): DataSet[] {
  const at = entry.lastIndexOf('=');
  const file = entry.slice(0, Math.max(0, at));
  const isMeant = ({ name }: DataSet): boolean =>
    at < 0 || resolve(name) === resolve(file) || basename(name) === file;
  if (sets.length === 0) throw new InputError('needs --data');
  if (!sets.some(isMeant))
    throw new InputError(
      `${quoted(file)} is not among the data; ${suggestion(
        file,
        sets.map(({ name }) => name),
      )}`,
    );
  if (key === 'maskPoints' && at < 0 && sets.length > 1)
    throw new InputError('with several files, write FILE=NUMBERS');
  return sets.map((set) => (isMeant(set) ? { ...set, ...CHANGES[key](entry.slice(at + 1), set) } : set));
}

/** A data set as JSON, which is how "Copy as command" carries one. */
async function readInline(text: string): Promise<DataSet> {
  const { dataSetSchema } = await import('#core/contract/job-schemas.ts');
  try {
    return dataSetSchema.parse({ ...newDataSet('data', []), ...JSON.parse(text) });
  } catch {
    throw new InputError('this JSON is not a data set: it may be cut off', { address: '--data' });
  }
}

const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export async function loadDataSets(flags: DataFlags): Promise<{ data: DataSet[]; notes: string[] }> {
  const { data: given = [] } = flags;
  const inline = given.filter((argument) => /^\s*\{\s*"/.test(argument));
  const paths = given.filter((argument) => !inline.includes(argument));
  const twice = paths.find((path, i) => paths.findIndex((other) => resolve(other) === resolve(path)) < i);
  if (twice !== undefined)
    throw new InputError('is given twice, so its points would count twice', { file: twice });
  const files = loadFluxPoints(paths, flags);
  let data = [
    ...files.map(({ file, points }) => newDataSet(file, points)),
    ...(await Promise.all(inline.map(readInline))),
  ];
  for (const key of Object.keys(CHANGES) as (keyof typeof CHANGES)[]) {
    // A value for one file stands above one for all, in whichever order they come.
    const entries = (flags[key] ?? []).toSorted((a, b) => Number(a.includes('=')) - Number(b.includes('=')));
    for (const entry of entries)
      data = located({ address: flagName(key) }, () => applyFlag(data, key, entry));
  }
  const notes = files.flatMap((read) =>
    [...read.notes, ...skippedNotes(read)].map((note) => `${read.file}: ${note}`),
  );
  return { data, notes };
}
