/** What the user is told and asked about the library's file: trouble, export, restore, and unsaved work. */
import { dialog } from 'electron';
import { basename } from 'node:path';
import type { Notice } from '#core/contract/index.ts';
import { type Backup, backupFolder, listBackups } from '../store/backups.ts';
import type { LibraryEvent } from '../store/library.ts';
import type { Context } from './context.ts';
import { askToOpen, askToSave } from './dialogs.ts';
import type { Page } from './page.ts';

const LIBRARY_FILES = { name: 'GalSED library', extensions: ['sqlite'] };
const EXPORT = { action: 'export-library', label: 'Export library…' } as const;
const SHOW = { action: 'show-folder', label: 'Show folder' } as const;

let offeredBackup: Backup | undefined;

function offer(page: Page, text: string, backup: Backup | undefined): void {
  offeredBackup = backup;
  const when =
    backup && new Date(backup.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  page.notify({
    id: 'backup',
    level: 'warning',
    text: `${text} ${backup ? `The latest backup is from ${when}.` : 'There is no backup.'}`,
    actions: backup ? [{ action: 'restore-backup', label: 'Restore backup' }, SHOW] : [SHOW],
  });
}

export function tellOfLibrary(page: Page, folder: string, event: LibraryEvent): void {
  const warn = (text: string, ...actions: Notice['actions']): void =>
    page.notify({ id: 'storage', level: 'error', text, actions }, { lasting: true });
  switch (event.type) {
    case 'in-memory':
      return warn(
        `GalSED cannot save to ${folder}: ${event.cause}. Your work is kept in memory, and can be exported elsewhere.`,
        { action: 'retry-saving', label: 'Try again' },
        EXPORT,
      );
    case 'refused':
      return warn(
        `The library in ${folder} was not opened and is untouched: ${event.cause}. ` +
          `${event.newer ? 'Update GalSED to open it. ' : ''}What you do now is kept in memory only.`,
        EXPORT,
        SHOW,
      );
    case 'on-disk':
      page.withdraw('storage');
      return page.notify({ id: 'saved', level: 'info', text: 'Your library is saved on disk again.' });
    case 'damaged':
      for (const list of ['models', 'runs', 'datasets'] as const) page.emit('changed', list);
      return offer(
        page,
        `The library was damaged, and has been set aside as ${basename(event.movedTo)}. A new one is in use.`,
        event.backup,
      );
    case 'missing':
      return offer(page, 'The library is empty, but an earlier one was backed up.', event.backup);
  }
}

/** False if the user cancelled. */
export async function exportLibrary(context: Context): Promise<boolean> {
  const path = await askToSave(
    context,
    `galsed-library-${new Date().toISOString().slice(0, 10)}`,
    LIBRARY_FILES,
  );
  if (!path) return false;
  await context.page.flush();
  context.library.exportTo(path);
  context.page.notify({ id: 'exported', level: 'info', text: `The library was exported to ${path}.` });
  return true;
}

async function restoreFrom({ page, library, jobs }: Context, path: string): Promise<void> {
  await page.flush();
  library.restore(path);
  jobs.suspend();
  page.reload();
  page.notify({ id: 'restored', level: 'info', text: `The library was restored from ${basename(path)}.` });
}

export async function restoreLibrary(context: Context): Promise<void> {
  const home = context.library.folder;
  const folder = listBackups(home).length > 0 ? backupFolder(home) : undefined;
  const [path] = await askToOpen(context, 'Restore a library', [LIBRARY_FILES], { many: false, folder });
  if (!path) return;
  const { response } = await dialog.showMessageBox(context.window, {
    type: 'question',
    message: `Replace your library with ${basename(path)}?`,
    detail: `The present one will be kept in ${backupFolder(home)}.`,
    buttons: ['Cancel', 'Restore'],
    cancelId: 0,
  });
  if (response === 1) await restoreFrom(context, path);
}

export const restoreBackup = (context: Context): Promise<void> =>
  offeredBackup ? restoreFrom(context, offeredBackup.path) : restoreLibrary(context);

/** Whether the app may quit: all work is on disk, or the user has exported it or let it go. */
export async function settleUnsavedWork(context: Context): Promise<boolean> {
  const { library, window, page } = context;
  if (page.holdsUnsavedEdits) {
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Your latest edits could not be saved.',
      detail: 'To keep them, cancel and choose File › Export Model.',
      buttons: ['Cancel', 'Quit without saving'],
      cancelId: 0,
    });
    if (response === 0) return false;
  }
  if (!library.hasUnsavedWork) return true;
  try {
    library.retry();
    return true;
  } catch (error) {
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Your latest work is only in memory.',
      detail: (error as Error).message,
      buttons: ['Export library…', 'Cancel', 'Quit without saving'],
      cancelId: 1,
    });
    return response === 0 ? exportLibrary(context) : response === 2;
  }
}
