import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newDataSet } from '#core/tables/data-set.ts';
import { type App, expect, ROOT, test } from '../support/index.ts';
import { expectReported } from '../support/workbench.ts';
import { field, notices, setField, storedField, withPwn } from './helpers.ts';

const simulated = (extension: string) => join(ROOT, `resources/data/simulated-remnant.${extension}`);

/** Opens the simulated remnant, and gives it with its data. */
async function launchWithData(app: App) {
  await app.launch({ args: [simulated('galsed')] });
  await expect.poll(async () => (await app.call('models.list', {})).length).toBe(1);
  const { model } = await app.call('models.get', { id: 1 });
  const bytes = new Uint8Array(readFileSync(simulated('ecsv')));
  const reading = await app.call('data.read', { file: { name: 'remnant.ecsv', bytes } });
  if (reading.kind !== 'points') throw new Error(reading.cause);
  return { model, data: [newDataSet('remnant', reading.points)] };
}

const jobOf = async (app: App, id: number) => (await app.call('jobs.list')).find((job) => job.id === id)!;

async function resultOf(app: App, id: number) {
  await expect.poll(async () => (await jobOf(app, id)).state, { timeout: 90_000 }).not.toBe('running');
  const job = await jobOf(app, id);
  expect(job.failure).toBeNull();
  return (await app.call('runs.get', { id: job.runId! })).analysis!;
}

test('killed in the middle of a preview, the engine is restarted and answers it, and the edit is kept', async ({
  app,
}) => {
  await app.launch(withPwn);
  await setField(app, '3 mG');
  await expect.poll(() => storedField(app)).toBe('3 mG');
  const { model } = await app.call('models.get', { id: 1 });
  const expected = await app.call('engine.evaluate', { model });

  // Frozen, the engine cannot answer before it is killed.
  const pid = await app.enginePid();
  if (process.platform !== 'win32') process.kill(pid, 'SIGSTOP');
  const preview = app.call('engine.evaluate', { model });
  await setField(app, '4 mG');
  await app.killEngine();
  expect(await preview).toEqual(expected);
  await expect(notices(app)).toContainText('The engine stopped unexpectedly and was restarted');
  await expect(field(app)).toHaveValue(/^4\b/);
  await expect.poll(() => storedField(app)).toBe('4 mG');
});

test('the app and the command line give the same bits, so that a chain can be repeated', async ({ app }) => {
  const { model } = await launchWithData(app);
  const { sum } = await app.call('engine.evaluate', { model });
  const [command, ...words] = process.env.GALSED_EXECUTABLE
    ? ['/usr/bin/galsed']
    : ['node', join(ROOT, 'dist/galsed.js')];
  test.skip(
    command === 'node' && parseInt(process.versions.node) > 22,
    'a later Node has the powers of its system',
  );
  const printed = execFileSync(command, [...words, 'eval', simulated('galsed'), '--json'], {
    encoding: 'utf8',
  });
  expect(JSON.parse(printed).sum).toEqual(Object.values(sum));
});

test('an engine that hangs is replaced, and the preview is answered', async ({ app }) => {
  test.skip(process.platform === 'win32', 'Windows cannot freeze a process by a signal');
  await app.launch(withPwn);
  await setField(app, '3 mG');
  const pid = await app.enginePid();
  process.kill(pid, 'SIGSTOP');
  await setField(app, '2 mG');
  await expect(notices(app)).toContainText('was restarted', { timeout: 60_000 });
  await expectReported(app.page, { U_B: 2e-3 ** 2 / (8 * Math.PI) });
  expect(await app.enginePid()).not.toBe(pid);
});

