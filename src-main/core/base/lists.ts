/**
 * `map` and `filter` for the paths that a chain takes at every step. V8's own give one kind of array at first, another
 * once their caller is optimised, and a third if it is empty. At each new kind, every thread compiles all its readers
 * again. These always give one kind. Numbers have their own two, or they would be boxed as objects are.
 */
export function mapped<T, U extends object>(items: readonly T[], change: (item: T, index: number) => U): U[] {
  const all: U[] = [];
  for (let i = 0; i < items.length; i++) all.push(change(items[i], i));
  return all;
}

export function filtered<T extends object>(items: readonly T[], keep: (item: T) => boolean): T[] {
  const kept: T[] = [];
  for (let i = 0; i < items.length; i++) if (keep(items[i])) kept.push(items[i]);
  return kept;
}

/** As `flatMap`, which V8 never inlines. */
export function flatMapped<T, U>(
  items: readonly T[],
  change: (item: T, index: number) => U | readonly U[],
): U[] {
  const all: U[] = [];
  for (let i = 0; i < items.length; i++) {
    const made = change(items[i], i);
    if (!Array.isArray(made)) all.push(made as U);
    else for (let k = 0; k < made.length; k++) all.push(made[k] as U);
  }
  return all;
}

export function mappedNumbers(values: readonly number[], change: (value: number) => number): number[] {
  const all: number[] = [];
  for (let i = 0; i < values.length; i++) all.push(change(values[i]));
  return all;
}

export function filteredNumbers(values: readonly number[], keep: (value: number) => boolean): number[] {
  const kept: number[] = [];
  for (let i = 0; i < values.length; i++) if (keep(values[i])) kept.push(values[i]);
  return kept;
}
