import type { JobKind, JobRequest } from '#core/inference/analysis.ts';
import { type Analysis, call, type Job, type Run } from '../../api/index.ts';
import { Latest } from '../latest.svelte.ts';
import { library } from '../library.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { type MainTab, workspace } from '../workspace.svelte.ts';
import { fitLayout } from './layout.svelte.ts';

export type Step = 'data' | Exclude<JobKind, 'sweep'>;
export type RunOf<Kind extends JobKind> = Run & { readonly analysis: Extract<Analysis, { kind: Kind }> };

let jobs = $state.raw<readonly Job[]>([]);

/** The job of one kind that its screen shows, and the run that it gave. */
export class Study<Kind extends JobKind> {
  readonly kind: Kind;
  /** What the user last started or opened. It holds while the same model is open. */
  #choice = $state.raw<{ modelId: number | null; jobId: number; runId?: number }>();
  readonly #chosen = $derived(this.#choice?.modelId === library.currentId ? this.#choice : undefined);
  readonly #run = new Latest((id: number) => call('runs.get', { id }));
  #starting = $state(false);

  /** By default, the open model's latest. */
  readonly job = $derived.by(() =>
    jobs.find(({ id, kind, modelId }) =>
      this.#chosen ? id === this.#chosen.jobId : kind === this.kind && modelId === library.currentId,
    ),
  );
  readonly jobId = $derived(this.#chosen?.jobId ?? this.job?.id);
  readonly running = $derived(this.#starting || this.job?.state === 'running');
  readonly #runId = $derived(this.#chosen?.runId ?? this.job?.runId ?? this.#earlierRunId());
  readonly run = $derived(
    this.#run.answered?.question === this.#runId
      ? (this.#run.answered?.answer as RunOf<Kind> | undefined)
      : undefined,
  );

  constructor(kind: Kind) {
    this.kind = kind;
  }

  /** For an effect of its screen: a chain is large, so it is read only when it is looked at. */
  load(): void {
    if (this.#runId !== undefined && this.#runId !== this.#run.answered?.question) this.#run.ask(this.#runId);
  }

  start(request: Extract<JobRequest, { kind: Kind }>): Promise<void> {
    return this.#follow(() => call('jobs.start', { request, modelId: library.currentId }));
  }

  /** With `steps`, the chain grows to that length. */
  async resume(steps?: number): Promise<void> {
    const id = this.jobId;
    if (id !== undefined) await this.#follow(() => call('jobs.resume', { id, steps }));
  }

  async stop(): Promise<void> {
    const id = this.jobId;
    if (id !== undefined) await notices.attempt(() => call('jobs.stop', { id }));
  }

  open(jobId: number, runId?: number): void {
    this.#choice = { modelId: library.currentId, jobId, runId };
  }

  /** Drops a run that is no longer in the history. */
  async recheck(): Promise<void> {
    const id = this.#run.answered?.question;
    if (id === undefined || this.#chosen?.runId !== id) return;
    await call('runs.get', { id }).catch(() => (this.#choice = undefined));
  }

  /** A chain that has been resumed keeps its last summary on the screen until it has a new one. */
  #earlierRunId(): number | undefined {
    const run = this.#run.answered?.answer;
    return run?.analysis?.jobId === this.jobId && this.job?.state !== 'done' ? run?.id : undefined;
  }

  async #follow(launch: () => Promise<Job>): Promise<void> {
    this.#starting = true;
    if (this.kind !== 'sweep') fitLayout.showPanel();
    const job = await notices.attempt(launch);
    if (job && !jobs.some(({ id }) => id === job.id)) jobs = [job, ...jobs];
    if (job) this.open(job.id);
    this.#starting = false;
  }
}

class Studies {
  readonly fit = new Study('fit');
  readonly profile = new Study('profile');
  readonly posterior = new Study('posterior');
  readonly sweep = new Study('sweep');
  step = $state<Step>('data');
  readonly running = $derived(jobs.filter(({ state }) => state === 'running'));

  runningOn(tab: MainTab): Job[] {
    return this.running.filter(({ kind }) => (kind === 'sweep' ? 'sweep' : 'fit') === tab);
  }

  showStep(step: Step | 'sweep'): void {
    workspace.tab = step === 'sweep' ? 'sweep' : 'fit';
    if (step === 'sweep') return;
    this.step = step;
    fitLayout.showPanel();
  }

  show({ kind, id }: Pick<Job, 'kind' | 'id'>, runId?: number): void {
    this[kind].open(id, runId);
    this.showStep(kind);
  }

  async refresh(): Promise<void> {
    jobs = await call('jobs.list');
    await Promise.all([this.fit, this.profile, this.posterior, this.sweep].map((study) => study.recheck()));
  }

  /** Takes in the news of a job, and tells of its end if its screen is not in view. */
  update(job: Job): void {
    jobs = [job, ...jobs.filter(({ id }) => id !== job.id)].sort((a, b) => b.id - a.id);
    const inView =
      job.kind === 'sweep' ? workspace.tab === 'sweep' : workspace.tab === 'fit' && this.step === job.kind;
    if (job.state === 'running' || (inView && this[job.kind].jobId === job.id)) return;
    notices.show({
      kind: job.state === 'failed' ? 'error' : 'success',
      text: `The ${job.kind} of “${job.modelName}” ${{ done: 'is done', stopped: 'was stopped', failed: 'failed' }[job.state]}.`,
      action: { label: 'Show', run: () => this.showWithModel(job) },
    });
  }

  async showWithModel(job: Job): Promise<void> {
    // The result can still be shown when its model has been deleted.
    if (job.modelId !== null) await library.open(job.modelId).catch(() => {});
    this.show(job);
  }
}

export const studies = new Studies();
