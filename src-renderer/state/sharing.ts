const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/**
 * Plain data that equals `next`, and reuses each part of `before` that has not changed, or all of it. The page then
 * redraws only what an edit touches, and the steps of an undo history share their memory.
 */
export function sharing<T>(next: T, before: unknown): T {
  if (next === before || !isContainer(next) || !isContainer(before)) return next;
  if (Array.isArray(next) !== Array.isArray(before)) return next;
  const [keys, oldKeys] = [Object.keys(next), Object.keys(before)];
  const values = keys.map((key) => sharing(next[key], Object.hasOwn(before, key) ? before[key] : undefined));
  if (
    keys.length === oldKeys.length &&
    keys.every((key, i) => key === oldKeys[i] && values[i] === before[key])
  )
    return before as T;
  return (Array.isArray(next) ? values : Object.fromEntries(keys.map((key, i) => [key, values[i]]))) as T;
}
