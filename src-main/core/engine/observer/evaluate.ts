import { afresh, createMemory, type Memo } from '#core/base/memo.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { Result } from '#core/model/result.ts';
import { stateAt } from '#core/model/state.ts';
import { observe, type ObserveOptions } from './observe.ts';
import { meanOverPhases } from './phase-mean.ts';

export interface EvaluateOptions extends ObserveOptions {
  /** The same source at this age in seconds, past or future. */
  readonly at?: number;
  /** The mean over these phases of the orbit. It may wrap, as 0.9 to 0.45 does. A mean has no `details`. */
  readonly phases?: readonly [number, number];
}

function evaluateWith(today: ResolvedModel, options: EvaluateOptions, memo: Memo): Result {
  const { at, phases } = options;
  const resolved = stateAt(today, { at });
  const result = phases ? meanOverPhases(resolved, phases, options) : observe(resolved, options, memo);
  return at === undefined ? result : { ...result, at };
}

/** The same as `evaluate`, for a model that `compileModel` has resolved. */
export const evaluateResolved = (resolved: ResolvedModel, options: EvaluateOptions = {}): Result =>
  evaluateWith(resolved, options, afresh);

/** The same again, for the values of one compiled model in turn. It reuses each step whose inputs have not changed. */
export function createEvaluator(): typeof evaluateResolved {
  const { begin, memo } = createMemory();
  return (resolved, options = {}) => {
    begin();
    return evaluateWith(resolved, options, memo);
  };
}
