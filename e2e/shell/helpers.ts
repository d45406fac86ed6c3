import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Model } from '#core/model/types.ts';
import { type App, example, expect } from '../support/index.ts';

export const withPwn = { args: [example('pwn')] };

export const notices = (app: App) => app.page.getByRole('region', { name: 'Notices' });

/** The grid's entry for the nebula's magnetic field. */
export const field = (app: App) => app.page.getByRole('textbox', { name: 'nebula.B', exact: true });

export async function setField(app: App, text: string) {
  await field(app).fill(text);
  await field(app).press('Enter');
}

export const fieldOf = (model: Model) => model.zones[0].parameters.B.value;

export const storedField = async (app: App) => fieldOf((await app.call('models.get', { id: 1 })).model);

export const exportedField = async (app: App, name: string) =>
  fieldOf(JSON.parse(String(await app.saved(name, () => app.menu('export-model')))));

export const modelNames = async (app: App) => (await app.call('models.list', {})).map(({ name }) => name);

/** Leaves a closed library that holds the nebula with a field of 7 mG. Gives the database's bytes. */
export async function usedLibrary(app: App) {
  await app.launch(withPwn);
  await setField(app, '7 mG');
  await expect.poll(() => storedField(app)).toBe('7 mG');
  await app.quit();
  return readFileSync(app.database);
}

/** Another program, which has the database locked until it is killed. Electron's Node has SQLite. */
export async function holdLock(database: string) {
  const program = `globalThis.db = new (require('node:sqlite').DatabaseSync)(process.argv[1]);
    db.exec('BEGIN EXCLUSIVE'); console.log('locked'); process.stdin.resume();`;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const holder = spawn(process.env.ELECTRON_EXEC_PATH!, ['-e', program, database], { env });
  await once(holder.stdout, 'data');
  return holder;
}
