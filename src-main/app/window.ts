import { BrowserWindow, Menu, nativeTheme, type Rectangle, screen } from 'electron';
import { builtFile } from './paths.ts';
import { PAGE_URL } from './protocol.ts';
import { LOCKED_DOWN } from './security.ts';
import type { Settings } from './settings.ts';

/** The remembered place, brought onto a screen that is still there. */
function placement(remembered: Rectangle | undefined): Partial<Rectangle> {
  const { workArea } = remembered ? screen.getDisplayMatching(remembered) : screen.getPrimaryDisplay();
  const width = Math.min(remembered?.width ?? 1500, workArea.width);
  const height = Math.min(remembered?.height ?? 920, workArea.height);
  if (!remembered) return { width, height };
  const x = Math.max(workArea.x, Math.min(remembered.x, workArea.x + workArea.width - width));
  const y = Math.max(workArea.y, Math.min(remembered.y, workArea.y + workArea.height - height));
  return { x, y, width, height };
}

export const windowLook = (): { backgroundColor: string; icon: string } => ({
  backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
  icon: builtFile('main/icon.png'),
});

export function addTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    if (isEditable || selectionText)
      Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
}

export function createMainWindow(settings: Settings): BrowserWindow {
  const remembered = settings.get('window');
  const window = new BrowserWindow({
    title: 'GalSED',
    ...placement(remembered),
    ...windowLook(),
    minWidth: 960,
    minHeight: 600,
    webPreferences: { ...LOCKED_DOWN, preload: builtFile('preload/index.cjs') },
  });
  if (remembered?.maximized) window.maximize();
  addTextMenu(window);
  void window.loadURL(PAGE_URL);
  return window;
}

export function rememberWindow(window: BrowserWindow, settings: Settings): void {
  settings.set('window', { ...window.getNormalBounds(), maximized: window.isMaximized() });
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}
