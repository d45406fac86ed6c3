import { expect, test } from 'vitest';
import { createKernel, type Task, thisThread } from '#core/inference/tasks.ts';
import { FREE, REMNANT, simulate, TEV } from '#core/inference/testing/simulate.ts';
import { closeBoard, createBoard, createDesk, lead } from './shared-batch.ts';
import { startThread } from './threads.ts';

const task: Task = {
  kind: 'chi2',
  options: { model: REMNANT, data: [simulate(REMNANT, TEV, 0.1)], free: FREE },
};

test("a helper's rows are the leader's to the bit, and the batches go on when it dies", async () => {
  const [kernel, capacity, count] = [createKernel(task), 16, 13];
  const [board, desk] = [createBoard(kernel, capacity), createDesk(kernel, capacity)];
  const helper = startThread();
  helper.postMessage({ task, board, desk });
  const [shared, alone] = [lead(kernel, board, [desk]), thisThread(task, capacity).run];
  const compare = (round: number) => {
    const rows = Array.from({ length: count }, (_, i) => [
      1e47 + round * 1e43,
      i === 5 ? 99 : 2 + i / 20,
      1e8,
    ]);
    const [inputs, got, wanted] = [
      Float64Array.from(rows.flat()),
      new Float64Array(count),
      new Float64Array(count),
    ];
    shared(inputs, count, got);
    alone(inputs, count, wanted);
    expect(got).toEqual(wanted);
    expect(got[5]).toBeNaN();
  };
  for (let round = 0, helped = 0; helped < 200; round++) {
    compare(round);
    if (desk.tickets.some((ticket) => ticket >= round * count)) helped++;
  }
  await helper.terminate();
  compare(0);
  closeBoard(board);
});
