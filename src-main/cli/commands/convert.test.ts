import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { importJetset } from '#core/jetset/import.ts';
import { scatteredPower } from '#core/jetset/sizes.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { ROOT } from '../testing/run.ts';

test("the size that an import gives for the star's angle is the engine's, in the Thomson regime", () => {
  const { model } = importJetset(
    readFileSync(join(ROOT, 'src-main/core/jetset/fixtures/v1.3.0_ec_star.pkl')),
  );
  const [{ name }] = model.zones;
  const power = (angle, kelvin) => {
    const changes = [
      [`${name}.Star.theta_Star`, angle],
      [`${name}.Star.T_Star`, kelvin],
    ];
    return evaluate(applyAssignments(model, changes)).zones[0].components.EC_Star.reduce(
      (sum, flux) => sum + flux,
    );
  };
  const ratio = (kelvin) => power(60, kelvin) / power(90, kelvin);
  expect(ratio(1) / scatteredPower(60)).toBeCloseTo(1, 1);
  expect(ratio(3e4)).toBeGreaterThan(scatteredPower(60));
  expect(ratio(3e4)).toBeLessThan(1);
});
