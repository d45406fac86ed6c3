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

/**
 * Gives `compute(...inputs)`, or its result from the last evaluation if the inputs are the same. The key is the function
 * and its arguments, so no input can be missed: a closure is a new function each time, and is never reused.
 */
export type Memo = <Inputs extends readonly unknown[], T>(
  compute: (...inputs: Inputs) => T,
  ...inputs: Inputs
) => T;

export const afresh: Memo = (compute, ...inputs) => compute(...inputs);

/** Plain objects and lists are compared by what they hold, and all else by identity, as are a model's frozen parts. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !same(a[i], b[i])) return false;
    return true;
  }
  if (a.constructor !== Object || b.constructor !== Object || Object.isFrozen(a)) return false;
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in first) if (first[key] !== second[key] && !same(first[key], second[key])) return false;
  for (const key in second) if (!(key in first)) return false;
  return true;
}

interface Calls {
  /** The evaluation in which `next` counts. */
  round: number;
  next: number;
  readonly known: { readonly inputs: readonly unknown[]; readonly result: unknown }[];
}

/** Remembers one evaluation: each function's nth call is compared with its nth call of the last. Call `begin` before each. */
export function createMemory(): { begin: () => void; memo: Memo } {
  const byFunction = new WeakMap<object, Calls>();
  let round = 0;
  const memo: Memo = (compute, ...inputs) => {
    let calls = byFunction.get(compute);
    if (!calls) byFunction.set(compute, (calls = { round, next: 0, known: [] }));
    if (calls.round !== round) [calls.round, calls.next] = [round, 0];
    const place = calls.next++;
    const last = calls.known[place];
    if (last && same(last.inputs, inputs)) return last.result as ReturnType<typeof compute>;
    const result = compute(...inputs);
    calls.known[place] = { inputs, result };
    return result;
  };
  return { begin: () => void round++, memo };
}

const RECENT_CALLS = 4;

/**
 * `compute`, with the results of its last few calls kept for any caller. Its key too is all of its arguments.
 * It is no WeakMap, whose entries would outlive every quick collection of garbage.
 */
export function shared<Inputs extends readonly unknown[], T>(
  compute: (...inputs: Inputs) => T,
): (...inputs: Inputs) => T {
  const recent: { inputs: Inputs; result: T }[] = [];
  return (...inputs) => {
    const known = recent.find((call) => call.inputs.every((input, i) => input === inputs[i]));
    if (known) return known.result;
    const result = compute(...inputs);
    if (recent.unshift({ inputs, result }) > RECENT_CALLS) recent.pop();
    return result;
  };
}
