/** Fits, profiles, posteriors and sweeps, while they run. What a job gives becomes a run. */
import { z } from 'zod';
import type { JobKind, JobProgress, JobRequest, SweepRow } from '#core/inference/analysis.ts';
import { derivationsSchema, jobRequestSchema } from './job-schemas.ts';
import type { Failure } from './failure.ts';
import { byId, idSchema, nameSchema, nothing, takes } from './route.ts';

/** A job that was running when the app or the engine died is taken up again by itself. */
export type JobState = 'running' | 'done' | 'stopped' | 'failed';

export interface Job {
  readonly id: number;
  readonly kind: JobKind;
  readonly name: string;
  readonly modelId: number | null;
  readonly modelName: string;
  readonly createdAt: number;
  readonly state: JobState;
  readonly progress: JobProgress | null;
  readonly failure: Failure | null;
  /** The run with its result, once it is done, or stopped with something to show. */
  readonly runId: number | null;
}

export const jobRoutes = {
  /** It answers at once. `job` events tell the rest, with any fault in the request. */
  'jobs.start': takes(
    z.strictObject({ request: jobRequestSchema, modelId: idSchema.nullable(), name: nameSchema.optional() }),
  ).gives<Job>(),
  'jobs.stop': takes(byId).gives<undefined>(),
  /** Goes on with a posterior that stopped or failed, or with `steps` lengthens one. It ends in a new run. */
  'jobs.resume': takes(byId.extend({ steps: z.int().positive().optional() })).gives<Job>(),
  /** Adds quantities to the posterior of the run with this id, from its samples. It answers when the new run is saved. */
  'jobs.derive': takes(byId.extend({ derive: derivationsSchema })).gives<Job>(),
  /** Those that run, and the latest 100 of the others. Newest first. */
  'jobs.list': takes(nothing).gives<Job[]>(),
  'jobs.request': takes(byId).gives<JobRequest>(),
  /** A sweep's rows in order, as far as it has come. */
  'jobs.sweepRows': takes(
    byId.extend({ offset: z.int().nonnegative(), limit: z.int().min(1).max(100_000) }),
  ).gives<SweepRow[]>(),
};
