import { expect, test } from 'vitest';
import { evaluate } from '../../index.ts';
import { referenceModel, REFERENCES } from '../../testing/compare.ts';
import { electrons, oneZone, protons } from '../../testing/models.ts';

const warningsOf = (zone) => evaluate(oneZone(zone)).warnings.join('\n');
const star = (theta_Star) => ({
  name: 'Star',
  type: 'star',
  parameters: { T_Star: 3e4, L_Star: 1e39, d_Star: 3e12, theta_Star },
});

const EXPECTED = {
  'source-pevatron': [/could not be confined|extrapolated|pair depth on CMB/],
  'source-binary': [/pair depth on Star reaches 1.8 at 710 GeV, and the cascade/],
  'source-cooled-two-zone': [/Expansion at R\/age would cool them in 20000 yr/],
  'source-young-jet': [/Expansion at R\/age would cool them in 150 yr/],
};

test.each(REFERENCES.filter((name) => /^(core|source)/.test(name)))('%s has no needless warning', (name) => {
  const { warnings } = evaluate(referenceModel(name));
  expect(warnings.filter((text) => !EXPECTED[name]?.some((pattern) => pattern.test(text)))).toEqual([]);
  expect(warnings.length > 0).toBe(name in EXPECTED);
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
    { parameters: { R: 1e17, B: 1e-5 }, emitters: [electrons({ L_inj: 1e30, T_esc: '10 kyr' })] },
    /^z: .* Expansion at 100 km\/s would cool them in 320 yr/m,
  ],
  [
    { parameters: { R: 1e19, B: 1e-5 }, emitters: [electrons({ L_inj: 1e30, age: '1 kyr' })] },
    /^z: .* Expansion at R\/age would cool them in 1000 yr/m,
  ],
  [
    { emitters: [electrons({})], fields: [star(140)] },
    /^z: the pair depth on Star would reach 24 at .* not set to absorb/m,
  ],
  [
    { parameters: { R: '2 pc', B: 40 }, emitters: [electrons({ gmax: 1e10, p: 3.5, N: 1e-12 })] },
    /^z: synchrotron light reaches \S+ [GT]eV .* 160 MeV.*\nz: the magnetic field of 40 G holds 6.3e58 erg/m,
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
  expect(warningsOf({ emitters: [electrons({})], fields: [star(140)] })).not.toMatch(/eclipses/);
  expect(
    warningsOf({ emitters: [protons({ gmax: 1e15, gamma_cut: '10 TeV' }, 'kafexhiu14-geant4', 'plc')] }),
  ).toBe('');
});

test.for([
  [
    { evolution: 'pulsar', parameters: { age: '10 kyr' } },
    /reverse shock reached the nebula, .* at \d+00 yr.* use "given"/,
  ],
  [
    {
      evolution: 'pulsar',
      parameters: { age: '300 yr', P_spin: '10 ms', P_dot: 5e-13, M_ej: '2 Msun', E_SN: 1e50 },
    },
    /shell left the ejecta at \S+ (s|yr)/,
  ],
  [{ evolution: 'remnant', parameters: { age: '100 kyr', B: 1e-5 } }, /It passed 200 km\/s at 57000 yr/],
  [{ evolution: 'pulsar' }, /^$/],
])('a zone that has outlived its law is told when: %#', ([zone, expected]) =>
  expect(warningsOf(zone)).toMatch(expected),
);
