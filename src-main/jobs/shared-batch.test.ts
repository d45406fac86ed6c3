import { MessageChannel } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { createKernel, type Task, thisThread } from '#core/inference/tasks.ts';
import { POINT } from '#core/inference/sampling/walk-kernel.ts';
import { FREE, REMNANT, simulate, TEV } from '#core/inference/testing/simulate.ts';
import { briefHelpers, closeBoard, createBoard, createDesk, lead } from './shared-batch.ts';
import { startThread } from './threads.ts';

const task: Task = {
  kind: 'walk',
  options: { model: REMNANT, data: [simulate(REMNANT, TEV, 0.1)], free: FREE },
  block: 1,
};

test("a helper's rows are the leader's to the bit, however they are offered, and the batches go on when it dies", async () => {
  const [kernel, capacity, count] = [createKernel(task), 16, 13];
  const [board, desk] = [createBoard(kernel, capacity), createDesk(kernel, capacity)];
  const [helper, { port1, port2: port }] = [startThread(), new MessageChannel()];
  helper.postMessage({ task, board, desk, port }, [port]);
  const [shared, alone] = [lead(kernel, board, [desk]), thisThread(task, capacity, kernel)];
  const briefing = { work: 'score', start: [1e47, 2, 1e8], seed: 1 } as const;
  briefHelpers(board, [port1], briefing);
  alone.brief(briefing);
  const compare = (round: number) => {
    const rows = Array.from({ length: count }, (_, i) => [
      ...new Array<number>(POINT).fill(0),
      ...[Math.log(1e47 + round * 1e43), 2 + i / 20, Math.log(1e8)],
    ]);
    const inputs = Float64Array.from(rows.flat());
    const [got, wanted] = [0, 1].map(() => new Float64Array(count * kernel.outputs));
    const [offered, piece] = [round % (count + 1), 1 + (round % 5) * 3];
    shared.offer(inputs, offered);
    for (let i = 0; i < count; i += piece) {
      const rest = inputs.subarray(i * kernel.inputs);
      if (round % 3 === 0) shared.offer(rest, count - i);
      shared.run(rest, Math.min(piece, count - i), got.subarray(i * kernel.outputs));
    }
    alone.run(inputs, count, wanted);
    expect(got).toEqual(wanted);
    expect(new Set(got).size).toBe(count + 1);
  };
  for (let round = 0, helped = 0; helped < 200; round++) {
    compare(round);
    if (desk.tickets.some((ticket) => ticket >= round * count)) helped++;
  }
  await helper.terminate();
  compare(0);
  closeBoard(board);
});
