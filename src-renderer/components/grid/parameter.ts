import type { Parameter } from '#core/model/types.ts';

/** Changes one parameter, or throws an InputError. Changes that share a `gesture` are undone together. */
export type Patcher = (patch: Partial<Parameter>, label: string, gesture?: symbol) => void;

/** How many steps a key asks for: Shift makes them large, and Alt small. */
export function stepsOf(event: KeyboardEvent, keys: Readonly<Record<string, number>>): number {
  return (keys[event.key] ?? 0) * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1);
}
