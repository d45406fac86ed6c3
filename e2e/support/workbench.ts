/** The window's controls, found as a user finds them. */
import { expect, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { type App, ROOT } from './app.ts';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const entry = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
export const notices = (page: Page) => page.getByRole('region', { name: 'Notices' });
export const parameter = (page: Page, address: string) =>
  page.getByRole('group', { name: `Parameter ${address}`, exact: true });

export const choose = (page: Page, name: string, value: string) =>
  page.getByRole('combobox', { name, exact: true }).selectOption(value);

/** Types into each field, by its name, and presses Enter. */
export async function type(page: Page, texts: Record<string, string>) {
  for (const [name, text] of Object.entries(texts)) {
    await entry(page, name).fill(text);
    await entry(page, name).press('Enter');
  }
}

export async function pick(page: Page, menu: string, item: string) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

export async function rename(page: Page, name: string) {
  await page.getByRole('dialog').getByLabel('Name').fill(name);
  await page.keyboard.press('Enter');
}

/** A cell of the report pane, once the engine has caught up. `column` counts zones. */
export async function reported(page: Page, row: string, column = 0) {
  const report = page.getByRole('region', { name: 'Report', exact: true });
  await expect(report).toHaveAttribute('aria-busy', 'false');
  const header = page.getByRole('rowheader', { name: row, exact: true });
  return parseFloat(
    await report.getByRole('row').filter({ has: header }).getByRole('cell').nth(column).innerText(),
  );
}

/** The screen has four digits, so the default tolerance is their rounding. */
export async function expectReported(page: Page, values: Record<string, number>, tolerance = 1e-3) {
  for (const [row, value] of Object.entries(values))
    await expect
      .poll(async () => Math.abs((await reported(page, row)) / value - 1), { message: row })
      .toBeLessThan(tolerance);
}

/** The report's row for a magnetic field. */
export const fieldDensity = (gauss: number) => ({ U_B: gauss ** 2 / (8 * Math.PI) });

/** Finishes the export that `start` begins, and gives the file's text. */
export async function exported(app: App, format: string, start: () => Promise<unknown>) {
  await start();
  await app.page.getByRole('radio', { name: format, exact: true }).check();
  const bytes = await app.saved(
    `exported.${{ LaTeX: 'tex', Markdown: 'md' }[format] ?? format.toLowerCase()}`,
    () => button(app.page, 'Save…').click(),
  );
  await expect(app.page.getByRole('dialog', { name: /^Export/ })).toBeHidden();
  return bytes.toString();
}

/** The model in the editor, as its file. */
export const modelText = async (app: App) =>
  (await app.saved('current.galsed', () => app.menu('export-model'))).toString();

/** Copies the first run of a closed library until there are `count`, named "Run 2" and so on. */
export function multiplyRuns(database: string, count: number) {
  const script = `
    import Database from 'better-sqlite3';
    import { getRun, saveRun } from './src-main/store/runs.ts';
    const db = new Database(${JSON.stringify(database)});
    const { modelId, model, result } = getRun(db, 1);
    db.transaction(() => {
      for (let i = 2; i <= ${count}; i++)
        saveRun(db, { modelId, model, result, name: 'Run ' + i, note: i % 1000 ? '' : 'milestone' });
    })();
    db.close();`;
  execFileSync(process.env.ELECTRON_EXEC_PATH!, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
}
