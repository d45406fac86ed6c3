import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { fit } from '#core/inference/fit.ts';
import { CUT, fixture, FREE, REMNANT, simulate, START, TEV } from '#core/inference/testing/simulate.ts';
import { jobRequestSchema } from '#core/contract/job-schemas.ts';
import type { Checkpoint } from '#core/inference/analysis.ts';
import { InputError } from '#core/base/errors.ts';
import { posterior } from './parallel.ts';
import { startJob } from './start.ts';

const problem = { model: START, data: [simulate(REMNANT, TEV, 0.1, 1)], free: FREE };
const axis = { address: 'shell.B', from: 1e-6, to: 1e-3, count: 1e7, log: true };

test('a fit that came through the door gives on its thread what it gives here', async () => {
  const request = jobRequestSchema.parse({ kind: 'fit', ...problem });
  expect(await startJob(request).done).toEqual({ status: 'done', result: fit(problem) });
});

test('a refusal arrives as an InputError', async () => {
  const { done } = startJob({ kind: 'fit', ...problem, free: ['shell.b'] });
  await expect(done).rejects.toSatisfy((error) => error instanceof InputError && error.address === 'shell.b');
});

test('a job that is stopped at once has no result', async () => {
  const job = startJob({ kind: 'profile', ...problem, parameter: CUT });
  job.stop();
  expect(await job.done).toEqual({ status: 'stopped', result: null });
});

test('a chain says that it learns, and can be stopped then', async () => {
  const model = fixture('evolve-young-nebula');
  const request = {
    kind: 'posterior',
    model,
    data: [simulate(model, TEV, 0.05, 1)],
    free: ['z.eta_B'],
    steps: 5000,
  } as const;
  const job = startJob(request, { onProgress: ({ learning }) => learning && job.stop() });
  const { status, result } = await job.done;
  expect(status).toBe('stopped');
  expect(result!.chain.steps).toBeLessThan(400);
});

test('a posterior stops, and resumes on other threads to the same chain', async () => {
  const request = { kind: 'posterior', ...problem, walkers: 16, steps: 500_000 } as const;
  const resume: Checkpoint[] = [];
  const job = startJob(request, {
    threads: 2,
    onCheckpoint: (checkpoint) => resume.push(checkpoint),
    onProgress: ({ stage }) => stage === 'sampling' && job.stop(),
  });
  const { status, result } = await job.done;
  expect([status, resume.at(-1)!.steps]).toEqual(['stopped', result!.chain.steps]);
  const longer = { ...request, steps: result!.chain.steps + 50 };
  expect(await startJob(longer, { threads: 1, resume }).done).toEqual({
    status: 'done',
    result: posterior(longer, { threads: 1 }),
  });
});

test('a sweep waits for a slow reader, and stops with its rows in order', async () => {
  const indices: number[] = [];
  let batches = 0;
  const job = startJob(
    { kind: 'sweep', model: START, axes: [axis] },
    {
      onRows: async (rows) => {
        if (batches++ === 0) await setTimeout(500).then(job.stop);
        indices.push(...rows.map(({ index }) => index));
      },
    },
  );
  expect(await job.done).toMatchObject({ status: 'stopped', result: { rowCount: indices.length } });
  expect(indices).toEqual([...indices.keys()]);
  expect(batches).toBeLessThanOrEqual(2);
});

test('a reader that fails ends the job with its error', async () => {
  const onRows = () => Promise.reject(new Error('the disk is full'));
  await expect(startJob({ kind: 'sweep', model: START, axes: [axis] }, { onRows }).done).rejects.toThrow(
    'the disk is full',
  );
});
