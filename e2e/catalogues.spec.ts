import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { listParameters } from '#core/model/parameters.ts';
import { fourFgl, threeFhl, threePc } from '../src-main/core/tables/catalogues/testing/made-up.ts';
import { type App, example, expect, test } from './support/index.ts';
import { button, entry, notices } from './support/workbench.ts';

function file(app: App, name: string, bytes: Uint8Array) {
  writeFileSync(app.path(name), bytes);
  return app.path(name);
}
const dialogOf = ({ page }: App) => page.getByRole('dialog', { name: 'Find a source in a catalogue' });
const QUERY = 'Name, association or position';

test('a dropped catalogue asks which source, and after a restart a name is enough', async ({ app }) => {
  await app.launch({ args: [example('pwn')] });
  await expect(entry(app.page, 'nebula.B')).toBeVisible();
  await app.drop(file(app, 'gll_psc_v27.fit.gz', gzipSync(fourFgl())));
  await expect(entry(app.page, QUERY)).toBeFocused();
  await entry(app.page, QUERY).fill('Crab');
  await expect(dialogOf(app).getByRole('checkbox')).toHaveCount(3);
  await expect(button(app.page, 'Add data set')).toBeDisabled(); // it does not guess which

  await app.willOpen(file(app, 'gll_psch_v13.fit', threeFhl()), file(app, 'notes.txt', Buffer.from('1 2 3')));
  await button(app.page, 'Add a catalogue…').click();
  await expect(dialogOf(app).getByRole('alert')).toContainText('notes.txt: this is not the FITS file of');

  await app.restart();
  await expect(entry(app.page, 'nebula.B')).toBeVisible();
  await app.menu('find-source');
  await entry(app.page, QUERY).fill('Cas A');
  await expect(dialogOf(app)).toContainText('1 band of 4FGL-DR2 will be masked');
  await entry(app.page, QUERY).press('Enter');
  await expect(notices(app.page)).toContainText('Added 2 data sets');
  const position = { dec_deg: expect.closeTo(58.8, 1) };
  expect(await app.call('datasets.list')).toMatchObject([
    {
      data: {
        name: 'Cassiopeia A, 3FHL',
        maskedPoints: [],
        citation: expect.stringContaining('Ajello'),
        position,
      },
    },
    { data: { name: 'Cas A, 4FGL-DR2', maskedPoints: [2], points: [{ integral: { value: 2e-9 } }, {}, {}] } },
  ]);
  expect(await app.call('models.list', {})).toMatchObject([{ source: 'Cassiopeia A' }]);
});

test("a pulsar's spin and distance go to the wizard", async ({ app }) => {
  const page = await app.launch({ args: [file(app, '3PC.fits', threePc())] });
  await entry(page, QUERY).fill('B0531+21');
  await button(page, 'New nebula of PSR J0534+2200').click();
  await expect(button(page, 'Next')).toBeVisible();
  while (await button(page, 'Create model').isHidden()) await button(page, 'Next').click();
  await button(page, 'Create model').click();
  await expect.poll(async () => (await app.call('models.list', {})).length).toBe(1);
  const values = listParameters((await app.call('models.get', { id: 1 })).model);
  const of = (name: string) => values.find(({ address }) => address.split('.').at(-1) === name)!.value;
  expect([of('P_spin') / 0.033, of('P_dot') / 4.2e-13, of('DL_cm') / 6.171355e21]).toEqual(
    Array(3).fill(expect.closeTo(1, 5)),
  );
});
