export { fit } from '../inference/fit.ts';
export { type Monitor, Stopped } from '../inference/monitor.ts';
export { profile } from '../inference/profile.ts';
export { emptySweep, sweepRange } from '../inference/sweep.ts';
export { posterior, type PosteriorControls, sweep, sweepInBatches, type Threaded } from './parallel.ts';
export { type Job, type JobControls, startJob } from './start.ts';
