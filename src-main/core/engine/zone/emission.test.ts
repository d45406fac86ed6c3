import { expect, test } from 'vitest';
import { readModel } from '#core/model/read.ts';
import { CMB, electrons, protons } from '../testing/models.ts';
import { plannedIn } from './emission.ts';

const zoneOf = (changes) =>
  readModel({
    format: 'galsed-model',
    version: 2,
    parameters: { DL_cm: '1 kpc' },
    zones: [{ name: 'z', kind: 'unbeamed', emitters: [electrons()], fields: [CMB], ...changes }],
  }).zones[0];
const shown = (zone) => plannedIn(zone).flatMap(({ name, on }) => (on ? name : []));

test("a zone takes over the last one's components if only its values differ", () => {
  expect(plannedIn(zoneOf({ parameters: { B: 2 } }))).toBe(plannedIn(zoneOf({ parameters: { B: 3 } })));
});

test('a zone has its own components, whichever zone came before it', () => {
  const cases = [
    [{}, 'EC_CMB', 'PP_gamma'],
    [{ components: { SSC: 'off' } }, 'Sync', 'SSC'],
    [{ components: { SSC: 'on' } }, 'SSC', 'PP_gamma'],
    [{ fields: [] }, 'Sync', 'EC_CMB'],
    [{ fields: [{ ...CMB, muted: true }] }, 'Sync', 'EC_CMB'],
    [{ fields: [{ ...CMB, name: 'relic' }] }, 'EC_relic', 'EC_CMB'],
    [{ emitters: [{ ...protons(), name: electrons().name }] }, 'PP_gamma', 'EC_relic'],
    [{ emitters: [electrons(), protons()] }, 'PP_gamma', 'EC_relic'],
    [{ emitters: [electrons(), { ...protons(), muted: true }] }, 'Sync', 'PP_gamma'],
  ];
  for (const [before] of cases)
    for (const [changes, present, absent] of cases) {
      plannedIn(zoneOf(before));
      const names = shown(zoneOf(changes));
      expect(names).toContain(present);
      expect(names).not.toContain(absent);
    }
});
