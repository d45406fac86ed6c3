/** A source or a run leaves the library as a folder, and comes into another from one. */
import { dialog } from 'electron';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, located } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { ARCHIVE_NAME } from '#core/contract/sources.ts';
import type { Checked, Run, Saved } from '#core/contract/index.ts';
import { safeFileName } from '#core/export/requests.ts';
import { readBytes } from '../files/disk.ts';
import { archiveOf, entriesIn, importArchive } from '../store/archive.ts';
import { getDataSet } from '../store/data-sets.ts';
import { causeOf } from '../store/faults.ts';
import { getSweepRows } from '../store/jobs.ts';
import { getModel } from '../store/models.ts';
import { readPreferences, setPreference } from '../store/preferences.ts';
import { getRun, runSummary } from '../store/runs.ts';
import type { Context } from './context.ts';
import { lastFolder } from './dialogs.ts';
import { svgToPdf } from './pdf.ts';

const LARGEST_ARCHIVE_BYTES = 2 ** 30;

/** One that holds anything is never replaced, since a co-author's own files may be in it. */
async function askForNewFolder(context: Context, title: string): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(context.window, {
    title: 'Export as a new folder',
    defaultPath: join(lastFolder(context), safeFileName(title, '').slice(0, -1)),
    properties: ['createDirectory'],
  });
  if (canceled || !filePath) return undefined;
  if (existsSync(filePath) && !(statSync(filePath).isDirectory() && readdirSync(filePath).length === 0))
    throw new InputError('is already there, and is left as it is. Choose a new name for the folder', {
      file: filePath,
    });
  context.settings.set('folder', dirname(filePath));
  return filePath;
}

/** The folder appears whole or not at all. */
export async function exportFolder(
  context: Context,
  { scope, figures }: Checked<'sources.export'>,
): Promise<Saved> {
  const { library, page } = context;
  const title = 'source' in scope ? scope.source : library.read((db) => runSummary(db, scope.runId)).name;
  const path = await askForNewFolder(context, title);
  if (!path) return null;
  await page.flush();
  const { folderFiles, runFolder, SCRIPT_NAME } = await import('../files/source-folder.ts');
  const chosen = library.read((db) => entriesIn(db, scope));
  function* runs(): Generator<Run> {
    for (const id of chosen.runs) yield library.read((db) => getRun(db, id));
  }
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  function write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(draft, name)), { recursive: true });
    writeFileSync(join(draft, name), content, { mode: name === SCRIPT_NAME ? 0o777 : 0o666 });
  }
  try {
    const files = folderFiles({
      title,
      models: chosen.models.map((id) => library.read((db) => getModel(db, id)).model),
      data: chosen.data_sets.map((id) => library.read((db) => getDataSet(db, id)).data),
      runs: runs(),
      figures: (id) =>
        figures.filter(({ runId }) => runId === id).map(({ name }) => safeFileName(name, 'pdf')),
      sweepRows: (jobId) => library.read((db) => getSweepRows(db, jobId, 0, Number.MAX_SAFE_INTEGER)),
    });
    for (const [name, text] of files) write(name, text);
    write(
      ARCHIVE_NAME,
      library.read((db) => archiveOf(db, chosen)),
    );
    for (const { runId, name, svg } of figures.filter(({ runId }) => chosen.runs.includes(runId))) {
      const home = runFolder(library.read((db) => runSummary(db, runId)));
      write(join(home, safeFileName(name, 'svg')), svg);
      write(join(home, safeFileName(name, 'pdf')), await svgToPdf(svg, name));
    }
    renameSync(draft, path);
    return { path };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    throw new InputError(`cannot be written: ${causeOf(error)}`, { file: path });
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
  }
}

export const isFolderOrArchive = (path: string): boolean =>
  /\.sqlite$/i.test(path) || existsSync(join(path, ARCHIVE_NAME));

/** `bytes` are those of the folder's archive, or of a whole exported library. */
export function importEntries({ library, page }: Context, file: string, bytes: Uint8Array): void {
  const { models, data_sets, runs, added } = located({ file }, () =>
    library.write((db) => importArchive(db, bytes)),
  );
  const modelId = models.at(-1) ?? null;
  if (modelId !== null) library.write((db) => setPreference(db, 'modelId', modelId)); // for a page that has yet to start
  page.emit('imported', { modelId, preferences: library.read(readPreferences) });
  for (const list of ['models', 'runs', 'datasets'] as const) page.emit('changed', list);
  const held = `${counted(models.length, 'model')}, ${counted(data_sets.length, 'data set')} and ${counted(runs.length, 'run')}`;
  const text =
    added > 0 ? `Imported ${file}, with ${held}.` : `All that ${file} holds is already in the library.`;
  page.notify({ id: 'imported', level: 'info', text });
}

export function importPath(context: Context, path: string): void {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder && !existsSync(join(path, ARCHIVE_NAME)))
    throw new InputError(`this is not a folder that GalSED exported: it has no ${ARCHIVE_NAME}`, {
      file: path,
    });
  importEntries(
    context,
    basename(path),
    readBytes(isFolder ? join(path, ARCHIVE_NAME) : path, LARGEST_ARCHIVE_BYTES),
  );
}

export async function askAndImport(context: Context): Promise<void> {
  const { canceled, filePaths } = await dialog.showOpenDialog(context.window, {
    title: 'Import a folder',
    defaultPath: lastFolder(context),
    properties: ['openDirectory'],
  });
  if (canceled || filePaths.length === 0) return;
  await context.page.flush();
  importPath(context, filePaths[0]);
}
