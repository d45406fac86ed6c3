import { app, BrowserWindow, dialog, Menu, type MenuItemConstructorOptions as Item, shell } from 'electron';
import type { Command } from '#core/contract/index.ts';
import { THEMES } from '#core/contract/app.ts';
import { VERSION } from '#core/base/version.ts';
import type { Context } from './context.ts';
import { helpPages, showHelp } from './help.ts';
import { askAndImport } from './folders.ts';
import { askAndOpen, openPaths } from './open.ts';
import { exportLibrary, restoreLibrary } from './storage.ts';

const LINE: Item = { type: 'separator' };
const THEME_LABELS = { system: 'Follow the System', light: 'Light', dark: 'Dark' };

/** In a label, a single & would mark the access key. */
const literal = (text: string): string => text.replaceAll('&', '&&');

function template(context: Context): Item[] {
  const { page, settings, library, window } = context;
  const mac = process.platform === 'darwin';
  const item = (id: string, label: string, action: () => unknown, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => void (async () => action())().catch((error: unknown) => page.reportError(error)),
  });
  const command = (id: Command, label: string, accelerator?: string): Item =>
    item(id, label, () => page.emit('command', id), accelerator);
  const recent = settings.get('recent');

  const file: Item[] = [
    command('new-model', '&New Model…', 'CmdOrCtrl+N'),
    command('examples', '&Examples and Templates…', 'CmdOrCtrl+Shift+N'),
    item('open', '&Open…', () => askAndOpen(context), 'CmdOrCtrl+O'),
    {
      label: 'Open &Recent',
      enabled: recent.length > 0,
      submenu: [
        ...recent.map((path, i) => item(`recent-${i}`, literal(path), () => openPaths(context, [path]))),
        LINE,
        item('clear-recent', 'Clear This List', () => {
          app.clearRecentDocuments();
          settings.set('recent', []);
        }),
      ],
    },
    command('import-data', '&Import Flux Points…', 'CmdOrCtrl+I'),
    command('find-source', 'Fin&d a Source…', 'CmdOrCtrl+L'),
    item('import-folder', 'Import &a Folder…', () => askAndImport(context)),
    LINE,
    command('save-run', '&Save Run', 'CmdOrCtrl+S'),
    command('export-model', 'Export &Model…', 'CmdOrCtrl+Shift+S'),
    command('export-figure', 'Export &Figure…', 'CmdOrCtrl+E'),
    command('export-spectrum', 'Export Spe&ctrum…', 'CmdOrCtrl+Shift+E'),
    command('export-parameters', 'Export &Parameters…'),
    command('export-report', 'Export Repor&t…'),
    LINE,
    {
      label: '&Library',
      submenu: [
        item('export-library', '&Export Library…', () => exportLibrary(context)),
        item('restore-library', '&Restore Library…', () => restoreLibrary(context)),
        item('show-folder', '&Show Its Folder', () => shell.showItemInFolder(library.path)),
      ],
    },
    LINE,
    { role: mac ? 'close' : 'quit' },
  ];
  const edit: Item[] = [
    command('undo', '&Undo', 'CmdOrCtrl+Z'),
    command('redo', '&Redo', 'CmdOrCtrl+Shift+Z'),
    { ...command('redo', 'Redo', 'Ctrl+Y'), id: undefined, visible: false },
    LINE,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
    LINE,
    command('copy-command', 'Copy as Co&mmand', 'CmdOrCtrl+Shift+C'),
    command('find', '&Find', 'CmdOrCtrl+F'),
  ];
  const model: Item[] = [
    command('describe-model', 'D&escription'),
    command('rename-model', '&Rename…', 'F2'),
    command('duplicate-model', '&Duplicate', 'CmdOrCtrl+D'),
    command('delete-model', 'De&lete'),
    LINE,
    command('pin-curve', '&Pin This Curve', 'CmdOrCtrl+P'),
  ];
  const view: Item[] = [
    command('show-model', '&Spectrum', 'CmdOrCtrl+1'),
    command('show-data', '&Data', 'CmdOrCtrl+2'),
    command('show-fit', '&Fit', 'CmdOrCtrl+3'),
    command('show-sweep', 'S&weep', 'CmdOrCtrl+4'),
    command('show-history', 'Run &History', 'CmdOrCtrl+5'),
    command('show-compare', '&Compare', 'CmdOrCtrl+6'),
    LINE,
    command('toggle-library', 'Show or Hide the &Library', 'CmdOrCtrl+B'),
    command('reset-zoom', '&Reset the Plot’s Limits', 'CmdOrCtrl+R'),
    LINE,
    {
      label: '&Theme',
      submenu: THEMES.map((theme) => ({
        ...item(`theme-${theme}`, THEME_LABELS[theme], () => settings.set('theme', theme)),
        type: 'radio',
        checked: theme === settings.get('theme'),
      })),
    },
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
  ];
  const about = (): unknown =>
    dialog.showMessageBox(window, {
      title: 'About GalSED',
      message: `GalSED ${VERSION}`,
      detail: `Spectral energy distributions of Galactic sources.\nBSD 3-Clause licence. Electron ${process.versions.electron}.\n\nYour library: ${library.path}`,
    });
  const help: Item[] = [
    ...helpPages().map(({ page, title }, i) =>
      item(`help-${page}`, literal(title), () => showHelp(page), i === 0 ? 'F1' : undefined),
    ),
    LINE,
    item('about', '&About GalSED', about),
  ];
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Model', submenu: model },
    { label: '&View', submenu: view },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', role: 'help', submenu: help },
  ];
}

export function showMenu(context: Context): void {
  Menu.setApplicationMenu(Menu.buildFromTemplate(template(context)));
  for (const window of BrowserWindow.getAllWindows()) if (window !== context.window) window.removeMenu();
}
