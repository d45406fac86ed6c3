import type { Values } from '#core/model/catalogue/spec.ts';

/**
 * Gives the result of `compute`, or the one from the last evaluation if its `inputs` are the same.
 * `inputs` must hold all that the result depends on, and `compute` must not itself call this.
 */
export type Reuse = <T>(step: string, inputs: readonly unknown[], compute: () => T) => T;

export const computeAfresh: Reuse = (_step, _inputs, compute) => compute();

/** Remembers each step of the last evaluation. Call `begin` before each one. */
export function createMemory(): { begin: () => void; reuse: Reuse } {
  const steps: { step: string; inputs: readonly unknown[]; result: unknown }[] = [];
  let next = 0;
  return {
    begin: () => (next = 0),
    reuse: <T>(step: string, inputs: readonly unknown[], compute: () => T): T => {
      const last = steps[next];
      const same =
        last?.step === step &&
        last.inputs.length === inputs.length &&
        last.inputs.every((input, i) => input === inputs[i]);
      if (!same) steps[next] = { step, inputs, result: compute() };
      return steps[next++].result as T;
    },
  };
}

/** A part's values, to stand among the inputs of a step. */
export const numbersOf = (values: Values): number[] => Object.values(values);
