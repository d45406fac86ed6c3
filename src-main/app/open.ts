/** Files that come by the menu, a drop, the command line or a double click all take this one way in. */
import { app } from 'electron';
import { basename } from 'node:path';
import { readBytes } from '../files/disk.ts';
import { parseModelFile } from '../files/model-file.ts';
import type { FileContent, Opened } from '#core/contract/index.ts';
import { toFailure } from '#core/contract/failure.ts';
import { FILE_LIMITS, tooLarge } from '#core/base/file-limits.ts';
import { MODEL_FORMAT } from '#core/model/types.ts';
import { isArchive } from '../store/archive.ts';
import { importModel } from '../store/models.ts';
import type { Context } from './context.ts';
import { askToOpen } from './dialogs.ts';
import { importEntries, importPath, isFolderOrArchive } from './folders.ts';

const RECENT_FILES = 10;
const MODEL_EXTENSIONS = ['galsed', 'pkl', 'pickle'];
export const DATA_FILES = {
  name: 'Flux points',
  extensions: [
    'ecsv',
    'csv',
    'tsv',
    'txt',
    'dat',
    'fits',
    'fit',
    'gz',
    'tbl',
    'ipac',
    'cat',
    'vot',
    'xml',
    'json',
    'qdp',
    'xlsx',
    'mrt',
    'tex',
  ],
};

/** Paths that came before the page was listening. */
const waiting: string[] = [];

export const readContent = (path: string): FileContent => ({
  name: basename(path),
  bytes: readBytes(path, FILE_LIMITS.dataBytes),
});

const isModel = ({ name, bytes }: FileContent): boolean =>
  MODEL_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`)) ||
  Buffer.from(bytes.subarray(0, 4096)).includes(`"${MODEL_FORMAT}"`);

export function addRecent({ settings }: Context, path: string): void {
  app.addRecentDocument(path);
  settings.set(
    'recent',
    [path, ...settings.get('recent').filter((other) => other !== path)].slice(0, RECENT_FILES),
  );
}

function take({ library, page }: Context, file: FileContent): Opened {
  if (file.bytes.length > FILE_LIMITS.dataBytes) throw tooLarge(FILE_LIMITS.dataBytes, file.name);
  if (!isModel(file)) return { kind: 'data', file };
  const { model, notes } = parseModelFile(file.bytes, file.name);
  const { entry, nameTaken } = library.write((db) => importModel(db, model));
  page.emit('changed', 'models');
  const kept = nameTaken ? ['The library has another model of this name. Both are kept.'] : [];
  return { kind: 'model', file: file.name, entry, notes: [...notes, ...kept] };
}

/** A dropped file comes with its bytes, and its path is '' if it is not on disk. A source's folder tells of itself. */
function open(context: Context, path: string, dropped?: FileContent): Opened[] {
  try {
    const opened: Opened[] = [];
    if (!dropped && isFolderOrArchive(path)) importPath(context, path);
    else if (dropped && isArchive(dropped.bytes) && dropped.bytes.length <= FILE_LIMITS.dataBytes)
      importEntries(context, dropped.name, dropped.bytes);
    else opened.push(take(context, dropped ?? readContent(path)));
    if (path) addRecent(context, path);
    return opened;
  } catch (error) {
    return [{ kind: 'failed', file: dropped?.name ?? basename(path), failure: toFailure(error) }];
  }
}

export const openWaiting = (context: Context): Opened[] =>
  waiting.splice(0).flatMap((path) => open(context, path));

export async function openPaths(context: Context, paths: readonly string[]): Promise<void> {
  await context.page.flush(); // a file is compared with the library as the user sees it
  waiting.push(...paths);
  if (context.page.listening && waiting.length > 0) context.page.emit('opened', openWaiting(context));
}

export async function openDropped(
  context: Context,
  files: (FileContent & { path: string })[],
): Promise<void> {
  await context.page.flush();
  context.page.emit(
    'opened',
    files.flatMap(({ path, ...file }) => open(context, path, file)),
  );
}

export async function askAndOpen(context: Context): Promise<void> {
  const paths = await askToOpen(context, 'Open', [
    { name: 'Models and flux points', extensions: [...MODEL_EXTENSIONS, ...DATA_FILES.extensions] },
    { name: 'GalSED and JetSeT models', extensions: MODEL_EXTENSIONS },
    DATA_FILES,
  ]);
  await openPaths(context, paths);
}
