/** Runs jobs in the engine and keeps each step of them in the library, so that none is lost with a process. */
import type { JobOutcome, JobRequest, JobResult } from '#core/inference/analysis.ts';
import type { Analysis, Job } from '#core/contract/index.ts';
import { AppError, fromAnswer, toFailure } from '#core/contract/failure.ts';
import type { JobMessage } from '#core/contract/worker.ts';
import { InputError } from '#core/base/errors.ts';
import type { Model } from '#core/model/types.ts';
import * as store from '../store/jobs.ts';
import type { Library } from '../store/library.ts';
import { saveRun } from '../store/runs.ts';
import type { Engine } from './engine.ts';
import type { Page } from './page.ts';

/** A job fails once the engine has died under it this many times with no checkpoint between. */
const MOST_DEATHS = 4;

interface Running {
  job: Job;
  readonly request: JobRequest;
  deaths: number;
  stopping: boolean;
  /** The engine has given its outcome, and only the saving is left. */
  finishing: boolean;
}

function modelOf(request: JobRequest, result: JobResult): Model {
  if (result.kind === 'sweep') return request.model;
  return result.kind === 'profile' ? result.fit.model : result.model;
}

export class Jobs {
  readonly #library: Library;
  readonly #engine: Engine;
  readonly #page: Page;
  readonly #running = new Map<number, Running>();

  constructor(library: Library, engine: Engine, page: Page) {
    [this.#library, this.#engine, this.#page] = [library, engine, page];
    engine.on('job', (message) => this.#guard(message.jobId, (running) => this.#receive(running, message)));
    engine.on('died', () => {
      for (const id of [...this.#running.keys()]) this.#guard(id, (running) => this.#revive(running));
    });
  }

  get runningCount(): number {
    return this.#running.size;
  }

  list(): Job[] {
    return this.#library.read(store.listJobs).map((job) => this.#running.get(job.id)?.job ?? job);
  }

  start(request: JobRequest, modelId: number | null, name?: string): Job {
    return this.#launch(this.#library.write((db) => store.createJob(db, request, modelId, name)));
  }

  stop(id: number): void {
    const running = this.#running.get(id);
    if (!running) return;
    running.stopping = true;
    this.#engine.send({ type: 'stop', jobId: id });
  }

  resume(id: number, steps?: number): Job {
    if (this.#running.has(id)) throw new InputError('This job is still running');
    const job = this.#library.write((db) => {
      const request = store.getRequest(db, id);
      if (request.kind !== 'posterior') throw new InputError('Only a posterior can be resumed');
      if (steps !== undefined) store.setRequest(db, id, { ...request, steps });
      return store.setJobState(db, id, {
        ...store.getJob(db, id),
        state: 'running',
        progress: null,
        failure: null,
      });
    });
    return this.#launch(job);
  }

  /** Takes up the jobs that were running when the app last ended. Gives how many they are. */
  resumeInterrupted(): number {
    const interrupted = this.list().filter(({ id, state }) => state === 'running' && !this.#running.has(id));
    for (const job of interrupted) this.#launch(job);
    return interrupted.length;
  }

  /** Ends the engine. The library still has the jobs as running, so they go on when it is next opened. */
  suspend(): void {
    this.#running.clear();
    this.#engine.stop();
  }

  #launch(job: Job): Job {
    const request = this.#library.read((db) => store.getRequest(db, job.id));
    this.#running.set(job.id, { job, request, deaths: 0, stopping: false, finishing: false });
    this.#page.emit('job', job);
    this.#guard(job.id, (running) => this.#send(running));
    return job;
  }

  #send({ job: { id }, request }: Running): void {
    if (request.kind === 'sweep') this.#library.write((db) => store.clearSweepRows(db, id));
    const resume = this.#library.read((db) => store.getCheckpoints(db, id));
    this.#engine.send({ type: 'start', jobId: id, request, resume });
  }

  #revive(running: Running): void {
    if (running.finishing) return;
    if (running.stopping) return this.#end(running, 'stopped');
    if (++running.deaths >= MOST_DEATHS)
      throw new AppError(
        'engine',
        `The engine stopped ${MOST_DEATHS} times during this ${running.job.kind}.`,
      );
    this.#send(running);
  }

  async #receive(running: Running, message: JobMessage): Promise<void> {
    const { id } = running.job;
    switch (message.type) {
      case 'progress':
        running.job = { ...running.job, progress: message.progress };
        return this.#page.emit('job', running.job);
      case 'checkpoint':
        running.deaths = 0;
        return this.#library.write((db) => store.addCheckpoint(db, id, message.checkpoint));
      case 'rows':
        this.#library.write((db) => store.addSweepRows(db, id, message.rows));
        return this.#engine.send({ type: 'stored', jobId: id });
      case 'finished':
        running.finishing = true;
        return this.#finish(running, fromAnswer(message.answer));
    }
  }

  async #finish(running: Running, { status, result }: JobOutcome): Promise<void> {
    if (!result) return this.#end(running, status);
    const { job, request } = running;
    const model = modelOf(request, result);
    const spectrum = await this.#engine.call('engine.evaluate', { model });
    const analysis = { kind: job.kind, jobId: job.id, status, request, result } as Analysis;
    const ended = this.#library.write((db) => {
      saveRun(db, { modelId: job.modelId, name: job.name, model, result: spectrum, analysis });
      return store.setJobState(db, job.id, { ...job, state: status });
    });
    this.#running.delete(job.id);
    this.#page.emit('changed', 'runs');
    this.#page.emit('job', ended);
  }

  #end({ job }: Running, state: Job['state'], failure: Job['failure'] = null): void {
    this.#running.delete(job.id);
    this.#page.emit('job', { ...job, state, failure });
    this.#library.write((db) => store.setJobState(db, job.id, { ...job, state, failure }));
  }

  /** Whatever goes wrong in `step` ends the job, and is shown as its failure. */
  #guard(id: number, step: (running: Running) => void | Promise<void>): void {
    const running = this.#running.get(id);
    if (!running) return;
    (async () => step(running))()
      .catch((error: unknown) => {
        if (!running.finishing) {
          this.#engine.send({ type: 'stop', jobId: id });
          this.#engine.send({ type: 'stored', jobId: id });
        }
        this.#end(running, 'failed', toFailure(error));
      })
      .catch((error: unknown) => this.#page.reportError(error));
  }
}
