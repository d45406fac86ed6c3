/**
 * A checkpoint's bytes are little-endian doubles: the format's version, the two halves of the run's key, its first
 * step and the step after its last; then the rows of those steps, and then their χ². The formats differ in their keys.
 */
import { InputError } from '#core/base/errors.ts';
import { grouped } from '#core/base/text.ts';
import type { Checkpoint } from '../posterior-types.ts';
import { makeRoom, type Trace } from './trace.ts';

const FORMAT = 2;
const HEADER = 5;
const EVERY_MS = 1000;

const halvesOf = (key: string): number[] => [parseInt(key.slice(0, 8), 16), parseInt(key.slice(8), 16)];

/** The steps from `first` on. */
function writeCheckpoint(trace: Trace, key: string, first: number, sequence: number): Checkpoint {
  const { walkers, steps, points, chi2, size } = trace;
  const [from, to] = [first * walkers, steps * walkers];
  const numbers = new Float64Array(HEADER + (to - from) * (size + 1));
  numbers.set([FORMAT, ...halvesOf(key), first, steps]);
  numbers.set(points.subarray(from * size, to * size), HEADER);
  numbers.set(chi2.subarray(from, to), HEADER + (to - from) * size);
  return { sequence, steps, bytes: new Uint8Array(numbers.buffer) };
}

/** Saves the steps that a trace gains from now on: `often` about once a second, and `now` at once. */
export function createSaver(
  trace: Trace,
  key: string,
  sequence: number,
  onCheckpoint?: (checkpoint: Checkpoint) => void,
): Record<'often' | 'now', () => void> {
  let [saved, savedAt] = [trace.steps, -Infinity];
  const now = (): void => {
    if (trace.steps > saved) onCheckpoint?.(writeCheckpoint(trace, key, saved, sequence++));
    [saved, savedAt] = [trace.steps, Date.now()];
  };
  return { now, often: () => (Date.now() - savedAt >= EVERY_MS ? now() : undefined) };
}

/** Fills an empty trace, of at most `mostSteps`. Gives how many of its steps were saved in format 1. */
export function restoreCheckpoints(
  trace: Trace,
  keyOf: (format: number) => string | undefined,
  checkpoints: readonly Checkpoint[],
  mostSteps: number,
): number {
  const { walkers, size } = trace;
  const refuse = (problem: string): never => {
    throw new InputError(`the saved chain cannot be resumed: ${problem}`);
  };
  const saved = checkpoints.at(-1)?.steps ?? 0;
  const keys = new Map<number, string | undefined>();
  let oldSteps = 0;
  for (const { bytes } of checkpoints) {
    if (bytes.length % 8 !== 0 || bytes.length < HEADER * 8) refuse('it is damaged');
    const numbers = new Float64Array(new Uint8Array(bytes).buffer); // a copy, which is aligned
    const [format, , , first, end] = numbers;
    if (!keys.has(format)) keys.set(format, keyOf(format));
    if (halvesOf(keys.get(format) ?? '').some((half, i) => half !== numbers[1 + i]))
      refuse(
        'it was made with another model, data, free parameters, sampler, walkers, seed or version of GalSED',
      );
    if (saved > mostSteps) refuse(`it has ${grouped(saved)} steps already, so ask for at least as many`);
    const rows = (end - first) * walkers;
    if (first !== trace.steps) refuse('a part of it is missing');
    const [points, chi2] = [
      numbers.subarray(HEADER, HEADER + rows * size),
      numbers.subarray(HEADER + rows * size),
    ];
    const sound = points.every(Number.isFinite) && !chi2.some(Number.isNaN);
    if (!Number.isInteger(end) || end > saved || numbers.length !== HEADER + rows * (size + 1) || !sound)
      refuse('it is damaged');
    makeRoom(trace, end);
    trace.points.set(points, first * walkers * size);
    trace.chi2.set(chi2, first * walkers);
    trace.steps = end;
    if (format < FORMAT) oldSteps = end;
  }
  return oldSteps;
}
