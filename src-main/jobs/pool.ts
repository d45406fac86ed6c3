import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import { wholeNumber } from '#core/inference/checks.ts';
import { createKernel, thisThread, type Workforce } from '#core/inference/tasks.ts';
import { ANALYSIS_LIMITS } from '#core/inference/analysis.ts';
import { type Board, briefHelpers, closeBoard, createBoard, createDesk, lead } from './shared-batch.ts';
import { type Order, startHelpers } from './threads.ts';

/** Every core, up to the number beyond which a thread costs more in memory than it gains. */
export const defaultThreads = (): number => Math.min(availableParallelism(), 16);

export interface Pool {
  readonly workforce: Workforce;
  readonly close: () => void;
}

function asHelper(helper: Worker): Worker {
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
  let open: { board: Board; ports: MessagePort[] } | undefined;
  const endTask = (): void => {
    if (open) closeBoard(open.board);
    for (const port of open?.ports ?? []) port.close();
  };
  return {
    workforce: (task, capacity, kernel = createKernel(task)) => {
      endTask();
      const { board, ports } = (open = { board: createBoard(kernel, capacity), ports: [] as MessagePort[] });
      const desks = (helpers ??= startHelpers(length).map(asHelper)).map((helper) => {
        const [desk, { port1, port2: port }] = [createDesk(kernel, capacity), new MessageChannel()];
        helper.postMessage({ task, board, desk, port } satisfies Order, [port]);
        ports.push(port1);
        return desk;
      });
      return {
        kernel,
        threads: length + 1,
        capacity,
        ...lead(kernel, board, desks),
        brief: (briefing) => {
          briefHelpers(board, ports, briefing);
          kernel.brief?.(briefing);
        },
      };
    },
    close: () => {
      endTask();
      for (const helper of helpers ?? []) void helper.terminate();
    },
  };
}