test('a fit whose engine is killed ends with the same answer', async ({ app }) => {
  const request = { kind: 'fit', ...(await launchWithData(app)) } as const;
  const undisturbed = await resultOf(app, (await app.call('jobs.start', { request, modelId: 1 })).id);
  if (process.platform !== 'win32') process.kill(await app.enginePid(), 'SIGSTOP');
  const { id } = await app.call('jobs.start', { request, modelId: 1 });
  await app.killEngine();
  await expect(notices(app)).toContainText('the running job goes on');
  expect((await resultOf(app, id)).result).toEqual(undisturbed.result);
});

test('a chain goes on exactly after a killed engine, a quit, a killed app and a stop', async ({ app }) => {
  // It is far too long to end by itself.
  const request = {
    kind: 'posterior',
    ...(await launchWithData(app)),
    walkers: 16,
    steps: 300_000,
    seed: 7,
  } as const;
  const { id } = await app.call('jobs.start', { request, modelId: 1 });
  /** Waits until the database has taken a checkpoint more. */
  async function advances() {
    const stored = () =>
      app.query<{ steps: number }>('SELECT coalesce(max(steps), 0) AS steps FROM checkpoints');
    const [{ steps }] = await stored();
    await expect
      .poll(async () => (await stored())[0].steps, { timeout: 60_000, intervals: [100] })
      .toBeGreaterThan(steps);
  }
  await advances();
  await app.killEngine();
  await advances();
  await app.restart();
  await expect(notices(app)).toContainText('An unfinished job has been resumed');
  await advances();
  await app.kill();
  await app.launch();
  await advances();
  await app.call('jobs.stop', { id });
  const stopped = await resultOf(app, id);
  if (stopped.kind !== 'posterior') throw new Error(stopped.kind);
  expect(stopped.status).toBe('stopped');

  const steps = stopped.result.chain.steps + 20;
  await app.call('jobs.resume', { id, steps });
  const resumed = await resultOf(app, id);
  const fresh = await app.call('jobs.start', { request: { ...request, steps }, modelId: 1 });
  const { result } = await resultOf(app, fresh.id);
  expect(resumed).toMatchObject({ status: 'done', request: { seed: 7, steps, data: request.data } });
  const digest = ({ chain }) => Buffer.from(chain.values.buffer).toString('base64');
  expect(digest(resumed.result) === digest(result)).toBe(true);
});

test('a sweep whose engine is killed has each row once, and a bad request fails with its cause', async ({
  app,
}) => {
  const { model } = await launchWithData(app);
  const axis = { address: 'DL_cm', from: 1e21, to: 1e22, count: 3000, log: true };
  const { id } = await app.call('jobs.start', {
    request: { kind: 'sweep', model, axes: [axis] },
    modelId: 1,
  });
  const rows = (limit: number) => app.call('jobs.sweepRows', { id, offset: 0, limit });
  await expect.poll(async () => (await rows(1)).length, { intervals: [10] }).toBe(1);
  await app.killEngine();
  expect((await resultOf(app, id)).result).toMatchObject({ rowCount: 3000, failedCount: 0 });
  expect((await rows(4000)).map(({ index }) => index)).toEqual([...Array(3000).keys()]);

  const request = { kind: 'sweep', model, axes: [{ ...axis, address: 'DL' }] } as const;
  const bad = await app.call('jobs.start', { request, modelId: 1 });
  await expect
    .poll(() => jobOf(app, bad.id))
    .toMatchObject({ state: 'failed', failure: { kind: 'input', address: 'DL' } });
});

test('a chain in a version 1 library can be lengthened', async ({ app }) => {
  copyFileSync(join(ROOT, 'src-main/store/fixtures/version-1.sqlite'), app.database);
  await app.launch();
  const before = (await app.call('runs.get', { id: 4 })).analysis!;
  await app.call('jobs.resume', { id: before.jobId, steps: 30 });
  const after = await resultOf(app, before.jobId);
  const [old, lengthened] = [before, after].map(({ result }) => [...result.chain.values]);
  expect(lengthened).toHaveLength(old.length * 1.5);
  expect(lengthened.slice(0, old.length)).toEqual(old);
});
