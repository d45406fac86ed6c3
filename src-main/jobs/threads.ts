import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type MessagePort, Worker, workerData } from 'node:worker_threads';
import type { Task } from '#core/inference/tasks.ts';
import type {
  Checkpoint,
  JobOutcome,
  JobProgress,
  JobRequest,
  PosteriorResult,
  SweepRow,
} from '#core/inference/analysis.ts';
import type { Board, Desk } from './shared-batch.ts';

/** Places in a job's `signals`: it is to stop; and the batches of rows that its owner has yet to take. */
export const [STOP, UNREAD] = [0, 1];

export interface JobOrder {
  readonly request: JobRequest;
  readonly threads: number;
  readonly resume: readonly Checkpoint[];
  readonly finished?: PosteriorResult;
  readonly signals: Int32Array;
}

/** What a thread is sent: a whole job to lead, or a task to help with. */
export type Order = { job: JobOrder } | { task: Task; board: Board; desk: Desk; port: MessagePort };

export type JobMessage =
  | { progress: JobProgress }
  | { checkpoint: Checkpoint }
  | { rows: SweepRow[] }
  | { outcome: JobOutcome }
  | { refusal: { problem: string; address: string | undefined } };

/** In a build, the entry lies beside this chunk or above it. In the source tree, it is the TypeScript itself. */
function threadFile(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const found = ['job-thread.js', '../job-thread.js', 'thread.ts']
    .map((name) => join(here, name))
    .find(existsSync);
  if (!found) throw new Error(`job-thread.js is missing from ${here}`);
  return found;
}

/** The parent's own flags, such as --input-type, are not for a thread. It counts itself in `loaded`, if that is given. */
export const startThread = (loaded?: Int32Array): Worker =>
  new Worker(threadFile(), { execArgv: [], workerData: loaded });

const LONGEST_LOAD_MS = 60_000;

/**
 * Threads that may be ended at any moment. From the source tree it waits for them to load: Node aborts the process if
 * one is ended while it imports a CommonJS package, which a built one never does.
 */
export function startHelpers(count: number): Worker[] {
  const loaded = new Int32Array(new SharedArrayBuffer(4));
  const helpers = Array.from({ length: count }, () => startThread(loaded));
  if (threadFile().endsWith('.ts'))
    for (let seen = 0; seen < count; seen = Atomics.load(loaded, 0))
      if (Atomics.wait(loaded, 0, seen, LONGEST_LOAD_MS) === 'timed-out') break;
  return helpers;
}

/** Called on a thread, once its modules are in. */
export function sayLoaded(): void {
  if (!(workerData instanceof Int32Array)) return;
  Atomics.add(workerData, 0, 1);
  Atomics.notify(workerData, 0);
}
