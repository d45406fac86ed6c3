/** `--data`, with the flags that say how each file is fitted. */
import { basename, resolve } from 'node:path';
import { InputError, located, quoted, suggestion } from '#core/base/errors.ts';
import {
  type DataSet,
  dataSetOf,
  NEUTRINO_FLAVOURS,
  newDataSet,
  type OwnValue,
  rowCount,
} from '#core/tables/data-set.ts';
import type { DataFlags } from './analysis-flags.ts';
import {
  readChoice,
  readDates,
  readErrorFraction,
  readFraction,
  readFrequencyRange,
  readNumber,
  readPhases,
  readYes,
} from './flag-values.ts';
import { loadFluxPoints, skippedNotes } from './load-data.ts';
import { typedBowTies } from './typed-bow-ties.ts';

export { readEnds, readFraction, readFrequency, readFrequencyRange } from './flag-values.ts';

function readPointNumbers(text: string, set: DataSet): number[] {
  const [{ name }, count] = [set, rowCount(set)];
  return text.split(',').map((word) => {
    if (/^\d+$/.test(word.trim()) && Number(word) >= 1 && Number(word) <= count) return Number(word) - 1;
    throw new InputError(`${quoted(word)} is not a point of ${name}, whose points go from 1 to ${count}`);
  });
}

/** ADDRESS, which is fitted, or ADDRESS:VALUE, which is fixed. */
function withOwn({ own = [] }: DataSet, text: string): OwnValue[] {
  const added = text.split(',').map((entry): OwnValue => {
    const [address, value] = entry.split(/:(.*)/s, 2).map((part) => part.trim());
    return value === undefined ? { address } : { address, value, frozen: true };
  });
  return [...own.filter(({ address }) => !added.some((each) => each.address === address)), ...added];
}

const CHANGES = {
  systematic: (text) => ({ systematic: readErrorFraction(text) }),
  scatter: (text) => ({ systematic: readErrorFraction(text) }),
  assumedError: (text) => ({ assumedError: readErrorFraction(text) }),
  limitConfidence: (text) => ({ limitConfidence: readFraction(text) }),
  mask: (text, set) => ({ maskedRanges: [...set.maskedRanges, readFrequencyRange(text)] }),
  maskPoints: (text, set) => ({ maskedPoints: [...set.maskedPoints, ...readPointNumbers(text, set)] }),
  fluxScale: (text) => ({ fluxScale: readErrorFraction(text) }),
  energyScale: (text) => ({ energyScale: readErrorFraction(text) }),
  fileSystematics: (text) => ({ fileSystematics: readYes(text) }),
  likelihoodProfiles: (text) => ({ ignoreProfiles: !readYes(text) }),
  corrected: (text) => ({ corrected: readYes(text) }),
  sees: (text) => ({ sees: text.split(',').map((name) => name.trim()) }),
  own: (text, set) => ({ own: withOwn(set, text) }),
  state: (text) => ({ state: text.trim() }),
  neutrinos: (text) => ({ neutrinos: readChoice(text, NEUTRINO_FLAVOURS) }),
  phase: (text) => ({ phases: readPhases(text) }),
  dates: (text) => ({ dates: readDates(text), phases: undefined }),
  phaseBins: (text) => ({ phaseBins: readNumber(text) }),
  binDays: (text) => ({ binDays: readNumber(text), phaseBins: undefined }),
} satisfies Record<string, (text: string, set: DataSet) => Partial<DataSet>>;

export type SetFlag = keyof typeof CHANGES;

/** The flags that are for light curves alone, or for all but them. */
const FOR_LIGHT_CURVES: Partial<Record<SetFlag, boolean>> = {
  phase: false,
  dates: false,
  phaseBins: true,
  binDays: true,
};

const isFile = ({ name }: DataSet, file: string): boolean =>
  resolve(name) === resolve(file) || basename(name) === file;

/** Applies each FILE=NAME. A name may hold an equals sign, and so may a file's. */
function withNames(sets: readonly DataSet[], entries: readonly string[]): DataSet[] {
  const names = new Map<DataSet, string>();
  for (const entry of entries) {
    const cuts = [...entry.matchAll(/=/g)].map(({ index }) => index);
    const at = cuts.find((cut) => sets.some((set) => isFile(set, entry.slice(0, cut))));
    if (at === undefined || entry.slice(at + 1).trim() === '')
      throw new InputError(`${quoted(entry)} must be FILE=NAME, with a file that is among the data`);
    for (const set of sets) if (isFile(set, entry.slice(0, at))) names.set(set, entry.slice(at + 1));
  }
  return sets.map((set) => ({ ...set, name: names.get(set) ?? set.name }));
}

/** Applies [FILE=]VALUE to the sets that it names, or to all. */
function applyFlag(sets: DataSet[], key: SetFlag, entry: string): DataSet[] {
  const at = entry.lastIndexOf('=');
  const file = entry.slice(0, Math.max(0, at));
  const isMeant = (set: DataSet): boolean => at < 0 || isFile(set, file);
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
  const only = FOR_LIGHT_CURVES[key];
  const applies = (set: DataSet): boolean =>
    isMeant(set) && (only === undefined || only === !!set.lightCurve);
  if (!sets.some(applies))
    throw new InputError(
      only
        ? 'is for light curves, and names none'
        : 'is not for a light curve, whose rows have their own times',
    );
  return sets.map((set) => (applies(set) ? { ...set, ...CHANGES[key](entry.slice(at + 1), set) } : set));
}

/** Data sets as JSON, which is how "Copy as command" carries them. One that `continues` adds rows to the one before. */
async function readInline(texts: readonly string[]): Promise<DataSet[]> {
  if (texts.length === 0) return [];
  const { dataSetSchema } = await import('#core/contract/data-set-schema.ts');
  const sets: DataSet[] = [];
  try {
    for (const text of texts) {
      const { continues, ...keys } = JSON.parse(text) as Partial<DataSet> & { continues?: boolean };
      const set = dataSetSchema.parse({ ...newDataSet('data', []), ...keys });
      const earlier = continues ? sets.pop() : undefined;
      sets.push(earlier ? { ...earlier, points: [...earlier.points, ...set.points] } : set);
    }
  } catch {
    throw new InputError('this JSON is not a data set: it may be cut off', { address: '--data' });
  }
  return sets;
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
  const files = await loadFluxPoints(paths, flags);
  let data = [
    ...files.map((read) => dataSetOf(read.file, read)),
    ...(await readInline(inline)),
    ...located({ address: '--bow-tie' }, () => typedBowTies(flags.bowTie ?? [])),
  ];
  // A value for one file stands above one for all, in whichever order they come.
  for (const forOne of [false, true])
    for (const key of Object.keys(CHANGES) as SetFlag[]) {
      const entries = (flags[key] ?? []).filter((entry) => entry.includes('=') === forOne);
      for (const entry of entries)
        data = located({ address: flagName(key) }, () => applyFlag(data, key, entry));
    }
  const notes = files.flatMap((read) =>
    [...read.notes, ...skippedNotes(read)].map((note) => `${read.file}: ${note}`),
  );
  return { data: located({ address: '--data-name' }, () => withNames(data, flags.dataName ?? [])), notes };
}
