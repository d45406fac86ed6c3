import type { Answer } from './failure.ts';

/** The only two IPC channels: every route goes up the first, and every event comes down the second. */
export const CALL_CHANNEL = 'galsed:call';
export const EVENT_CHANNEL = 'galsed:event';

/** All that the preload gives the page, as `window.galsed`. */
export interface Bridge {
  call(route: string, input: unknown): Promise<Answer<unknown>>;
  listen(listener: (event: string, payload: unknown) => void): void;
  /** Where a dropped File lies, or '' if it is not on disk. */
  pathOf(file: object): string;
}
