/**
 * A checkpoint's bytes are little-endian doubles: the format's version, the two halves of the chain's key, its first
 * step and the step after its last; then the coordinates of those steps, and then their χ².
 */
import type { Checkpoint } from './analysis.ts';
import { InputError } from '#core/base/errors.ts';
import { grouped } from '#core/base/text.ts';
import type { Trace } from './sampler.ts';

const FORMAT = 1;
const HEADER = 5;

const identity = (key: string): number[] => [
  FORMAT,
  parseInt(key.slice(0, 8), 16),
  parseInt(key.slice(8), 16),
];
const sizeOf = ({ points, chi2 }: Trace): number => points.length / chi2.length;

/** The steps from `first` on. `key` is the fingerprint of all that decides the chain. */
export function writeCheckpoint(trace: Trace, key: string, first: number, sequence: number): Checkpoint {
  const { walkers, steps, points, chi2 } = trace;
  const [from, to, size] = [first * walkers, steps * walkers, sizeOf(trace)];
  const numbers = new Float64Array(HEADER + (to - from) * (size + 1));
  numbers.set([...identity(key), first, steps]);
  numbers.set(points.subarray(from * size, to * size), HEADER);
  numbers.set(chi2.subarray(from, to), HEADER + (to - from) * size);
  return { sequence, steps, bytes: new Uint8Array(numbers.buffer) };
}

/** Fills an empty trace. */
export function restoreCheckpoints(trace: Trace, key: string, checkpoints: readonly Checkpoint[]): void {
  const { walkers, points, chi2 } = trace;
  const size = sizeOf(trace);
  const refuse = (problem: string): never => {
    throw new InputError(`the saved chain cannot be resumed: ${problem}`);
  };
  const saved = checkpoints.at(-1)?.steps ?? 0;
  for (const { bytes } of checkpoints) {
    if (bytes.length % 8 !== 0 || bytes.length < HEADER * 8) refuse('it is damaged');
    const numbers = new Float64Array(new Uint8Array(bytes).buffer); // a copy, which is aligned
    if (identity(key).some((part, i) => part !== numbers[i]))
      refuse('it was made with another model, data, free parameters, walkers, seed or version of GalSED');
    if (saved * walkers > chi2.length)
      refuse(`it has ${grouped(saved)} steps already, so ask for at least as many`);
    const [first, end] = numbers.subarray(HEADER - 2);
    const rows = (end - first) * walkers;
    if (first !== trace.steps) refuse('a part of it is missing');
    if (end > saved || numbers.length !== HEADER + rows * (size + 1) || !numbers.every(Number.isFinite))
      refuse('it is damaged');
    points.set(numbers.subarray(HEADER, HEADER + rows * size), first * walkers * size);
    chi2.set(numbers.subarray(HEADER + rows * size), first * walkers);
    trace.steps = end;
  }
}
