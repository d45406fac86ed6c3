import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, example, expect, ROOT, test } from './support/index.ts';
import { lookAt } from './support/plots.ts';

const awkward = (name: string) => join(ROOT, 'src-main/core/tables/fixtures/awkward', name);

async function dropText(app: App, name: string, text: string) {
  writeFileSync(app.path(name), text);
  await app.drop(app.path(name));
  return app.page.getByRole('dialog', { name: `Read ${name}` });
}

test('the dialog fills in no guess, takes any unit, and reads bow-ties and light curves', async ({ app }) => {
  const page = await app.launch({ args: [example('pwn')] });
  await app.drop(awkward('qdp-panels.qdp'));
  let dialog = page.getByRole('dialog', { name: 'Read qdp-panels.qdp' });
  await expect(dialog.getByLabel('Unit of frequency')).toHaveValue('');
  await expect(dialog.getByLabel('Unit of flux')).toHaveValue('');
  await expect(dialog.getByRole('button', { name: /^Add/ })).toBeDisabled();
  await lookAt(app, 'import-open');
  await dialog.getByRole('button', { name: 'The file suggests keV: use that' }).click();
  await dialog.getByLabel('Unit of flux').fill('keV2 (photons/cm^2/s/keV)');
  await expect(dialog).toContainText('ratio or residual panel');
  await dialog.getByRole('button', { name: 'Add 3 points' }).click();

  dialog = await dropText(
    app,
    'by-phase.txt',
    'phase0 phase1 gamma gamma_err flux flux_err\n0 0.5 1.6 0.04 5.6 0.3\n0.5 1 1.4 0.03 9.9 0.2\n',
  );
  await dialog.getByLabel('Unit of flux').fill('1e-12 erg cm-2 s-1');
  await dialog.getByLabel('Band of the fluxes').fill('1-10 keV');
  await expect(dialog.getByRole('figure')).toBeVisible();
  await lookAt(app, 'import-bow-ties');
  await dialog.getByRole('button', { name: 'Add 2 bow-ties' }).click();

  dialog = await dropText(
    app,
    'curve.csv',
    'date,flux [cm-2 s-1],err,flag\n2020-01-01,2e-12,3e-13,0\n2020-01-09,3e-12,3e-13,0\n2020-01-20,1e-12,,1\n',
  );
  await expect(dialog).toContainText('may flag limits');
  await lookAt(app, 'import-columns');
  await dialog.getByLabel('Column 4 holds').selectOption('is_limit');
  await dialog.getByLabel('Band of the fluxes').fill('>1 TeV');
  await expect(dialog.getByRole('figure')).toBeVisible();
  await lookAt(app, 'import-light-curve');
  await dialog.getByRole('button', { name: 'Add a light curve of 3 points' }).click();

  const stored = async () =>
    Object.fromEntries((await app.call('datasets.list')).map(({ data }) => [data.name, data]));
  await expect.poll(stored).toMatchObject({
    'qdp-panels': { points: { length: 3 } },
    'by-phase': { bowTies: [{ index: { value: 1.6 }, phase_max: 0.5 }, { flux: { of: 'energy' } }] },
    curve: { lightCurve: true, points: [{ mjd_min: 58849 }, {}, { upper_limit: true }] },
  });
});
