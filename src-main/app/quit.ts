/** Closing the main window quits, but only once every edit is safe. */
import { app, BrowserWindow } from 'electron';
import type { Context } from './context.ts';
import { settleUnsavedWork } from './storage.ts';
import { rememberWindow } from './window.ts';

/** What may fail without keeping the user from quitting. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    console.error(error);
  }
}

async function quit(context: Context): Promise<void> {
  const { window, page, library, settings, jobs } = context;
  await page.flush();
  attempt(() => rememberWindow(window, settings));
  if (!(await settleUnsavedWork(context))) return;
  jobs.suspend();
  for (const each of BrowserWindow.getAllWindows()) each.destroy();
  attempt(() => library.maintain());
  library.close();
  app.quit();
}

export function quitOnClose(context: Context): void {
  let quitting = false;
  app.on('window-all-closed', () => {}); // Electron would quit here, before the backup
  context.window.on('close', (event) => {
    event.preventDefault();
    if (quitting) return;
    quitting = true;
    quit(context)
      .catch((error: unknown) => context.page.reportError(error))
      .finally(() => (quitting = false));
  });
}
