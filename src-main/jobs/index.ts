export { fit } from '#core/inference/fit.ts';
export { type Monitor, Stopped } from '#core/inference/monitor.ts';
export { profile } from '#core/inference/profile.ts';
export { emptySweep, sweepRange } from '#core/inference/sweep.ts';
export {
  derive,
  nested,
  posterior,
  type PosteriorControls,
  sweep,
  sweepInBatches,
  type Threaded,
} from './parallel.ts';
export { type Job, type JobControls, startJob } from './start.ts';
