import { app } from 'electron';
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function takesWrites(folder: string): boolean {
  const probe = join(folder, `.probe-${process.pid}`);
  try {
    mkdirSync(folder, { recursive: true });
    try {
      writeFileSync(probe, 'GalSED');
    } finally {
      rmSync(probe, { force: true });
    }
    return true;
  } catch {
    return false;
  }
}

/** The library's folder, or undefined if a GalSED is already running on it. That one is then given `files`. */
export function claimInstance(files: readonly string[]): string | undefined {
  const folder = app.getPath('userData');
  // Chromium keeps its lock there. If it could not, it would take that for another instance, and we would not start.
  if (!takesWrites(folder)) {
    const name = `galsed-${createHash('sha256').update(folder).digest('hex').slice(0, 16)}`;
    const standIn = join(process.env.XDG_RUNTIME_DIR || app.getPath('temp'), name);
    mkdirSync(standIn, { recursive: true, mode: 0o700 });
    app.setPath('userData', standIn);
  }
  return app.requestSingleInstanceLock({ files }) ? folder : undefined;
}
