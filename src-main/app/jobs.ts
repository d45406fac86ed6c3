/** Runs jobs in the engine and keeps each step of them in the library, so that none is lost with a process. */
import type {
  Derivation,
  JobOutcome,
  JobRequest,
  JobResult,
  PosteriorResult,
} from '#core/inference/analysis.ts';
import type { Analysis, Job } from '#core/contract/index.ts';
import { AppError, fromAnswer, toFailure } from '#core/contract/failure.ts';
import type { JobMessage } from '#core/contract/worker.ts';
import { InputError } from '#core/base/errors.ts';
import type { Model } from '#core/model/types.ts';
import * as store from '../store/jobs.ts';
import type { Library } from '../store/library.ts';
import { getRun, saveRun } from '../store/runs.ts';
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
  /** It only adds derived quantities to this run. The library's job keeps its state, whatever happens. */
  readonly deriving?: {
    readonly finished: PosteriorResult;
    readonly status: JobOutcome['status'];
    readonly resolve: (job: Job) => void;
    readonly reject: (error: unknown) => void;
  };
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
      if (steps !== undefined && request.method === 'nested')
        throw new InputError('Nested sampling has no steps to lengthen');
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

  /** Ends in a new run: the same posterior, with these quantities. It rejects if one has no meaning. */
  derive(runId: number, derivations: readonly Derivation[]): Promise<Job> {
    const { analysis } = this.#library.read((db) => getRun(db, runId));
    if (analysis?.kind !== 'posterior') throw new InputError('Only a posterior has samples to derive from');
    const { jobId: id, result: finished, status } = analysis;
    if (this.#running.has(id)) throw new InputError('This job is still running');
    const request = { ...analysis.request, derive: [...(analysis.request.derive ?? []), ...derivations] };
    const job: Job = {
      ...this.#library.read((db) => store.getJob(db, id)),
      state: 'running',
      progress: null,
    };
    return new Promise((resolve, reject) =>
      this.#launch(job, request, { finished, status, resolve, reject }),
    );
  }

  /** Takes up the jobs that were running when the app last ended. Gives how many they are. */
  resumeInterrupted(): number {
    const interrupted = this.list().filter(({ id, state }) => state === 'running' && !this.#running.has(id));
    for (const job of interrupted) this.#launch(job);
    return interrupted.length;
  }

  /** Ends the engine. The library still has the jobs as running, so they go on when it is next opened. */
  suspend(): void {
    for (const { deriving, job } of this.#running.values()) deriving?.resolve(job);
    this.#running.clear();
    this.#engine.stop();
  }

  #launch(
    job: Job,
    request = this.#library.read((db) => store.getRequest(db, job.id)),
    deriving?: Running['deriving'],
  ): Job {
    this.#running.set(job.id, { job, request, deaths: 0, stopping: false, finishing: false, deriving });
    this.#page.emit('job', job);
    this.#guard(job.id, (running) => this.#send(running));
    return job;
  }

  #send({ job: { id }, request, deriving }: Running): void {
    if (deriving)
      return this.#engine.send({
        type: 'start',
        jobId: id,
        request,
        resume: [],
        finished: deriving.finished,
      });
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
    const { job, request, deriving } = running;
    const model = modelOf(request, result);
    const spectrum = await this.#engine.call('engine.evaluate', { model });
    const analysis = {
      kind: job.kind,
      jobId: job.id,
      status: deriving?.status ?? status,
      request,
      result,
    } as Analysis;
    const ended = this.#library.write((db) => {
      saveRun(db, { modelId: job.modelId, name: job.name, model, result: spectrum, analysis });
      if (!deriving || request.kind !== 'posterior')
        return store.setJobState(db, job.id, { ...job, state: status });
      store.setRequest(db, job.id, { ...store.getRequest(db, job.id), derive: request.derive } as JobRequest);
      return store.getJob(db, job.id);
    });
    this.#running.delete(job.id);
    this.#page.emit('changed', 'runs');
    this.#page.emit('job', ended);
    deriving?.resolve(ended);
  }

  #end({ job, deriving }: Running, state: Job['state'], error?: unknown): void {
    this.#running.delete(job.id);
    if (deriving) {
      if (state === 'failed') deriving.reject(error);
      const stored = this.#library.read((db) => store.getJob(db, job.id));
      this.#page.emit('job', stored);
      return deriving.resolve(stored);
    }
    const failure = state === 'failed' ? toFailure(error) : null;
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
        this.#end(running, 'failed', error);
      })
      .catch((error: unknown) => this.#page.reportError(error));
  }
}
