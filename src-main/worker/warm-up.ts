/** The engine is ten times slower until V8 has optimised it, which would otherwise happen during the first drag. */
import { createEvaluator } from '#core/engine/index.ts';
import { compileModel, resolveModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';

/** Leaves the cores to the first plot. */
const DELAY_MS = 300;
const ROUNDS = 200;
const BUDGET_MS = 2000;
/** A model slower than this warms the engine by itself, and repeating it would hold up the previews. */
const SLOW_MS = 150;
/** The first evaluation builds tables, with code that is not yet optimised. */
const COLD_FACTOR = 4;

const met = new Set<string>();
let latest: Model;
let timer: ReturnType<typeof setTimeout> | undefined;

/** The choices in a model that decide which code runs. */
const choicesOf = ({ zones }: Model): string[] =>
  zones.flatMap(({ kind, geometry, evolution = 'steady', emitters, fields, components }) => [
    kind,
    geometry,
    evolution,
    ...emitters.flatMap(({ type, distribution, pp_model }) => [pp_model ?? type, distribution]),
    ...fields.map(({ type, absorbs, parameters }) => `${type} ${absorbs} ${'R_Star' in parameters}`),
    ...Object.keys(components).filter((name) => components[name] !== 'off' && !name.startsWith('EC_')),
  ]);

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
  if (round === ROUNDS || spentMs > BUDGET_MS) return;
  const began = performance.now();
  rehearse(latest, round);
  const tookMs = performance.now() - began;
  if (tookMs < SLOW_MS) timer = setTimeout(repeat, 1, round + 1, spentMs + tookMs);
}

/**
 * After a model that needs code that none before it did, evaluates the last model again and again, between messages.
 * `tookMs` is how long the model has just taken.
 */
export function warmUp(model: Model, tookMs: number): void {
  if (tookMs > COLD_FACTOR * SLOW_MS) return endWarmUp();
  latest = { ...model, settings: { ...model.settings, points: 500 } };
  const known = met.size;
  for (const choice of choicesOf(model)) met.add(choice);
  if (met.size === known) return;
  endWarmUp();
  timer = setTimeout(repeat, DELAY_MS, 0, 0);
}

/** For when a real drag begins, which needs the core. */
export function endWarmUp(): void {
  clearTimeout(timer);
}
