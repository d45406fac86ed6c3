import { expect, test } from 'vitest';
import { changed, fixture, REMNANT } from '#core/inference/testing/simulate.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { bibtexOf } from './bibtex.ts';

const keysOf = (text: string) => [...text.matchAll(/^@\w+\{(\w+),$/gm)].map(([, key]) => key);

test('it lists the papers of the physics in use, and no others', () => {
  expect(keysOf(bibtexOf(changed(REMNANT, { 'shell.Sync': 'off', 'shell.SSC': 'off' })))).toEqual([
    'GalSED',
    'Jones1968',
    'Blumenthal1970',
  ]);
  const nebula = keysOf(bibtexOf(changed(fixture('evolve-young-nebula'), { 'foreground.N_H': 3e21 })));
  expect(nebula).toEqual(expect.arrayContaining(['Crusius1986', 'Gaensler2006', 'Wilms2000']));
  expect(nebula).not.toContain('Kelner2006');
});

test("each data set's citation stands once, as text", () => {
  const set = { ...newDataSet('a', []), citation: 'A&A 612, A1}\n@book{x,' };
  const text = bibtexOf(REMNANT, [set, set]);
  expect(keysOf(text).filter((key) => /^data|^x/.test(key))).toEqual(['data1']);
  expect(text).toContain('note = {A\\&A 612, A1 @bookx,}');
});
