import { expect, test } from 'vitest';
import { lnRatioOf } from '../numerics/quadrature.ts';
import { RESOLUTIONS } from '../numerics/resolution.ts';
import { NearNodes } from './fresh-nodes.ts';
import { tabulate } from './population.ts';

const { standard } = RESOLUTIONS;

/** ∫ n kernel(v) dγ above v = vMin, over the near nodes and then the stored ones. */
function integral(population, lnEnergy, vMin, kernel) {
  const near = new NearNodes();
  near.place(population, lnEnergy, vMin, standard.panelWidth, false);
  let total = 0;
  for (let i = 0; i < 4 * near.count; i += 4) total += near.values[i + 3] * kernel(near.values[i]);
  for (let i = near.firstStored; i < population.weight.length; i++)
    total += population.weight[i] * kernel(Math.expm1(population.lnGamma[i] - lnEnergy));
  return total;
}

test.each([1e-9, 1e-4, 0.03, 0.9, 20])('they sum a kernel that is singular at γ = ε, from v = %d', (vMin) => {
  const level = tabulate({ lnDensity: () => 0, from: 1, to: 12, kinks: [] }, standard);
  for (let lnEnergy = 1.05; lnEnergy < 8; lnEnergy += 0.37) {
    const exact = Math.log1p(1 / vMin) + Math.log(-Math.expm1(lnEnergy - 12)); // ∫ dv / v(1 + v)
    expect(integral(level, lnEnergy, vMin, (v) => 1 / v) / exact).toBeCloseTo(1, 3);
  }
});

test('they count the particles of a steep line that is a millionth wide', () => {
  const [from, width] = [5, 1e-6];
  const lnDensity = (x) => (2 * (x - from)) / width;
  const line = tabulate({ lnDensity, from, to: from + width, kinks: [] }, standard);
  const vMin = Math.expm1(0.69 + width / 2);
  const upperHalf = (width / 2) * (Math.exp(2) - Math.exp(1));
  expect(integral(line, from - 0.69, vMin, () => 1) / upperHalf).toBeCloseTo(1, 3);
});

test('lnRatioOf is ln(1 + v) to 1e-6', () => {
  let worst = 0;
  for (let v = 1e-12; v < 50; v *= 1.01)
    worst = Math.max(worst, Math.abs(lnRatioOf(v / (1 + v), v) - Math.log1p(v)));
  expect(worst).toBeLessThan(1e-6);
});
