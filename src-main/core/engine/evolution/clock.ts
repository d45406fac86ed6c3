/** Which stretch of a zone's past matters, and where its links may break. */
import { InputError } from '#core/base/errors.ts';
import { Plan } from '#core/model/plan.ts';
import type { ResolvedZone } from '#core/model/resolve.ts';
import { timeText, zoneAt } from '#core/model/state.ts';
import { sourcesOf, type Step } from '#core/model/steps.ts';
import type { Clock } from './timeline.ts';

/** Times at which the past is first looked at. It begins at the first of `STARTS` at which injection is slight. */
const PROBES = [0, -0.25, -0.5, -1, -2, -3, -4.5, -6, -9, -12, -16.5];
const STARTS = [-21, -32, -48, -70];
/** Shares of the greatest tL: one that may be left out, and one that is the bulk. */
const [SLIGHT, BULK] = [1e-5, 0.1];
const MOST_TURNS = 200;
/** A turn is placed to this share of the time since then. */
const HUG = 1e-11;

export type ZoneAt = (seconds: number) => ResolvedZone;

/** It keeps today and the last time. Times that are kept for a whole evaluation fill V8's old generation. */
export function rememberedTimes(zone: ResolvedZone): ZoneAt {
  let last = zone;
  return (seconds) => {
    if (seconds === zone.values.t) return zone;
    return seconds === last.values.t ? last : (last = zoneAt(zone, seconds));
  };
}

/**
 * A link or a law can break, peak or diverge only where one of its differences changes sign, or a min or max changes sides.
 * Each such time is given as two that hug it. One at which a value of the zone is infinite is an error.
 */
function turnsOf(
  { past, address, values }: ResolvedZone,
  times: readonly number[],
): Pick<Clock, 'turns' | 'joints'> {
  const plan = past && Plan.known(past.slots);
  const clock = past && plan?.clocks.get(past.of);
  if (!past || !plan || !clock) return { turns: [], joints: [] };
  const numbers = past.numbers.slice();
  const run = (steps: readonly Step[], time: number): number[] => {
    numbers[clock.time] = values.t * Math.exp(Math.min(0, time));
    for (const { target, compute } of steps) numbers[target] = compute(numbers);
    return numbers;
  };
  const refusePole = (time: number, gap: number): void => {
    const [near, far, farther] = [1, 100, 1e4].map((gaps) => {
      const before = run(clock.steps, time - gaps * gap).slice();
      return run(clock.steps, time + gaps * gap).map((after, i) => Math.max(after, before[i]));
    });
    const pole = plan.slots.find(
      ({ owner }, i) =>
        owner.split('.')[0] === address &&
        near[i] > 1.2 * far[i] &&
        far[i] > 1.2 * farther[i] &&
        farther[i] > 0,
    );
    if (pole)
      throw new InputError(`at the time ${timeText(values.t * Math.exp(time))}, the link is infinite`, {
        address: pole.address,
      });
  };

  const found: Record<'turns' | 'joints', number[]> = { turns: [], joints: [] };
  clock.steps.forEach(({ link, turns: own, gather, target }, index) => {
    if (own.length === 0) return;
    const turns = link ? found.turns : found.joints;
    const needed = sourcesOf(clock.steps, [target]);
    const before = clock.steps.slice(0, index).filter((step) => needed.has(step.target));
    const sides = times.map((time) => {
      const inputs = gather(run(before, time));
      return own.map((turn) => turn(inputs) > 0);
    });
    for (let i = 1; i < times.length; i++)
      own.forEach((turn, k) => {
        if (sides[i][k] === sides[i - 1][k] || turns.length > MOST_TURNS) return;
        let [early, late] = [times[i], times[i - 1]];
        while (late - early > HUG * (0.01 - late)) {
          const middle = (early + late) / 2;
          if (turn(gather(run(before, middle))) > 0 === sides[i][k]) early = middle;
          else late = middle;
        }
        const [time, gap] = [(early + late) / 2, 10 * HUG * (0.01 - late)];
        if (turns.some((known) => Math.abs(known - time) < 3 * gap)) return;
        if (link) refusePole(time, gap);
        turns.push(time - gap, Math.min(0, time + gap));
      });
  });
  return found;
}

/** `earliest` is the first time at which the particles are wanted. */
export function clockOf(zone: ResolvedZone, at: ZoneAt, earliest: number): Clock {
  const ageS = zone.values.t;
  let [start, bulk] = [STARTS[0] + Math.min(0, earliest + 7), earliest];
  zone.emitters.forEach(({ part, values, address }, index) => {
    if (part.muted || values.L_inj === undefined) return;
    const madeAt = (time: number): number => {
      const seconds = ageS * Math.exp(time);
      return seconds * at(seconds).emitters[index].values.L_inj;
    };
    const times = [...PROBES];
    const made = times.map(madeAt);
    for (const time of STARTS) {
      times.push(time);
      made.push(madeAt(time));
      if (made[made.length - 1] <= SLIGHT * Math.max(...made)) break;
    }
    const [most, first] = [Math.max(...made), made[made.length - 1]];
    if (first > 0.999 * made[made.length - 2] && first > SLIGHT * most)
      throw new InputError(
        'at the time 0 s, the link is infinite, and so is the energy that it injects: it must rise more slowly than 1/t toward the birth',
        { address: `${address}.L_inj` },
      );
    start = Math.min(start, times[times.length - 1]);
    if (most > 0) bulk = Math.min(bulk, times[made.findLastIndex((each) => each >= BULK * most)]);
  });
  const turns = turnsOf(zone, [...PROBES, ...STARTS.filter((time) => time > start), start]);
  return { ageS, start, bulk, ...turns, address: zone.address };
}
