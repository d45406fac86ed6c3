/** The window's dealings with the rest of the app: start, quit, menus, notices and preferences. */
import { z } from 'zod';
import type { Opened } from './files.ts';
import { nothing, takes } from './route.ts';

/** Menu items that the page carries out. */
export type Command =
  | 'new-model'
  | 'examples'
  | 'import-data'
  | 'find-source'
  | 'export-model'
  | 'export-spectrum'
  | 'export-parameters'
  | 'export-report'
  | 'export-figure'
  | 'copy-command'
  | 'undo'
  | 'redo'
  | 'find'
  | 'rename-model'
  | 'duplicate-model'
  | 'delete-model'
  | 'describe-model'
  | 'save-run'
  | 'pin-curve'
  | 'reset-zoom'
  | 'toggle-library'
  | 'show-model'
  | 'show-history'
  | 'show-compare'
  | 'show-data'
  | 'show-fit'
  | 'show-sweep';

export const NOTICE_ACTIONS = ['retry-saving', 'export-library', 'restore-backup', 'show-folder'] as const;
export type NoticeAction = (typeof NOTICE_ACTIONS)[number];

/** Something that the user should know. An `info` may fade; the others stay until dismissed or withdrawn. */
export interface Notice {
  /** A later notice with the same id replaces this one. */
  readonly id: string;
  readonly level: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly actions: readonly { readonly action: NoticeAction; readonly label: string }[];
}

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export interface Start {
  readonly version: string;
  /** All that `preferences.set` has kept. */
  readonly preferences: Readonly<Record<string, unknown>>;
  /** The files on the command line. */
  readonly opened: Opened[];
  readonly notices: Notice[];
  /** Whether a GPU draws the plots. */
  readonly gpu: boolean;
}

export const appRoutes = {
  /** The page's first call, made once it listens to events. */
  'app.start': takes(nothing).gives<Start>(),
  /** The answer to a `flush` event. */
  'app.flushed': takes(nothing).gives<undefined>(),
  /** Asks for a port that leads straight to the engine, for the previews of a drag. See `LINE_CHANNEL`. */
  'app.openLine': takes(nothing).gives<undefined>(),
  /** A notice's button. */
  'app.act': takes(z.strictObject({ action: z.enum(NOTICE_ACTIONS) })).gives<undefined>(),
  /** The page sees the choice as `prefers-color-scheme`. */
  'app.setTheme': takes(z.strictObject({ theme: z.enum(THEMES) })).gives<undefined>(),
  /** `page` is a file of docs/, without `.md`. */
  'app.help': takes(z.strictObject({ page: z.string().regex(/^[\w-]+(#[\w-]+)?$/) })).gives<undefined>(),
  'preferences.set': takes(z.strictObject({ key: z.string().max(200), value: z.json() })).gives<undefined>(),
};
