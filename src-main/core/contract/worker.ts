/** What passes between the app and its engine process. Both ends are ours, and the door has checked the inputs. */
import type {
  Checkpoint,
  JobOutcome,
  JobProgress,
  JobRequest,
  PosteriorResult,
  SweepRow,
} from '#core/inference/analysis.ts';
import type { engineRoutes } from './engine.ts';
import type { Answer } from './failure.ts';

export type EngineRoute = keyof typeof engineRoutes;

export type ToWorker =
  | { type: 'call'; id: number; route: EngineRoute; input: unknown }
  /** It carries one end of the page's line. */
  | { type: 'line' }
  | { type: 'start'; jobId: number; request: JobRequest; resume: Checkpoint[]; finished?: PosteriorResult }
  | { type: 'stop'; jobId: number }
  /** A batch of rows is in the database, and the sweep may send another. */
  | { type: 'stored'; jobId: number };

export type JobMessage = { jobId: number } & (
  | { type: 'progress'; progress: JobProgress }
  | { type: 'checkpoint'; checkpoint: Checkpoint }
  | { type: 'rows'; rows: SweepRow[] }
  | { type: 'finished'; answer: Answer<JobOutcome> }
);

export type FromWorker = { type: 'answer'; id: number; answer: Answer<unknown> } | JobMessage;
