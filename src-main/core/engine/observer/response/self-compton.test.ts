import { expect, test } from 'vitest';
import { afresh } from '#core/base/memo.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { jonesShape } from '../../kernels/compton.ts';
import { RESOLUTIONS } from '../../numerics/resolution.ts';
import { electrons, oneZone } from '../../testing/models.ts';
import { emissionOf } from '../../zone/emission.ts';
import { Cells } from './cells.ts';
import { extremesOf } from './extremes.ts';
import { mostAnywhere, mostAt } from './self-compton.ts';

test('the kernel stays below the constant of the bound', () => {
  const steps = Array.from({ length: 300 }, (_, i) => 1e-9 + i / 300);
  const most = Math.max(
    ...steps.flatMap((u) => steps.map((q) => (1 - u) * q * jonesShape(q, (u * u) / (2 * (1 - u))))),
  );
  expect(most).toBeGreaterThan(0.159);
  expect(most).toBeLessThan(0.161);
});

test.each([
  [1e-3, { gmin: 10, gmax: 1e8, p: 2.2 }],
  [1e-5, { gmin: 1e3, gmax: 3e9, p: 1.2 }],
  [10, { gmin: 2, gmax: 1e6, p: 3.5 }],
  [1, { gmin: 1e3, gmax: 1.3e3, p: 2 }],
  [1, { gmin: 1e6, gmax: 1.3e6, p: 2 }],
])('in %d G with %j, SSC lies below both bounds, and near the closer one somewhere', (B, shape) => {
  const { zones, distanceCm } = resolveModel(
    oneZone({ parameters: { R: 1e17, B }, emitters: [electrons({ ...shape, N: 1 })] }),
  );
  const emission = emissionOf(zones[0], distanceCm, RESOLUTIONS.high, afresh);
  const [{ spectrum }] = emission.components.find(({ name }) => name === 'SSC').terms;
  const cells = new Cells();
  expect(cells.take(emission.electrons[0])).toBe(true);
  const [shares, extremes] = [[], extremesOf(emission.setting)];
  for (let lnEnergy = -15; lnEnergy < Math.log(shape.gmax); lnEnergy += 0.05) {
    const closer = mostAt(extremes, lnEnergy, [cells]);
    expect(closer).toBeLessThanOrEqual(1.000001 * mostAnywhere(extremes, cells.moment(2)));
    shares.push(spectrum.at(lnEnergy) / closer);
  }
  expect(Math.max(...shares)).toBeLessThan(1);
  expect(Math.max(...shares)).toBeGreaterThan(0.03);
});
