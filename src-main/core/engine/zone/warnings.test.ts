import { expect, test } from 'vitest';
import { evaluate } from '../index.ts';
import { referenceModel, REFERENCES } from '../testing/compare.ts';
import { electrons, oneZone, protons } from '../testing/models.ts';

const warningsOf = (zone) => evaluate(oneZone(zone)).warnings.join('\n');
const star = (theta_Star) => ({
  name: 'Star',
  type: 'star',
  parameters: { T_Star: 3e4, L_Star: 1e39, d_Star: 3e12, theta_Star },
});

test.each(REFERENCES.filter((name) => name !== 'source-pevatron'))('%s keeps to the assumptions', (name) => {
  expect(evaluate(referenceModel(name)).warnings).toEqual([]);
});

test.each([
  [
    { parameters: { R: 1e11, B: 0.1 }, emitters: [electrons({ gmin: 1e3, gmax: 1e5, L_inj: 1e38 })] },
    /^z: a loss that is left out .* SSC would cool them in \S+ s/m,
  ],
  [
    {
      parameters: { R: 1e19, B: 1e-5, NH_pp: 1e4 },
      emitters: [electrons({ gmin: 100, L_inj: 1e34, age: '10 kyr' })],
    },
    /^z: .* Bremsstrahlung would cool them in \S+ yr/m,
  ],
  [
    { parameters: { R: 1e17, B: 1e-5 }, emitters: [electrons({ L_inj: 1e30, age: '10 kyr' })] },
    /^z: .* Expansion at 100 km\/s would cool them in 320 yr/m,
  ],
  [
    { parameters: { R: 1e9, B: 1e3 }, emitters: [electrons({ gmin: 100, N: 1e11 })] },
    /^z: the zone is opaque to its own photons .* the pair depth reaches \d/m,
  ],
  [{ parameters: { R: 1e9 }, emitters: [electrons({ N: 3e15 })] }, /^z: .* Thomson depth of 2,/m],
  [
    { emitters: [electrons({})], fields: [star(170)] },
    /^z: the star Star eclipses the zone: .* passes 5.2e11 cm .* radius is 1.3e12 cm/m,
  ],
  [
    { parameters: { R: 1e15, B: 1e-4 }, emitters: [protons({ gmax: '100 TeV' })] },
    /^z: .* could not be confined: their Larmor radius at 100 TeV is 3.3e15 cm/m,
  ],
  [
    { parameters: { R: 1e20 }, emitters: [protons({ gmax: '20 PeV' }, 'kafexhiu14-geant4')] },
    /^z: .* up to about 1 PeV, and are extrapolated .* reach 20 PeV/m,
  ],
])('a warning names the zone and gives its figure: %#', (zone, expected) => {
  expect(warningsOf(zone)).toMatch(expected);
});

test('a line of sight that clears the star, and a gmax far above a cut-off, are not warned of', () => {
  expect(warningsOf({ emitters: [electrons({})], fields: [star(140)] })).toBe('');
  expect(
    warningsOf({ emitters: [protons({ gmax: 1e15, gamma_cut: '10 TeV' }, 'kafexhiu14-geant4', 'plc')] }),
  ).toBe('');
});
