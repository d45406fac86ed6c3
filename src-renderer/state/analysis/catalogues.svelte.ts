import { counted } from '#core/base/text.ts';
import { countedTwice } from '#core/tables/catalogues/overlap.ts';
import type { SourceReading } from '#core/tables/catalogues/types.ts';
import { dataSetOf, rowCount } from '#core/tables/data-set.ts';
import { call, type CatalogueEntry, type FileContent, type FoundSource } from '../../api/index.ts';
import { Latest } from '../latest.svelte.ts';
import { library } from '../library.svelte.ts';
import { messageOf, notices } from '../notices.svelte.ts';
import { preferences } from '../preferences.svelte.ts';
import { wizard } from '../wizard.svelte.ts';
import { workspace } from '../workspace.svelte.ts';
import { dataSets } from './data-sets.svelte.ts';
import { studies } from './studies.svelte.ts';

export const keyOf = ({ catalogueId, source }: FoundSource): string => `${catalogueId}:${source.row}`;
export const hasData = ({ reading }: FoundSource): boolean => rowCount(dataSetOf('', reading)) > 0;

/** Finds a source in the catalogues that the library remembers, and turns it into data sets. */
class Catalogues {
  isOpen = $state(false);
  entries = $state.raw<readonly CatalogueEntry[]>([]);
  query = $state('');
  problem = $state('');
  /** The user's own ticks, for this query. */
  #ticks = $state<Record<string, boolean>>({});
  readonly search = new Latest((query: string) => call('catalogues.search', { query }));
  readonly found: readonly FoundSource[] = $derived(this.search.answered?.answer.found ?? []);
  /** What is listed answers what is typed. */
  readonly isSettled = $derived(this.search.answered?.question === this.query);
  /** A source that is only near the one asked for is never ticked for the user. */
  readonly chosen = $derived(
    this.found.filter(
      (each) => hasData(each) && (this.#ticks[keyOf(each)] ?? (each.sure && each.by !== 'neighbour')),
    ),
  );
  readonly masked = $derived(countedTwice(this.chosen.map(({ reading }) => reading)));

  async open(): Promise<void> {
    await this.#refresh();
    [this.isOpen, this.problem] = [true, ''];
  }

  close(): void {
    [this.isOpen, this.query] = [false, ''];
    this.search.clear();
  }

  ask(query: string): void {
    [this.query, this.#ticks] = [query, {}];
    this.search.ask(query);
  }

  tick(found: FoundSource, ticked: boolean): void {
    this.#ticks[keyOf(found)] = ticked;
  }

  /** The library remembers the file, and the dialog asks which of its sources is meant. */
  async add(file: FileContent): Promise<void> {
    await call('catalogues.add', { file });
    await this.open();
  }

  async choose(): Promise<void> {
    const problems: string[] = [];
    const note = (error: unknown): [] => (problems.push(messageOf(error)), []);
    for (const file of await call('files.choose', { purpose: 'data' }).catch(note))
      await this.add(file).catch(note);
    this.problem = problems.join(' ');
  }

  async forget({ id }: CatalogueEntry): Promise<void> {
    await call('catalogues.forget', { id });
    await this.#refresh();
  }

  /** Adds what is ticked. It is filed under the open model's source, and gives a model that has none its name. */
  async accept(): Promise<void> {
    const [readings, masked] = [this.chosen.map(({ reading }) => reading), this.masked];
    this.close();
    const ids: number[] = [];
    for (const [i, reading] of readings.entries()) ids.push(await this.#addSet(reading, masked[i]));
    const { currentId } = library;
    const home = (await call('models.list', {})).find(({ id }) => id === currentId)?.source;
    const models = currentId !== null && !home ? [currentId] : [];
    const unfiled = ids.filter((id) => !dataSets.entries.find((entry) => entry.id === id)?.source);
    await call('sources.file', { source: home ?? readings[0].commonName, models, dataSets: unfiled });
    studies.showStep('data');
    if (currentId === null) workspace.libraryTab = 'data';
    const text = `Added ${readings.length === 1 ? `“${readings[0].title}”` : counted(readings.length, 'data set')}.`;
    notices.show({
      kind: 'success',
      key: 'data-read',
      text: currentId === null ? `${text} Choose a model to plot with.` : text,
    });
  }

  startNebula({ reading: { name, position, pulsar } }: FoundSource): void {
    if (!pulsar?.period_derivative) return;
    this.close();
    wizard.openWithPulsar({
      name,
      periodS: pulsar.period_s,
      periodDerivative: pulsar.period_derivative,
      distanceKpc: pulsar.distance_kpc,
      raDeg: position.ra_deg,
      decDeg: position.dec_deg,
    });
  }

  /** The same source again would count each point twice, so a set that is there is used as it is. */
  async #addSet(reading: SourceReading, maskedPoints: number[]): Promise<number> {
    const { ra_deg, dec_deg } = reading.position;
    const data = { ...dataSetOf(reading.title, reading), position: { ra_deg, dec_deg }, maskedPoints };
    const twin = dataSets.entries.find(
      (entry) =>
        entry.data.name === data.name && preferences.values.readings[entry.id]?.notes[0] === reading.notes[0],
    );
    const missing = maskedPoints.filter((row) => !twin?.data.maskedPoints.includes(row));
    if (twin && missing.length > 0)
      dataSets.edit(twin, { maskedPoints: [...twin.data.maskedPoints, ...missing] }, 'mask shared bands');
    const { id } = twin ?? (await dataSets.add(data));
    dataSets.use(id, true);
    dataSets.select(id);
    const notes = reading.notes.filter((note) => !note.includes(reading.citation)); // the set shows that itself
    preferences.set('readings', {
      ...$state.snapshot(preferences.values.readings),
      [id]: { format: reading.catalogue, notes, skipped: [] },
    });
    return id;
  }

  async #refresh(): Promise<void> {
    this.entries = await call('catalogues.list');
    this.search.ask(this.query); // with no query too, so that the catalogues are read before the first key
  }
}

export const catalogues = new Catalogues();
