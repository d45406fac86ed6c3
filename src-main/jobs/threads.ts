import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type MessagePort, Worker } from 'node:worker_threads';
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

/** The parent's own flags, such as --input-type, are not for a thread. */
export const startThread = (): Worker => new Worker(threadFile(), { execArgv: [] });
