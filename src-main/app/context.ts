import type { BrowserWindow } from 'electron';
import type { Library } from '../store/library.ts';
import type { Engine } from './engine.ts';
import type { Jobs } from './jobs.ts';
import type { Page } from './page.ts';
import type { Settings } from './settings.ts';

/** The parts of the running app, as menus and routes see them. */
export interface Context {
  readonly window: BrowserWindow;
  readonly page: Page;
  readonly library: Library;
  readonly settings: Settings;
  readonly engine: Engine;
  readonly jobs: Jobs;
}
