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

/** A stopped chain has its summary so far, and a stopped sweep its counts. Stopped nested sampling has nothing. */
export type JobOutcome<K extends JobKind = JobKind> =
  { status: 'done'; result: JobResults[K] } | { status: 'stopped'; result: JobResults[K] | null };

/** A few walkers of a running chain, at some of its steps. */
export interface LiveTraces {
  /** From 0. */
  steps: number[];
  /** Each walker has a CGS value for each of those steps. */
  parameters: { address: string; log: boolean; walkers: number[][] }[];
}

export interface JobProgress {
  stage: 'fitting' | 'profiling' | 'sampling' | 'nesting' | 'weighing' | 'summarising' | 'sweeping';
  /** Evaluations, steps, points or rows. */
  done: number;
  /** It is null where the end is not known. */
  total: number | null;
  /** The lowest so far. */
  chi2?: number;
  acceptance?: number;
  /** The total is a forecast, and will change. */
  estimated?: boolean;
  /** Of this stage, once its pace is known. */
  secondsLeft?: number;
  /** The chain rests while a stand-in for its model is made. */
  learning?: boolean;
  traces?: LiveTraces;
}
