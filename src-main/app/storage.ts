/** What the user is told and asked about the library's file: trouble, export, restore, and unsaved work. */
import { dialog } from 'electron';
import { basename } from 'node:path';
import type { Notice } from '#core/contract/index.ts';
import { type Backup, backupFolder, listBackups, type Loss } from '../store/backups.ts';
import { canLock } from '../store/locks.ts';
import type { LibraryEvent } from '../store/events.ts';
import type { Context } from './context.ts';
import { askToOpen, askToSave } from './dialogs.ts';
import type { Page } from './page.ts';

const LIBRARY_FILES = { name: 'GalSED library', extensions: ['sqlite'] };
const EXPORT = { action: 'export-library', label: 'Export library…' } as const;
const SHOW = { action: 'show-folder', label: 'Show folder' } as const;

const RESTORE = { action: 'restore-backup', label: 'Restore backup' } as const;
const RETRY = { action: 'retry-saving', label: 'Try again' } as const;

const MAINTENANCE_MS = 30 * 60_000;
const LOCK_POLL_MS = 1000;
/** Every model is read once the first plot is out of the way. */
const FIRST_CHECK_MS = 3000;

/** What "Restore backup" brings back: a whole library, or only the entries that are damaged. */
let offered: Backup | 'losses' | undefined;

const timeOf = ({ time }: Backup): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function offer(page: Page, text: string, backup: Backup | undefined): void {
  offered = backup;
  page.notify({
    id: 'backup',
    level: 'warning',
    text: `${text} ${backup ? `The latest backup is from ${timeOf(backup)}.` : 'There is no backup.'}`,
    actions: backup ? [RESTORE, SHOW] : [SHOW],
  });
}

function tellOfLosses(page: Page, losses: readonly Loss[]): void {
  if (losses.length === 0) return page.withdraw('losses');
  const named = losses
    .slice(0, 5)
    .map(({ label, backup }) => `${label} (${backup ? `backed up ${timeOf(backup)}` : 'in no backup'})`);
  const more = losses.length > named.length ? `, and ${losses.length - named.length} more` : '';
  const mendable = losses.some(({ backup }) => backup);
  if (mendable) offered = 'losses';
  page.notify({
    id: 'losses',
    level: 'warning',
    text: `Damaged in the library: ${named.join(', ')}${more}.${mendable ? ' Restoring changes nothing else.' : ''}`,
    actions: mendable ? [RESTORE, SHOW] : [SHOW],
  });
}

export function tellOfLibrary(page: Page, folder: string, event: LibraryEvent): void {
  const warn = (text: string, ...actions: Notice['actions']): void =>
    page.notify({ id: 'storage', level: 'error', text, actions }, { lasting: true });
  switch (event.type) {
    case 'in-memory':
      return warn(
        `GalSED cannot save to ${folder}: ${event.cause}. Your work is kept in memory, and can be exported elsewhere.`,
        RETRY,
        EXPORT,
      );
    case 'refused':
      return warn(
        `The library in ${folder} was not opened and is untouched: ${event.cause}. ` +
          `${event.newer ? 'Update GalSED to open it. ' : ''}What you do now is kept in memory only.`,
        EXPORT,
        SHOW,
      );
    case 'locked':
      return warn(
        `Another program has the library in ${folder} locked. It opens as soon as it is free, with what you do meanwhile.`,
        RETRY,
        EXPORT,
      );
    case 'losses':
      return tellOfLosses(page, event.losses);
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

/** Another library is open, in which the ids that the page and the jobs hold mean other things. */
function startOver({ page, settings, jobs }: Context): void {
  jobs.suspend();
  settings.load();
  page.reload();
}

async function openIfFree(context: Context): Promise<void> {
  const { page, library } = context;
  if (!library.locked || !canLock(library.path)) return;
  await page.flush();
  if (context.window.isDestroyed() || !library.locked) return;
  page.leave(); // the page that follows is the one to hear how it went
  try {
    library.unlock();
  } finally {
    startOver(context);
  }
}

export async function retrySaving(context: Context): Promise<void> {
  await openIfFree(context);
  context.library.retry();
}

export function watchLibrary(context: Context): void {
  const { window, library } = context;
  const whileOpen = (action: () => unknown) => () => void (window.isDestroyed() || action());
  setInterval(
    whileOpen(() => library.maintain()),
    MAINTENANCE_MS,
  ).unref();
  setTimeout(
    whileOpen(() => library.findLosses()),
    FIRST_CHECK_MS,
  ).unref();
  if (library.locked)
    setInterval(
      whileOpen(() => openIfFree(context)),
      LOCK_POLL_MS,
    ).unref();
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

async function restoreFrom(context: Context, path: string): Promise<void> {
  const { page, library } = context;
  await page.flush();
  library.restore(path);
  startOver(context);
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

export async function restoreBackup(context: Context): Promise<void> {
  if (offered !== 'losses') return offered ? restoreFrom(context, offered.path) : restoreLibrary(context);
  const { page, library } = context;
  await page.flush();
  page.leave();
  try {
    library.mendLosses();
  } finally {
    page.reload();
  }
  page.notify({ id: 'restored', level: 'info', text: 'What the backups held of it has been restored.' });
}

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
