import type {
  Checkpoint,
  JobOutcome,
  JobProgress,
  JobRequest,
  PosteriorResult,
  SweepRow,
} from '#core/inference/analysis.ts';
import { InputError } from '#core/base/errors.ts';
import { defaultThreads } from './pool.ts';
import { type JobMessage, type Order, startThread, STOP, UNREAD } from './threads.ts';

/** If a callback throws or rejects, the job ends and `done` rejects with that error. */
export interface JobControls {
  /** The default leaves one core for the caller. The numbers do not depend on it. */
  readonly threads?: number;
  /** Every checkpoint of an earlier run of the same posterior, in order. */
  readonly resume?: readonly Checkpoint[];
  /** The result of the same posterior. Nothing is sampled then: the job adds what the request's `derive` asks for. */
  readonly finished?: PosteriorResult;
  /** About ten times a second. */
  readonly onProgress?: (progress: JobProgress) => void;
  /** About once a second while sampling, and when that ends. */
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void;
  /** A sweep's rows, in order. While a promise from it is pending, the sweep waits. */
  readonly onRows?: (rows: SweepRow[]) => void | Promise<void>;
}

export interface Job<K extends JobRequest['kind'] = JobRequest['kind']> {
  /** It rejects with an InputError for a request that cannot be run. */
  readonly done: Promise<JobOutcome<K>>;
  readonly stop: () => void;
}

/** Runs a job on threads of its own, and leaves the calling one free. */
export function startJob<R extends JobRequest>(request: R, controls: JobControls = {}): Job<R['kind']> {
  const {
    threads = Math.max(1, defaultThreads() - 1),
    resume = [],
    finished,
    onProgress,
    onCheckpoint,
    onRows,
  } = controls;
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const leader = startThread();
  const outcome = new Promise<JobOutcome<R['kind']>>((resolve, reject) => {
    async function receive(message: JobMessage): Promise<void> {
      if ('progress' in message) onProgress?.(message.progress);
      else if ('checkpoint' in message) onCheckpoint?.(message.checkpoint);
      else if ('outcome' in message) resolve(message.outcome as JobOutcome<R['kind']>);
      else if ('refusal' in message) reject(new InputError(message.refusal.problem, message.refusal));
      else {
        await onRows?.(message.rows);
        Atomics.sub(signals, UNREAD, 1);
        Atomics.notify(signals, UNREAD);
      }
    }
    // One at a time, and none after a failure, so that rows keep their order and come before the outcome.
    let queue = Promise.resolve();
    const enqueue = (action: () => void | Promise<void>): void =>
      void (queue = queue.then(action)).catch(reject);
    leader.on('message', (message: JobMessage) => enqueue(() => receive(message)));
    leader.on('error', (error) => enqueue(() => reject(error)));
    leader.on('exit', (code) =>
      enqueue(() => reject(new Error(`The job's thread ended with code ${code}.`))),
    );
    leader.postMessage({ job: { request, threads, resume, finished, signals } } satisfies Order);
  });
  return {
    done: outcome.finally(() => void leader.terminate()),
    stop: () => void Atomics.store(signals, STOP, 1),
  };
}
