/** Each size that a note states, against GalSED's spectrum divided by the one that JetSeT 1.3.0 computed. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { readModelFile } from '../../files/model-file.ts';

const folder = join(import.meta.dirname, 'fixtures/sizes');
const jetset = JSON.parse(readFileSync(join(folder, 'jetset.json'), 'utf8'));

function imported(name: string) {
  const { model, notes } = readModelFile(join(folder, `${name}.pkl`));
  const { nu, zones } = evaluate(model);
  const flux = (component: string): number =>
    zones[0].components[component].reduce((sum, each) => sum + each, 0) * Math.log(nu[1] / nu[0]);
  /** The factor that follows these words in the notes. */
  function stated(words: string): number {
    const [, size, kind, way] = new RegExp(`${words} ([\\d.e]+)(%| times) (brighter|fainter)`).exec(
      notes.join(' '),
    )!;
    const sign = way === 'brighter' ? 1 : -1;
    return kind === '%' ? 1 + (sign * Number(size)) / 100 : Number(size) ** sign;
  }
  return { flux, stated, report: zones[0].energetics };
}

const misfit = (stated: number, measured: number): number => Math.abs(Math.log(stated / measured));

test.for([
  ['at-rest', ['EC_Disk', 'EC_DT', 'EC_Star']],
  ['disk-frame', ['EC_Disk', 'EC_DT', 'EC_Star']],
  ['blob-frame', ['EC_Disk', 'EC_DT', 'EC_Star', 'EC_CMB']],
  ['doppler', ['EC_Disk', 'EC_DT', 'EC_Star', 'EC_CMB']],
] as const)('the notes of %s give the change of each scattered component', ([name, components]) => {
  const { flux, stated } = imported(name);
  for (const component of components)
    expect(
      misfit(stated(`${component} is`), flux(component) / jetset[name][component]),
      component,
    ).toBeLessThan(0.15);
  const lostInGrids = flux('EC_BLR') / jetset[name].EC_BLR / stated('EC_BLR is');
  expect(lostInGrids).toBeGreaterThan(1);
  expect(lostInGrids).toBeLessThan(7);
});

test("a disk's notes give the change of its own spectrum, and of its light at the zone", () => {
  const { flux, stated, report } = imported('blob-frame');
  const { Disk, U_Disk_DRF } = jetset['blob-frame'];
  expect(misfit(stated("a torus's are"), flux('Disk') / Disk)).toBeLessThan(0.03);
  expect(misfit(stated('Its light at the zone is'), report.U_Disk_DRF / U_Disk_DRF)).toBeLessThan(0.03);
});

test("a shell's note gives the change of its synchrotron light and of its SSC", () => {
  const { flux, stated } = imported('shell');
  expect(misfit(stated('Sync is'), flux('Sync') / jetset.shell.Sync)).toBeLessThan(0.05);
  expect(misfit(stated('and SSC'), flux('SSC') / jetset.shell.SSC)).toBeLessThan(0.05);
});
