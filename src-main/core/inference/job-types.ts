/** The kinds of job, and what each reports as it runs. */
import type {
  FitRequest,
  FitResult,
  ProfileRequest,
  ProfileResult,
  SweepRequest,
  SweepResult,
} from './analysis.ts';
import type { PosteriorRequest, PosteriorResult } from './posterior-types.ts';

export type JobRequest = FitRequest | ProfileRequest | PosteriorRequest | SweepRequest;
export type JobKind = JobRequest['kind'];

export interface JobResults {
  fit: FitResult;
  profile: ProfileResult;
  posterior: PosteriorResult;
  sweep: SweepResult;
}
export type JobResult = JobResults[JobKind];

/** A stopped posterior has the summary of its chain so far, and a stopped sweep its counts. */
export type JobOutcome<K extends JobKind = JobKind> =
  { status: 'done'; result: JobResults[K] } | { status: 'stopped'; result: JobResults[K] | null };

export interface JobProgress {
  stage: 'fitting' | 'profiling' | 'sampling' | 'summarising' | 'sweeping';
  /** Evaluations, steps or rows. */
  done: number;
  /** It is null where the end is not known. */
  total: number | null;
  /** The lowest so far. */
  chi2?: number;
  acceptance?: number;
}
