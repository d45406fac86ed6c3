import { SvelteMap } from 'svelte/reactivity';
import { type DataSet, dataSetOf } from '#core/tables/data-set.ts';
import type { FluxOptions, FluxPointsRead, FluxReading } from '#core/tables/flux-reading.ts';
import { counted } from '#core/base/text.ts';
import { call, type FileContent } from '../../api/index.ts';
import { library } from '../library.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { preferences } from '../preferences.svelte.ts';
import { workspace } from '../workspace.svelte.ts';
import { catalogues } from './catalogues.svelte.ts';
import { dataSets } from './data-sets.svelte.ts';
import { studies } from './studies.svelte.ts';

export interface Import {
  readonly file: FileContent;
  readonly reading: FluxReading;
  /** What the user chose, to give that reading. */
  readonly answers?: FluxOptions;
  /** The data set whose points it replaces, when a file is read again. */
  readonly replaces?: number;
}

export const stemOf = (fileName: string): string => fileName.replace(/(.)\.[a-z]\w{0,7}$/i, '$1');

/** "12 points", "10 bow-ties" or "a light curve of 160 points". */
export function rowsIn({ points, bowTies = [], lightCurve }: FluxPointsRead): string {
  const parts = [
    ...(points.length > 0
      ? [`${lightCurve ? 'a light curve of ' : ''}${counted(points.length, 'point')}`]
      : []),
    ...(bowTies.length > 0 ? [counted(bowTies.length, 'bow-tie')] : []),
  ];
  return parts.join(' and ');
}

const rowsOf = ({ points, bowTies }: DataSet): string => JSON.stringify([points, bowTies]);

const KEPT = { rows: 200, characters: 200 };

/** The file is not kept past a restart, but what was skipped and assumed in reading it is. */
function keepReading(id: number, { format, notes, skipped }: FluxPointsRead): void {
  const rows = skipped
    .slice(0, KEPT.rows)
    .map((row) => ({ ...row, text: row.text.slice(0, KEPT.characters) }));
  preferences.set('readings', {
    ...$state.snapshot(preferences.values.readings),
    [id]: { format, notes, skipped: rows, skippedCount: skipped.length },
  });
}

/** Turns files and pasted text into data sets, and keeps the questions that they raise. */
class Importer {
  /** The first is being asked. */
  questions = $state.raw<readonly Import[]>([]);
  pasting = $state(false);
  /** How each data set that was added since the app started was read. */
  readonly sources = new SvelteMap<number, Import & { reading: FluxPointsRead }>();

  /** A file that cannot be read is reported, and the others still come in. */
  async read(files: readonly FileContent[]): Promise<void> {
    for (const file of files) await notices.attempt(() => this.readOne(file));
  }

  async readOne(file: FileContent): Promise<void> {
    const reading = await call('data.read', { file });
    if (reading.kind === 'points') await this.accept({ file, reading }, stemOf(file.name));
    else if (reading.catalogue) await catalogues.add(file);
    else this.ask({ file, reading });
  }

  async choose(): Promise<void> {
    await this.read(await call('files.choose', { purpose: 'data' }));
  }

  ask(question: Import): void {
    this.questions = [...this.questions, question];
  }

  dismiss(): void {
    this.questions = this.questions.slice(1);
  }

  async accept(source: Import & { reading: FluxPointsRead }, name: string): Promise<void> {
    const { skipped } = source.reading;
    const set = dataSetOf(name, source.reading);
    const { points, bowTies, lightCurve } = set;
    const old = dataSets.entries.find(({ id }) => id === source.replaces);
    // The same file again would count each point twice.
    const twin = dataSets.entries.find(({ data }) => data.name === name && rowsOf(data) === rowsOf(set));
    if (old)
      dataSets.edit(old, { name, points, bowTies, lightCurve, maskedPoints: [] }, `read “${name}” again`);
    const { id } = old ?? twin ?? (await dataSets.add(set));
    dataSets.use(id, true);
    dataSets.select(id);
    this.sources.set(id, source);
    keepReading(id, source.reading);
    studies.showStep('data');
    if (library.currentId === null) workspace.libraryTab = 'data';
    const rest = skipped.length > 0 ? `, and skipped ${counted(skipped.length, 'row')}` : '';
    const text =
      twin && !old
        ? `“${name}” is already in the library.`
        : `Read ${rowsIn(source.reading)} into “${name}”${rest}.`;
    notices.show({
      kind: 'success',
      key: skipped.length > 0 ? `data-read-${id}` : 'data-read', // the next file must not cover the news
      text: library.currentId === null ? `${text} Choose a model to plot it with.` : text,
    });
  }
}

export const importer = new Importer();
