import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, test } from '../support/index.ts';
import { button, entry, notices, openTab, pick } from '../support/workbench.ts';

test('a library of version 1 opens after a backup, and each of its runs shows and exports', async ({
  app,
}) => {
  copyFileSync(join(ROOT, 'src-main/store/fixtures/version-1.sqlite'), app.database);
  const page = await app.launch();
  await expect(entry(page, 'shell.B')).toBeVisible();
  expect(readdirSync(join(app.userData, 'backups')).join()).toContain('before-version-2');

  await openTab(page, 'History');
  const { runs } = await app.call('runs.list', {});
  for (const { name, kind } of runs.filter(({ kind }) => kind !== 'spectrum')) {
    await pick(page, `Actions for the run ${name}`, 'Details…');
    await button(page, `Open the ${kind}`).click();
    await expect(page.getByRole('dialog')).toBeHidden();
    if (kind === 'posterior') await expect(page.getByRole('main')).toContainText('2.1977');
    else await expect(page.locator('canvas:visible').first()).toBeVisible();
    await app.screenshot(`version-1-${kind}`);
  }

  await app.call('sources.file', { source: 'Remnant', models: [1] });
  await openTab(page, 'Models');
  const folder = await app.willSave('remnant');
  await pick(page, 'Actions for the source Remnant', 'Export as a folder…');
  await expect(notices(page)).toContainText('Saved the folder', { timeout: 60_000 });
  expect(readFileSync(join(folder, 'reproduce.sh'), 'utf8').match(/^ +galsed \w+/gm)).toHaveLength(5);
});
