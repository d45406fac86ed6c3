import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
import { readModel } from '#core/model/read.ts';
import { type Model, MODEL_FORMAT, MODEL_VERSION } from '#core/model/types.ts';
import { type History, record, startHistory, stepBack, stepForward } from './history.ts';
import { sharing } from './sharing.ts';

/** A row that has not changed stays the same object, so that an edit redraws only the rows that it touches. */
function keepUnchanged(rows: readonly ParameterRow[], before: readonly ParameterRow[]): ParameterRow[] {
  const same = (row: ParameterRow, old?: ParameterRow): boolean =>
    old?.parameter === row.parameter &&
    old.spec === row.spec &&
    old.address === row.address &&
    old.value === row.value &&
    old.muted === row.muted &&
    old.measure.restEnergyErg === row.measure.restEnergyErg;
  return rows.map((row, i) => (same(row, before[i]) ? before[i] : row));
}

/** One model and the edits that led to it. */
export class Editor {
  #history: History<Model>;
  readonly model: Model;
  #rows: readonly ParameterRow[] = [];
  readonly parameters: readonly ParameterRow[];
  readonly undoLabel: string | undefined;
  readonly redoLabel: string | undefined;
  /** A slider is held, so plots keep their limits. */
  dragging = $state(false);
  /** How many edits there have been. Undoing and redoing do not count. */
  edits = $state(0);

  constructor(model: Model) {
    this.#history = $state.raw(startHistory(model)); // raw: proxies break IPC and Chart.js
    this.model = $derived(this.#history.present);
    this.parameters = $derived((this.#rows = keepUnchanged(listParameters(this.model), this.#rows)));
    this.undoLabel = $derived(this.#history.past.at(-1)?.label);
    this.redoLabel = $derived(this.#history.future.at(-1)?.label);
  }

  get history(): History<Model> {
    return this.#history;
  }

  /** The model before any of the edits that can be undone. */
  get opened(): Model {
    return this.#history.past[0]?.value ?? this.model;
  }

  /** Turns to another model, with the edits that it has had. */
  load(history: History<Model>): void {
    this.#history = history;
  }

  /** `label` completes "Undo …". Edits that pass the same `gesture` are one step. */
  edit(next: Model, label: string, gesture?: symbol): void {
    const model = sharing(next, this.model);
    if (model === this.model) return;
    const history = record(this.#history, model, label, gesture);
    const back = stepBack(history);
    // A gesture that ends where it began leaves no step.
    this.#history =
      gesture && sharing(model, back.present) === back.present ? { ...back, future: [] } : history;
    this.edits++;
  }

  undo(): void {
    this.#history = stepBack(this.#history);
  }

  redo(): void {
    this.#history = stepForward(this.#history);
  }
}

/** The model in the window. */
export const editor = new Editor(
  readModel({ format: MODEL_FORMAT, version: MODEL_VERSION, zones: [{ emitters: [{}] }] }),
);
