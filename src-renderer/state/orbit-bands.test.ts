import { expect, test } from 'vitest';
import { parseModel } from '#core/model/read.ts';
import { exampleModel } from '#core/model/testing/models.ts';
import { serializeModel } from '#core/model/write.ts';
import { bandName } from '../figure/orbit.ts';
import { bandsOf, parseBand, withBands } from './orbit-bands.ts';

test.for([
  ['1 to 10 keV', '1 to 10 keV', 'energy'],
  ['0.3-10keV', '300 eV to 10 keV', 'energy'],
  ['1e-1 GeV : 1 TeV', '100 MeV to 1 TeV', 'photons'],
  ['> 350 GeV', 'above 350 GeV', 'photons'],
  ['4 – 8 GHz', '4 to 8 GHz', 'energy'],
])('the band %s is %s', ([text, name, of]) =>
  expect([bandName(parseBand(text)), parseBand(text).of]).toEqual([name, of]),
);

test.for(['', '1 to 10', '5 keV', '10 to 1 keV', 'above 1 keV', '1 to 2 to 3 keV'])('%j is refused', (text) =>
  expect(() => parseBand(text)).toThrow(/band/),
);

test('bands are saved with the model, open ends too', () => {
  const bands = ['2 to 8 keV', 'above 1 TeV'].map(parseBand);
  expect(bandsOf(parseModel(serializeModel(withBands(exampleModel('pwn'), bands))), true)).toEqual(bands);
  expect([true, false].map((measured) => bandsOf(exampleModel('pwn'), measured).length)).toEqual([0, 2]);
});
