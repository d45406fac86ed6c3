/** `compute`, with its last thousand results kept by key. The key must hold all that a result depends on. */
export function remembered<A, T>(
  keyOf: (argument: A) => string,
  compute: (argument: A) => T,
): (argument: A) => T {
  const known = new Map<string, T>();
  return (argument) => {
    const key = keyOf(argument);
    if (!known.has(key)) {
      if (known.size >= 1000) known.clear();
      known.set(key, compute(argument));
    }
    return known.get(key) as T;
  };
}
