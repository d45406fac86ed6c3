import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { wholeNumber } from '#core/inference/checks.ts';
import { createKernel, thisThread, type Workforce } from '#core/inference/tasks.ts';
import { ANALYSIS_LIMITS } from '#core/inference/analysis.ts';
import { type Board, closeBoard, createBoard, createDesk, lead } from './shared-batch.ts';
import { type Order, startThread } from './threads.ts';

/** Every core, up to the number beyond which a thread costs more in memory than it gains. */
export const defaultThreads = (): number => Math.min(availableParallelism(), 16);

export interface Pool {
  readonly workforce: Workforce;
  readonly close: () => void;
}

function startHelper(): Worker {
  const helper = startThread();
  // Its rows fall to the leader, which then meets any fault in them itself.
  helper.on('error', ({ message }: Error) => process.emitWarning(`A helper thread ended: ${message}`));
  helper.unref();
  return helper;
}

/** `threads` counts the calling one, which leads. The helpers start with the first task. */
export function createPool(threads: number, mostUseful = Infinity): Pool {
  wholeNumber(threads, 'the number of threads', 1, ANALYSIS_LIMITS.threads);
  // Each thread compiles the engine for itself, so more of them than cores would only slow the job.
  const length = Math.min(threads, availableParallelism(), mostUseful) - 1;
  if (!(length >= 1)) return { workforce: thisThread, close: () => {} };
  let helpers: Worker[] | undefined;
  let board: Board | undefined;
  return {
    workforce: (task, capacity) => {
      const kernel = createKernel(task);
      if (board) closeBoard(board);
      const current = (board = createBoard(kernel, capacity));
      const desks = (helpers ??= Array.from({ length }, startHelper)).map((helper) => {
        const desk = createDesk(kernel, capacity);
        helper.postMessage({ task, board: current, desk } satisfies Order);
        return desk;
      });
      return { kernel, run: lead(kernel, current, desks) };
    },
    close: () => {
      if (board) closeBoard(board);
      for (const helper of helpers ?? []) void helper.terminate();
    },
  };
}
