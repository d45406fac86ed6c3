/** The system's file dialogs. They open in the folder that was last used. */
import { app, dialog, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { safeFileName } from '#core/export/requests.ts';
import type { Context } from './context.ts';
import { withExtension } from './extension.ts';

const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] };

export const lastFolder = ({ settings }: Context): string =>
  settings.get('folder') ?? app.getPath('documents');

export async function askToOpen(
  context: Context,
  title: string,
  filters: FileFilter[],
  { many = true, folder }: { many?: boolean; folder?: string } = {},
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(context.window, {
    title,
    filters: [...filters, ALL_FILES],
    defaultPath: folder ?? lastFolder(context),
    properties: many ? ['openFile', 'multiSelections'] : ['openFile'],
  });
  if (canceled || filePaths.length === 0) return [];
  if (!folder) context.settings.set('folder', dirname(filePaths[0]));
  return filePaths;
}

/** The chosen path, or undefined if the user cancelled. A name typed without the filter's extension gets it. */
export async function askToSave(
  context: Context,
  name: string,
  filter: FileFilter,
): Promise<string | undefined> {
  const [extension] = filter.extensions;
  const { canceled, filePath } = await dialog.showSaveDialog(context.window, {
    title: `Export as ${filter.name}`,
    defaultPath: join(lastFolder(context), safeFileName(name, extension)),
    filters: [filter, ALL_FILES],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return undefined;
  const path = withExtension(filePath, filter.extensions);
  // The dialog has asked only about the name as it was typed.
  if (path !== filePath && existsSync(path)) {
    const { response } = await dialog.showMessageBox(context.window, {
      type: 'question',
      message: `${basename(path)} already exists. Replace it?`,
      buttons: ['Cancel', 'Replace'],
      cancelId: 0,
    });
    if (response === 0) return undefined;
  }
  context.settings.set('folder', dirname(path));
  return path;
}
