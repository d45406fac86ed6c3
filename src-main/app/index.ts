/** The app's main process. */
import { app, dialog, Menu, nativeTheme } from 'electron';
import { Library } from '../store/library.ts';
import { filesInArguments } from './arguments.ts';
import type { Context } from './context.ts';
import { openDoor } from './door.ts';
import { Engine } from './engine.ts';
import { appHandlers } from './handlers/app.ts';
import { catalogueHandlers } from './handlers/catalogues.ts';
import { engineHandlers } from './handlers/engine.ts';
import { fileHandlers } from './handlers/files.ts';
import { libraryHandlers } from './handlers/library.ts';
import { sourceHandlers } from './handlers/sources.ts';
import { claimInstance } from './instance.ts';
import { Jobs } from './jobs.ts';
import { showMenu } from './menu.ts';
import { openPaths } from './open.ts';
import { Page } from './page.ts';
import { declareScheme, servePages } from './protocol.ts';
import { quitOnClose } from './quit.ts';
import { lockDown } from './security.ts';
import { Settings } from './settings.ts';
import { tellOfLibrary, watchLibrary } from './storage.ts';
import { bringForward, createMainWindow } from './window.ts';

function assemble(folder: string): Context {
  const engine = new Engine();
  engine.start(); // it warms up while the window loads
  const page = new Page();
  const library = new Library(folder, (event) => tellOfLibrary(page, folder, event));
  const settings = new Settings(library);
  nativeTheme.themeSource = settings.get('theme');
  servePages();
  const window = createMainWindow(settings);
  page.attach(window);
  return { window, page, library, settings, engine, jobs: new Jobs(library, engine, page) };
}

function supervise({ window, page, engine, jobs }: Context): void {
  engine.on('died', () => {
    const resumed = jobs.runningCount > 0 ? ', and the running job goes on' : '';
    const text = `The engine stopped unexpectedly and was restarted. Your edits are kept${resumed}.`;
    page.notify({ id: 'engine', level: 'warning', text });
  });
  let lastCrash = 0;
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit' || Date.now() - lastCrash < 3000) return;
    lastCrash = Date.now();
    setImmediate(() => page.reload());
    page.notify({
      id: 'window',
      level: 'warning',
      text: 'The window crashed, and was reloaded from your library.',
    });
  });
  process.on('uncaughtException', (error) => page.reportError(error));
}

function start(folder: string): Context {
  const context = assemble(folder);
  openDoor(
    context.window.webContents,
    {
      ...engineHandlers(context),
      ...libraryHandlers(context),
      ...fileHandlers(context),
      ...catalogueHandlers(context),
      ...sourceHandlers(context),
      ...appHandlers(context),
    },
    () => context.page.isLeaving,
  );
  showMenu(context);
  context.settings.onChange = (key) => {
    if (key === 'theme') nativeTheme.themeSource = context.settings.get('theme');
    if (key === 'theme' || key === 'recent') showMenu(context);
  };
  supervise(context);
  watchLibrary(context);
  quitOnClose(context);
  return context;
}

const files = filesInArguments(process.argv, process.defaultApp === true);
const folder = claimInstance(files);
if (folder === undefined) app.exit();
else {
  declareScheme();
  lockDown();
  Menu.setApplicationMenu(null); // spares Electron from building its own
  const started = app.whenReady().then(() => start(folder));
  started.catch((error: unknown) => {
    console.error(error);
    dialog.showErrorBox('GalSED could not start', String(error));
    app.exit(1);
  });
  const open = async (paths: string[]): Promise<void> => {
    const context = await started;
    if (context.window.isDestroyed()) return;
    bringForward(context.window);
    await openPaths(context, paths);
  };
  if (files.length > 0) void open(files);
  app.on(
    'second-instance',
    (_event, _argv, _cwd, theirs) => void open((theirs as { files?: string[] } | null)?.files ?? []),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open([path]);
  });
}
