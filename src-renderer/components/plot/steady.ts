/**
 * While `hold` is set and `key` stays the same as JSON, gives the very value that it gave before. What reads it then
 * need not run again at each step of a drag.
 */
export function steady<T>(): (hold: boolean, key: unknown, compute: () => T) => T {
  let last: { key: string; value: T } | undefined;
  return (hold, key, compute) => {
    const text = JSON.stringify(key);
    if (!hold || last?.key !== text) last = { key: text, value: compute() };
    return last.value;
  };
}
