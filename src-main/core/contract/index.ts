/**
 * All that passes between the page and the app. A route's name and shape are released: add, never change.
 * The page imports only types from here, which keeps the schemas out of its bundle.
 */
import type { z } from 'zod';
import { appRoutes, type Command, type Notice } from './app.ts';
import { catalogueRoutes } from './catalogues.ts';
import { engineRoutes } from './engine.ts';
import { fileRoutes, type Opened } from './files.ts';
import { type Job, jobRoutes } from './jobs.ts';
import { libraryRoutes } from './library.ts';
import { sourceRoutes } from './sources.ts';

export type * from './app.ts';
export type * from './catalogues.ts';
export type * from './files.ts';
export type * from './jobs.ts';
export type * from './library.ts';
export type * from './sources.ts';

export const routes = {
  ...engineRoutes,
  ...libraryRoutes,
  ...jobRoutes,
  ...fileRoutes,
  ...catalogueRoutes,
  ...sourceRoutes,
  ...appRoutes,
};

export type RouteName = keyof typeof routes;
/** What the page sends. */
export type Input<Name extends RouteName> = z.input<(typeof routes)[Name]['input']>;
/** The same once it has passed the door, with its defaults filled in. */
export type Checked<Name extends RouteName> = z.output<(typeof routes)[Name]['input']>;
export type Output<Name extends RouteName> = NonNullable<(typeof routes)[Name]['output']>[0];

export type Handlers<Names extends RouteName = RouteName> = {
  [Name in Names]: (input: Checked<Name>) => Output<Name> | Promise<Output<Name>>;
};

/** What the app tells the page unasked. */
export interface Events {
  command: Command;
  opened: Opened[];
  /** A list has changed, by whatever cause. */
  changed: 'models' | 'runs' | 'datasets';
  /** A folder has come in, with a model to open. The preferences have gained what it holds of them. */
  imported: { readonly modelId: number | null; readonly preferences: Readonly<Record<string, unknown>> };
  /** A job has moved on, or changed its state. */
  job: Job;
  notice: Notice;
  /** The id of a notice that no longer holds. */
  noticeWithdrawn: string;
  /** The window is about to close: send what is unsaved, then call `app.flushed`. */
  flush: undefined;
}
