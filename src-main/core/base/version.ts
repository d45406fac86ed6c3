import manifest from '../../../package.json' with { type: 'json' };

/** Saved with each run, so that a result can be traced to the engine that gave it. */
export const VERSION: string = manifest.version;
