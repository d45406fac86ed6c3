/** A model at another time or phase. Histories, light curves and means are loops over these, above an engine that knows one instant. */
import { YEAR_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { formatNumber } from '#core/base/units.ts';
import { checkBounds, slotIndex } from './checks.ts';
import { fail } from './json.ts';
import { Plan } from './plan.ts';
import { resolveModel } from './resolve.ts';
import type { Resolved, ResolvedModel, ResolvedZone } from './resolved.ts';
import { following } from './steps.ts';
import type { Emitter, Model, Part } from './types.ts';

export const timeText = (seconds: number, digits = 3): string =>
  seconds < 0.1 * YEAR_S
    ? `${formatNumber(seconds, digits)} s`
    : `${formatNumber(seconds / YEAR_S, digits)} yr`;

/** The same error, with the time or phase at which it arose. */
function dated(error: unknown, when: string): unknown {
  return error instanceof InputError ? new InputError(`${when}, ${error.problem}`, error) : error;
}

/** Whether a parameter or output, or anything in a part, changes with the zone's time. */
export function followsClock({ past }: ResolvedZone, address: string): boolean {
  return past !== undefined && Plan.known(past.slots).clocks.get(past.of)?.moving.has(address) === true;
}

/** The zone with one of its emitters. Its past then holds nothing that only the others depend on. */
export function narrowedTo(zone: ResolvedZone, emitter: Resolved<Emitter>): ResolvedZone {
  const { past } = zone;
  return {
    ...zone,
    emitters: [emitter],
    past: past && Plan.known(past.slots).pastOf(emitter.address, past.numbers),
  };
}

/**
 * An evolving zone at a time since its birth. A part in which nothing follows the clock is the same object as today.
 * A link that turns negative, infinite or undefined is an error with that time. The other bounds hold only for today,
 * since near its birth a zone leaves most of them.
 */
export function zoneAt(zone: ResolvedZone, timeS: number): ResolvedZone {
  const { past, address } = zone;
  const plan = past && Plan.known(past.slots);
  const clock = past && plan?.clocks.get(past.of);
  if (!past || !plan || !clock) return zone;
  const numbers = past.numbers.slice();
  numbers[clock.time] = timeS;
  const then = <T extends Part>(today: Resolved<T>): Resolved<T> =>
    clock.moving.has(today.address)
      ? { part: today.part, address: today.address, values: plan.valuesOf(today.address, numbers) }
      : today;
  try {
    for (const { target, compute } of clock.steps) {
      const [slot, value] = [plan.all[target], (numbers[target] = compute(numbers))];
      if (!(value < Infinity && value > (slot.spec.min < 0 ? -Infinity : 0))) checkBounds(slot, value);
    }
    return {
      part: zone.part,
      address,
      values: plan.valuesOf(address, numbers),
      emitters: zone.emitters.map(then),
      fields: zone.fields.map(then),
      past,
    };
  } catch (error) {
    throw dated(error, `at the time ${timeText(timeS)}`);
  }
}

/** The age by which `at` is counted: that of the first zone that evolves, or else the first finite one of an emitter. */
export function ageOf({ zones, moved }: ResolvedModel): number | undefined {
  const active = zones.filter(({ part }) => !part.muted);
  const evolving = active.find(({ past }) => past);
  if (evolving) return evolving.values.age;
  const emitters = active.flatMap((zone) => zone.emitters.filter(({ part }) => !part.muted));
  const age = emitters.map(({ values }) => values.age).find(Number.isFinite);
  return age === undefined ? undefined : age - (moved?.shiftS ?? 0);
}

export interface Instant {
  /** The age of the source, in seconds. All other ages move by as much, and each law keeps its constants. */
  readonly at?: number;
  /** The orbit's phase. */
  readonly phase?: number;
}

function shiftOf(resolved: ResolvedModel, at: number): number {
  const age =
    ageOf(resolved) ?? fail('at', 'this model has no age: no zone evolves, and no emitter has a finite age');
  if (!(at > 0 && at < Infinity)) fail('at', 'must be a finite age above 0');
  return at - age;
}

/** Ages that follow no clock by a link are moved here, so that links still read today's. */
function withOlderEmitters(plan: Plan, zone: ResolvedZone, shiftS: number): ResolvedZone {
  const times = [...plan.clocks.values()].map(({ time }) => time);
  const linked = new Set(following(plan.steps, times).map(({ target }) => plan.all[target].address));
  const emitters = zone.emitters.map((emitter) => {
    const { values, address, part } = emitter;
    if (!Number.isFinite(values.age) || linked.has(`${address}.age`)) return emitter;
    if (values.age + shiftS <= 0 && !part.muted && !zone.part.muted)
      fail(`${address}.age`, `it has not begun: it starts ${timeText(values.age)} before today`);
    return { ...emitter, values: { ...values, age: values.age + shiftS } };
  });
  return { ...zone, emitters };
}

/** The same source at another age, past or future, or at another phase of its orbit. */
export function stateAt(model: Model | ResolvedModel, instant: Instant): ResolvedModel {
  const resolved = 'slots' in model ? model : resolveModel(model);
  if (instant.at === undefined && instant.phase === undefined) return resolved;
  const { at, phase = resolved.moved?.phase } = instant;
  const shiftS = at === undefined ? (resolved.moved?.shiftS ?? 0) : shiftOf(resolved, at);
  const plan = Plan.of(resolved);
  const numbers = resolved.numbers.slice();
  const set = new Set<number>();
  if (phase !== undefined) {
    if (!resolved.orbit) fail('phase', 'this model has no orbit, so it has no phase');
    if (!Number.isFinite(phase)) fail('phase', 'must be a finite number');
    const index = slotIndex(plan.slots, 'orbit.phase');
    numbers[index] = phase;
    set.add(index);
  }
  try {
    for (const { address, values, part } of resolved.zones) {
      const time = plan.clocks.get(address)?.time;
      if (time === undefined) continue;
      if (values.age + shiftS <= 0 && !part.muted)
        fail(`${address}.age`, `this zone is not born yet: its age today is ${timeText(values.age)}`);
      numbers[time] = values.age + shiftS > 0 ? values.age + shiftS : values.age;
      set.add(time);
    }
    plan.run(
      following(plan.steps, set).filter(({ target }) => !set.has(target)),
      numbers,
    );
    const state = plan.resolved(numbers);
    const zones =
      shiftS === 0 ? state.zones : state.zones.map((zone) => withOlderEmitters(plan, zone, shiftS));
    return { ...state, zones, moved: { shiftS, phase } };
  } catch (error) {
    throw dated(
      error,
      at === undefined ? `at phase ${formatNumber(phase ?? 0)}` : `at the age ${timeText(at)}`,
    );
  }
}
