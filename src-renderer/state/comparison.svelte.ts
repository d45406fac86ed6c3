import { call, type Run, type RunSummary } from '../api/index.ts';

export const MOST_COMPARED = 8;

/** The runs that are set side by side, in the order in which they were chosen. */
class Comparison {
  ids = $state.raw<readonly number[]>([]);
  #loaded = $state.raw<readonly Run[]>([]);
  readonly full = $derived(this.ids.length >= MOST_COMPARED);

  /** Those that have arrived. Runs that share a name are told apart by their numbers. */
  readonly runs: readonly Run[] = $derived.by(() => {
    const runs = this.ids.flatMap((id) => this.#loaded.find((run) => run.id === id) ?? []);
    const shared = ({ id, name }: Run): boolean =>
      runs.some((other) => other.id !== id && other.name === name);
    return runs.map((run) => (shared(run) ? { ...run, name: `${run.name} #${run.id}` } : run));
  });

  async add(id: number): Promise<void> {
    if (this.ids.includes(id)) return;
    if (this.full) throw new Error(`At most ${MOST_COMPARED} runs can be compared at once.`);
    this.ids = [...this.ids, id];
    try {
      const run = await call('runs.get', { id });
      this.#loaded = [run, ...this.#loaded.filter((each) => this.ids.includes(each.id))];
    } catch (error) {
      this.remove(id);
      throw error;
    }
  }

  remove(id: number): void {
    this.ids = this.ids.filter((each) => each !== id);
  }

  clear(): void {
    this.ids = this.#loaded = [];
  }

  update(summary: RunSummary): void {
    this.#loaded = this.#loaded.map((run) => (run.id === summary.id ? { ...run, ...summary } : run));
  }
}

export const comparison = new Comparison();
