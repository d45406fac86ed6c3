import type { Model } from '#core/model/types.ts';
import { editor } from './editor.svelte.ts';
import { type Notice, notices } from './notices.svelte.ts';

interface Deed {
  readonly label: string;
  readonly undo: () => Promise<void>;
  readonly redo: () => Promise<void>;
  /** Where the editor stood when the deed was done or undone. */
  readonly model: Model;
  readonly edits: number;
}

/** One Undo for the window: the editor's steps, and between them what was done to the library. */
class UndoStack {
  #done = $state.raw<readonly Deed[]>([]);
  #undone = $state.raw<readonly Deed[]>([]);
  #queue: Promise<unknown> = Promise.resolve();
  readonly #toUndo = $derived(this.#done.slice(-1).find(({ model }) => model === editor.model));
  readonly #toRedo = $derived(
    this.#undone.slice(-1).find(({ model, edits }) => model === editor.model && edits === editor.edits),
  );
  readonly undoLabel = $derived(this.#toUndo?.label ?? editor.undoLabel);
  readonly redoLabel = $derived(this.#toRedo?.label ?? editor.redoLabel);

  /** Records what has just been done, and gives the button that undoes it from a notice. */
  push(label: string, undo: Deed['undo'], redo: Deed['redo']): Notice['action'] {
    const deed = this.#stamp({ label, undo, redo });
    this.#done = [...this.#done, deed];
    this.#undone = [];
    return { label: 'Undo', run: () => this.inTurn(() => this.#revert(deed)) };
  }

  undo(): Promise<unknown> {
    return this.inTurn(() => (this.#toUndo ? this.#revert(this.#toUndo) : editor.undo()));
  }

  redo(): Promise<unknown> {
    return this.inTurn(async () => {
      const deed = this.#toRedo;
      if (!deed) return editor.redo();
      this.#undone = this.#undone.slice(0, -1);
      await deed.redo();
      notices.dismiss('undone');
      this.#done = [...this.#done, this.#stamp(deed)];
    });
  }

  /** Runs an action once those before it have ended, so that it finds the library as they leave it. */
  inTurn(action: () => unknown): Promise<unknown> {
    return (this.#queue = this.#queue.then(() => notices.attempt(action)));
  }

  async #revert(deed: Deed): Promise<void> {
    if (!this.#done.some(({ undo }) => undo === deed.undo)) return;
    this.#done = this.#done.filter(({ undo }) => undo !== deed.undo);
    await deed.undo();
    this.#undone = [...this.#undone, this.#stamp(deed)];
    notices.show({ kind: 'info', key: 'undone', text: `Undone: ${deed.label}.` });
  }

  #stamp(deed: Pick<Deed, 'label' | 'undo' | 'redo'>): Deed {
    return { ...deed, model: editor.model, edits: editor.edits };
  }
}

export const undoStack = new UndoStack();
