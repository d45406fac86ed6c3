import type { JobProgress } from './analysis.ts';

/** How a job is watched. Both are called very often, so keep them cheap. */
export interface Monitor {
  readonly onProgress?: (progress: JobProgress) => void;
  readonly shouldStop?: () => boolean;
}

/** Thrown out of a job that is stopped before it has anything to show. */
export class Stopped extends Error {}

export function report({ onProgress, shouldStop }: Monitor, progress: JobProgress): void {
  if (shouldStop?.()) throw new Stopped();
  onProgress?.(progress);
}
