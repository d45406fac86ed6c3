import type { Model } from '#core/model/types.ts';
import { call, type ModelSummary } from '../api/index.ts';
import { messageOf, notices } from './notices.svelte.ts';

const DELAY_MS = 300;
const RETRY_MS = 5000;
const NOTICE = 'autosave';

/** Writes edits to the library soon after they are made. What cannot be written is kept, and tried again. */
export class Autosave {
  status = $state<'saved' | 'saving' | 'unsaved'>('saved');
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing shows it
  readonly #pending = new Map<number, Model>();
  readonly #onsaved: (summary: ModelSummary) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #writing = Promise.resolve();
  #failing = false;

  constructor(onsaved: (summary: ModelSummary) => void) {
    this.#onsaved = onsaved;
  }

  put(id: number, model: Model): void {
    this.#pending.set(id, model);
    if (!this.#failing) this.status = 'saving';
    this.#timer ??= setTimeout(() => this.flush(), DELAY_MS);
  }

  forget(id: number): void {
    this.#pending.delete(id);
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#writing = this.#writing.then(() => this.#write()));
  }

  async #write(): Promise<void> {
    if (this.#pending.size === 0) return;
    let safe = true;
    for (const [id, model] of [...this.#pending])
      try {
        const { onDisk, ...summary } = await call('models.save', { id, model });
        safe &&= onDisk;
        if (onDisk && this.#pending.get(id) === model) this.#pending.delete(id);
        this.#onsaved(summary);
      } catch (error) {
        safe = false;
        if (!this.#failing) this.#report(model, error);
      }
    this.#failing = !safe;
    this.status = !safe ? 'unsaved' : this.#pending.size > 0 ? 'saving' : 'saved';
    if (safe) notices.dismiss(NOTICE);
    else this.#timer ??= setTimeout(() => this.flush(), RETRY_MS);
  }

  #report(model: Model, error: unknown): void {
    const run = async (): Promise<void> => {
      for (const latest of [...this.#pending.values()]) await call('export.model', { model: latest });
    };
    notices.show({
      kind: 'error',
      key: NOTICE,
      lasting: true,
      text: `“${model.name}” could not be saved. Your work is still here, and can be exported elsewhere.`,
      details: [messageOf(error)],
      action: { label: 'Export…', run: () => notices.attempt(run) },
    });
  }
}
