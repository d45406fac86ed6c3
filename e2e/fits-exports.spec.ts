import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { dataSetAsFits, spectrumAsFits } from '../dist/library.js';
import { expect, ROOT, test } from './support/index.ts';
import { button, notices, openTab, pick, type } from './support/workbench.ts';

const remnant = (extension: string) => join(ROOT, `resources/data/simulated-remnant.${extension}`);

test('the spectrum, a data set and a sweep are saved as FITS that Gammapy reads', async ({ app }) => {
  const page = await app.launch({ args: [remnant('galsed'), remnant('ecsv')] });
  await expect(notices(page)).toContainText('Read');
  const [{ model }, [{ data }]] = [await app.call('models.get', { id: 1 }), await app.call('datasets.list')];
  const result = await app.call('engine.evaluate', { model });

  await app.menu('export-spectrum');
  await page.getByRole('radio', { name: 'FITS', exact: true }).check();
  const spectrum = await app.saved('spectrum.fits', () => button(page, 'Save…').click());
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.getByRole('tablist', { name: 'Library' }).getByRole('tab', { name: 'Data' }).click();
  const points = await app.saved('points.fits', () =>
    pick(page, `Actions for ${data.name}`, 'Export for Gammapy as FITS…'),
  );

  await openTab(page, 'Sweep');
  await type(page, { 'shell.B from': '5 uG', 'shell.B to': '500 uG' });
  await button(page, 'Run sweep').click();
  await expect(button(page, 'Table')).toBeVisible();
  await expect(button(page, 'Run sweep')).toBeEnabled();
  const table = await app.saved('table.fits', () =>
    pick(page, 'More for the sweep', 'Export sweep as an XSPEC table…'),
  );

  expect(spectrum.equals(spectrumAsFits(model, result))).toBe(true);
  expect(points.equals(dataSetAsFits(data))).toBe(true);
  expect(table.toString('latin1')).toMatch(/^SIMPLE .*XSPEC TABLE MODEL.*'SPECTRA/s);

  const python = process.env.GALSED_PYTHON;
  test.skip(!python, 'Set GALSED_PYTHON to have Gammapy read the files');
  // In the middle of the synchrotron hump. The model's own field, 50 µG, is the middle of the sweep.
  const index = Array.from(result.nu).findIndex((nu) => nu > 1e15);
  const words = [join(ROOT, 'e2e/support/read_fits.py'), app.folder, String(result.nu[index]), '50e-6'];
  const read = JSON.parse(execFileSync(python!, words).toString());
  expect(read.spectrum / result.sum[index]).toBeCloseTo(1, 5);
  expect(read.table / result.sum[index]).toBeCloseTo(1, 2);
  const rising = data.points.toSorted((a, b) => a.nu_hz - b.nu_hz);
  expect(rising.map(({ nufnu }, i) => read.points[i] / nufnu)).toEqual(
    rising.map(() => expect.closeTo(1, 6)),
  );
});
