/** `compute`, with its last results kept by their argument. Give it a module-level function, which can read nothing else. */
export function remembered<A extends string | number, T>(
  compute: (argument: A) => T,
  most = 1000,
): (argument: A) => T {
  const known = new Map<A, T>();
  return (argument) => {
    let result = known.get(argument);
    if (result === undefined) {
      if (known.size >= most) known.clear();
      known.set(argument, (result = compute(argument)));
    }
    return result;
  };
}
