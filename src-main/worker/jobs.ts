import { startJob } from '../jobs/index.ts';
import type { SweepRow } from '#core/inference/analysis.ts';
import { toAnswer } from '#core/contract/failure.ts';
import type { JobMessage, ToWorker } from '#core/contract/worker.ts';

type Send = (message: JobMessage) => void;

/** Each batch costs the app a write to disk, so rows are gathered until there are this many, or for this long. */
const BATCH = { rows: 500, ms: 250 };

const running = new Map<number, { stop(): void; waiting: (() => void)[] }>();

async function run(
  { jobId, request, resume, finished }: ToWorker & { type: 'start' },
  send: Send,
): Promise<void> {
  const waiting: (() => void)[] = [];
  let [gathered, sentAt] = [[] as SweepRow[], 0];
  const sendRows = (): Promise<void> =>
    new Promise((stored) => {
      waiting.push(stored);
      send({ type: 'rows', jobId, rows: gathered });
      [gathered, sentAt] = [[], performance.now()];
    });

  const answer = await toAnswer(() => {
    const job = startJob(request, {
      resume,
      finished,
      onProgress: (progress) => send({ type: 'progress', jobId, progress }),
      onCheckpoint: (checkpoint) => send({ type: 'checkpoint', jobId, checkpoint }),
      async onRows(rows) {
        gathered = gathered.concat(rows);
        if (gathered.length >= BATCH.rows || performance.now() - sentAt > BATCH.ms) await sendRows();
      },
    });
    running.set(jobId, { stop: () => job.stop(), waiting });
    return job.done;
  });
  if (gathered.length > 0) await sendRows();
  running.delete(jobId);
  send({ type: 'finished', jobId, answer });
}

export function handleJobMessage(message: Extract<ToWorker, { jobId: number }>, send: Send): void {
  if (message.type === 'start') void run(message, send);
  else if (message.type === 'stop') running.get(message.jobId)?.stop();
  else running.get(message.jobId)?.waiting.shift()?.();
}
