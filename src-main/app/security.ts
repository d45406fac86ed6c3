/** Electron's security checklist, applied to every session and every page. docs/installing.md lists it. */
import { app, type Session, type WebContents, type WebPreferences } from 'electron';
import { HELP_URL, SCHEME } from './protocol.ts';

export const LOCKED_DOWN: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

const LOCAL = new RegExp(`^(${SCHEME}|data|blob|devtools):`);

function lockSession(session: Session): void {
  // Chromium would otherwise download a dictionary.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !LOCAL.test(url) }));
}

function lockContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => {
    const withinHelp = contents.getURL().startsWith(HELP_URL) && event.url.startsWith(HELP_URL);
    if (!withinHelp && event.url !== contents.getURL()) event.preventDefault();
  });
}

/** Must come before the app is ready. */
export function lockDown(): void {
  // No name resolves and no proxy is looked for, whatever part of Chromium might ask.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', lockSession);
  app.on('web-contents-created', (_, contents) => lockContents(contents));
}
