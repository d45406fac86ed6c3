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

test('a citation in the usual form is an article, and a bibcode keeps the key that ADS gives it', () => {
  const sets = [
    'Abdollahi et al. 2020, ApJS 247, 33; Ballet et al. 2020, arXiv:2005.11208',
    'H.E.S.S. Collaboration 2018, A&A 612, A1',
    '2020ApJ...894...51A',
    'Jones 1968, ApJ 1, 2',
  ].map((citation) => ({ ...newDataSet('a', []), citation }));
  const text = bibtexOf(REMNANT, sets).replace(/\s+/g, ' ');
  for (const entry of [
    '@article{Abdollahi2020, author = {{Abdollahi} and others}, year = {2020}, journal = {ApJS}, volume = {247}, pages = {33} }',
    '@article{Ballet2020, author = {{Ballet} and others}, year = {2020}, journal = {arXiv:2005.11208} }',
    '@article{HESS2018, author = {{H.E.S.S. Collaboration}}, year = {2018}, journal = {A\\&A}, volume = {612}, pages = {A1} }',
    '@misc{2020ApJ...894...51A, key = {2020ApJ...894...51A}, year = {2020}, howpublished = {ApJ 894, 51},',
  ])
    expect(text).toContain(entry);
  expect(text.match(/\{Jones1968,/g)).toHaveLength(1);
});

test('a chain and nested sampling each cite their own method', () => {
  const cited = (result) => keysOf(bibtexOf(REMNANT, [], result)).slice(keysOf(bibtexOf(REMNANT)).length);
  expect(cited({ kind: 'posterior' })).toEqual(['Hastings1970', 'Vehtari2021']);
  expect(cited({ kind: 'posterior', evidence: {} })).toEqual(['Skilling2006']);
});
