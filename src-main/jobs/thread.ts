/** What every worker thread runs. A build starts it from job-thread.js. */
import { parentPort } from 'node:worker_threads';
import { fit } from '#core/inference/fit.ts';
import { type Monitor, Stopped } from '#core/inference/monitor.ts';
import { profile } from '#core/inference/profile.ts';
import { emptySweep, sweepRange } from '#core/inference/sweep.ts';
import { createKernel } from '#core/inference/tasks.ts';
import type { JobOutcome, SweepRequest } from '#core/inference/analysis.ts';
import { InputError } from '#core/base/errors.ts';
import { derive, posterior, sweepInBatches } from './parallel.ts';
import { help, isClosed } from './shared-batch.ts';
import { type JobMessage, type JobOrder, type Order, sayLoaded, STOP, UNREAD } from './threads.ts';

const PROGRESS_MS = 100;
const MOST_UNREAD = 2;

const post = (message: JobMessage): void => parentPort?.postMessage(message);

function monitorOf({ signals }: JobOrder): Required<Monitor> {
  let [postedAt, stage] = [-Infinity, ''];
  return {
    shouldStop: () => Atomics.load(signals, STOP) === 1,
    onProgress: (progress) => {
      const now = performance.now();
      const isNews = progress.stage !== stage || progress.done === progress.total || progress.learning;
      if (now - postedAt < PROGRESS_MS && !isNews) return;
      [postedAt, stage] = [now, progress.stage];
      post({ progress });
    },
  };
}

function runSweep(
  request: SweepRequest,
  { threads, signals }: JobOrder,
  monitor: Required<Monitor>,
): JobOutcome {
  const [first, end] = sweepRange(request);
  const result = emptySweep();
  for (const rows of sweepInBatches(request, result, threads)) {
    Atomics.add(signals, UNREAD, 1);
    post({ rows });
    monitor.onProgress({ stage: 'sweeping', done: result.rowCount, total: end - first });
    while (Atomics.load(signals, UNREAD) >= MOST_UNREAD && !monitor.shouldStop())
      Atomics.wait(signals, UNREAD, MOST_UNREAD, PROGRESS_MS);
    if (monitor.shouldStop()) break;
  }
  return { status: result.rowCount === end - first ? 'done' : 'stopped', result };
}

function runJob(job: JobOrder): JobOutcome {
  const { request, threads, resume, finished } = job;
  const monitor = monitorOf(job);
  if (request.kind === 'fit') return { status: 'done', result: fit(request, monitor) };
  if (request.kind === 'profile') return { status: 'done', result: profile(request, monitor) };
  if (request.kind === 'sweep') return runSweep(request, job, monitor);
  const result = finished
    ? derive(finished, request.derive ?? [], { ...monitor, threads })
    : posterior(request, {
        ...monitor,
        threads,
        resume,
        onCheckpoint: (checkpoint) => post({ checkpoint }),
      });
  return { status: result.stopped ? 'stopped' : 'done', result };
}

sayLoaded();
parentPort?.on('message', (order: Order) => {
  if ('task' in order) {
    const { task, board, desk, port } = order;
    if (!isClosed(board)) help(createKernel(task), board, desk, port);
    return port.close();
  }
  try {
    post({ outcome: runJob(order.job) });
  } catch (error) {
    if (error instanceof Stopped) post({ outcome: { status: 'stopped', result: null } });
    else if (error instanceof InputError)
      post({ refusal: { problem: error.problem, address: error.address } });
    else throw error;
  }
});
