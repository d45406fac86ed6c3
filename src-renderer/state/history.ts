/** An undo history of immutable values. */
export interface History<T> {
  readonly past: readonly Step<T>[];
  readonly present: T;
  readonly future: readonly Step<T>[];
  /** Edits that carry the same gesture, such as the moves of one drag, make one step. */
  readonly gesture?: symbol;
}

export interface Step<T> {
  readonly value: T;
  /** What the edit did, for the Undo and Redo buttons. */
  readonly label: string;
}

export const startHistory = <T>(present: T): History<T> => ({ past: [], present, future: [] });

export function record<T>(history: History<T>, present: T, label: string, gesture?: symbol): History<T> {
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past, { value: history.present, label }];
  return { past, present, future: [], gesture };
}

export function stepBack<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  const step = past.at(-1);
  if (!step) return history;
  return { past: past.slice(0, -1), present: step.value, future: [...future, { ...step, value: present }] };
}

export function stepForward<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  const step = future.at(-1);
  if (!step) return history;
  return { past: [...past, { ...step, value: present }], present: step.value, future: future.slice(0, -1) };
}
