import { app, shell } from 'electron';
import type { Handlers, NoticeAction } from '#core/contract/index.ts';
import type { appRoutes } from '#core/contract/app.ts';
import { LINE_CHANNEL } from '#core/contract/bridge.ts';
import { VERSION } from '#core/base/version.ts';
import { readPreferences, setPreference } from '../../store/preferences.ts';
import type { Context } from '../context.ts';
import { showHelp } from '../help.ts';
import { openWaiting } from '../open.ts';
import { exportLibrary, restoreBackup, retrySaving } from '../storage.ts';

export function appHandlers(context: Context): Handlers<keyof typeof appRoutes> {
  const { window, page, library, settings, engine, jobs } = context;
  const actions: Record<NoticeAction, () => unknown> = {
    'retry-saving': () => retrySaving(context),
    'export-library': () => exportLibrary(context),
    'restore-backup': () => restoreBackup(context),
    'show-folder': () => shell.showItemInFolder(library.path),
  };
  return {
    'app.start'() {
      const opened = openWaiting(context);
      if (jobs.resumeInterrupted() > 0)
        page.notify({ id: 'resumed', level: 'info', text: 'An unfinished job has been resumed.' });
      return {
        version: VERSION,
        preferences: library.read(readPreferences),
        opened,
        notices: page.start(),
        gpu: app.getGPUFeatureStatus()['2d_canvas'].startsWith('enabled'),
      };
    },
    'app.flushed': () => void page.flushed(),
    'app.openLine': () => void window.webContents.postMessage(LINE_CHANNEL, null, [engine.openLine()]),
    'app.act': async ({ action }) => void (await actions[action]()),
    'app.setTheme': ({ theme }) => void settings.set('theme', theme),
    'app.help': async ({ page }) => void (await showHelp(page)),
    'preferences.set': ({ key, value }) =>
      void library.write((db) => setPreference(db, key, value), { isWork: false }),
  };
}
