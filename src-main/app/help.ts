/** The manual, in a window of its own with no script and no way into the app. */
import { BrowserWindow, shell } from 'electron';
import { readFileSync } from 'node:fs';
import { builtFile } from './paths.ts';
import { HELP_URL } from './protocol.ts';
import { LOCKED_DOWN } from './security.ts';
import { addTextMenu, bringForward, windowLook } from './window.ts';

let window: BrowserWindow | undefined;

export const helpPages = (): { page: string; title: string }[] =>
  JSON.parse(readFileSync(builtFile('help/pages.json'), 'utf8')) as { page: string; title: string }[];

function createWindow(): BrowserWindow {
  const created = new BrowserWindow({
    title: 'GalSED Help',
    width: 1080,
    height: 780,
    ...windowLook(),
    webPreferences: LOCKED_DOWN,
  });
  created.removeMenu();
  addTextMenu(created);
  // A link to a paper is left to the user's own browser.
  created.webContents.on('will-frame-navigate', ({ url }) => {
    if (url.startsWith('https://')) void shell.openExternal(url);
  });
  created.webContents.on('before-input-event', (_, { type, key, alt, control }) => {
    if (type !== 'keyDown') return;
    if (key === 'Escape' || (control && key === 'w')) created.close();
    if (alt && key === 'ArrowLeft') created.webContents.navigationHistory.goBack();
    if (alt && key === 'ArrowRight') created.webContents.navigationHistory.goForward();
  });
  return created;
}

/** `page` is a file of docs/ without `.md`, and may end in a heading's `#anchor`. */
export async function showHelp(page: string): Promise<void> {
  if (!window || window.isDestroyed()) window = createWindow();
  bringForward(window);
  await window.loadURL(HELP_URL + page.replace(/(?=#)|$/, '.html'));
}
