import { expect, test } from 'vitest';
import { evaluate } from '../index.ts';
import { CMB, hertzOf, logGrid, oneZone, protons, relativeError } from '../testing/models.ts';

const behind = (field, DL_cm = '8.5 kpc') =>
  oneZone({ emitters: [protons({ gmax: 1e9 })], fields: [field] }, { parameters: { DL_cm } });
const depths = (field, electronvolts, DL_cm) =>
  evaluate(behind({ ...field, absorbs: true }, DL_cm), { nu: electronvolts.map(hertzOf) }).zones[0].absorption
    .tau;

test("the CMB's depth over 8.5 kpc at 2.2 PeV is 1.20, and its mean free paths are 8.95 and 7.07 kpc", () => {
  expect(depths(CMB, [2.2e15])[0]).toBeCloseTo(1.2, 2);
  const [first, second] = depths(CMB, [1e15, 2.2e15], '1 kpc');
  expect(1 / first).toBeCloseTo(8.95, 2);
  expect(1 / second).toBeCloseTo(7.07, 2);
});

test('absorption dims photons by exp(−τ), and leaves neutrinos and the report alone', () => {
  const nu = logGrid(1e27, 1e31, 4);
  const [clear, dimmed] = [false, true].map(
    (absorbs) => evaluate(behind({ ...CMB, absorbs }), { nu }).zones[0],
  );
  expect(clear.absorption).toBeUndefined();
  expect(dimmed.absorption.unabsorbed).toEqual(clear.sum);
  expect(dimmed.components.PP_neutrino_tot).toEqual(clear.components.PP_neutrino_tot);
  expect(dimmed.energetics).toEqual(clear.energetics);
  nu.forEach((_, i) =>
    expect(
      relativeError(
        dimmed.components.PP_gamma[i],
        clear.components.PP_gamma[i] * Math.exp(-dimmed.absorption.tau[i]),
      ),
    ).toBeLessThan(1e-12),
  );
});

test("a star's depth falls as 1/d, grows behind it, and is zero straight in front", () => {
  const at = (parameters) => depths({ name: 'Star', type: 'star', parameters }, [2e11])[0];
  expect(relativeError(at({ d_Star: '1 au' }), 3 * at({ d_Star: '3 au' }))).toBeLessThan(1e-12);
  expect(at({ theta_Star: 150 })).toBeGreaterThan(3 * at({ theta_Star: 90 }));
  expect(at({ theta_Star: 0 })).toBe(0);
});

test("a tabulated field's depth keeps falling far above its threshold", () => {
  const table = [
    [1e15, 1],
    [1e16, 1],
  ];
  const [lower, higher] = depths({ name: 'Own', type: 'table', table }, [1e36, 1e38]);
  expect(higher / lower).toBeCloseTo(0.01, 2);
});
