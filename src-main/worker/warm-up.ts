/** The engine is ten times slower until V8 has optimised it, which would otherwise happen during the first drag. */
import { createEvaluator } from '../engine/index.ts';
import { compileModel, resolveModel } from '../shared/model/resolve.ts';
import type { Model } from '../shared/model/types.ts';

/** Leaves the cores to the first plot. */
const DELAY_MS = 300;
const ROUNDS = 200;
const BUDGET_MS = 2000;
/** A model slower than this warms the engine by itself, and repeating it would hold up the previews. */
const SLOW_MS = 150;

let latest: Model | undefined;
let ended = false;

/** Moves one parameter, as a drag would. V8 throws its work away at each branch that it has not seen taken. */
function rehearse(model: Model, round: number): void {
  const { slots, numbers } = resolveModel(model);
  const index = round % slots.length;
  const factor = (slots[index].spec.scale === 'log' ? 100 : 1.3) ** Math.sin(round);
  try {
    createEvaluator()(compileModel(model, [slots[index].address])([numbers[index] * factor]));
  } catch {
    // Nobody asked for this value, and the model may well refuse it.
  }
}

function repeat(round: number, spentMs: number): void {
  if (!latest || ended || round === ROUNDS || spentMs > BUDGET_MS) return;
  const began = performance.now();
  rehearse(latest, round);
  const tookMs = performance.now() - began;
  if (tookMs < SLOW_MS) setTimeout(repeat, 1, round + 1, spentMs + tookMs);
}

/** Once in the life of the process, evaluates again and again, between messages, the last model that it computed. */
export function warmUp(model: Model): void {
  if (!latest) setTimeout(repeat, DELAY_MS, 0, 0);
  latest = { ...model, settings: { ...model.settings, points: 500 } };
}

/** For when a real drag begins, which needs the core. */
export function endWarmUp(): void {
  ended = true;
}
