/** The engine is ten times slower until V8 has optimised it, which would otherwise happen during the first drag. */
import { createEvaluator } from '../engine/index.ts';
import { resolveModel } from '../shared/model/resolve.ts';
import type { Model } from '../shared/model/types.ts';

/** Leaves the cores to the first plot. */
const DELAY_MS = 300;
const ROUNDS = 150;
/** A model slower than this warms the engine by itself, and repeating it would hold up the previews. */
const SLOW_MS = 30;

let latest: Model | undefined;

function repeat(rounds: number): void {
  if (!latest || rounds === 0) return;
  const began = performance.now();
  createEvaluator()(resolveModel(latest));
  if (performance.now() - began < SLOW_MS) setTimeout(repeat, 1, rounds - 1);
}

/** Once in the life of the process, evaluates again and again, between messages, the last model that it computed. */
export function warmUp(model: Model): void {
  if (!latest) setTimeout(repeat, DELAY_MS, ROUNDS);
  latest = { ...model, settings: { ...model.settings, points: 500 } };
}
