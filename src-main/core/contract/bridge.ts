import type { Answer } from './failure.ts';

/** Every route goes up the first of these channels, and every event comes down the second. */
export const CALL_CHANNEL = 'galsed:call';
export const EVENT_CHANNEL = 'galsed:event';
/** Brings the port that `app.openLine` asks for. The preload passes it on in a window message with this text. */
export const LINE_CHANNEL = 'galsed:line';

/** One parameter at another value than its model's, in CGS. */
export interface Trial {
  readonly address: string;
  readonly value: number;
}

/** What the page sends down its line to the engine. Each gets an `Answer<Result>`, in turn. */
export interface LineQuestion extends Trial {
  /** The text of a model file. */
  readonly text: string;
  readonly details: boolean;
}

/** All that the preload gives the page, as `window.galsed`. */
export interface Bridge {
  call(route: string, input: unknown): Promise<Answer<unknown>>;
  listen(listener: (event: string, payload: unknown) => void): void;
  /** Where a dropped File lies, or '' if it is not on disk. */
  pathOf(file: object): string;
}
