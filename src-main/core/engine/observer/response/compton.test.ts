import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyAssignments } from '#core/model/assign.ts';
import { parseModel } from '#core/model/read.ts';
import { compileModel } from '#core/model/resolve.ts';
import { createFluxModel } from '../flux-model.ts';

const nu = Float64Array.from({ length: 60 }, (_, i) => 10 ** (18 + i / 5));

/** Every model with the index and the cut-off on a grid, and with only the light that is scattered on fields. */
function family(name: string, changes: Record<string, string | number>) {
  const given = parseModel(
    readFileSync(new URL(`../../testing/fixtures/${name}.galsed`, import.meta.url), 'utf8'),
  );
  const [zone] = given.zones;
  const electrons = `${zone.name}.${zone.emitters[0].name}`;
  const model = applyAssignments(given, [
    [`${zone.name}.Sync`, 'off'],
    [`${zone.name}.SSC`, 'off'],
    ...Object.entries(changes).map(([key, value]) => [`${electrons}.${key}`, value] as const),
  ]);
  const free = [`${electrons}.p`, `${electrons}.gamma_cut`];
  const vectors = [-1, 1.3, 2.1, 2.6, 4.5].flatMap((p) => [3e4, 7e5, 2e7, 1e8, 1e11].map((cut) => [p, cut]));
  const [models, accurate] = ['standard', 'high'].map((accuracy) =>
    vectors.map(compileModel(applyAssignments(model, [['settings.accuracy', accuracy]]), free)),
  );
  return { models, accurate, varying: models[0].slots.filter(({ address }) => free.includes(address)) };
}

test.each([
  ['fit-rxj1713', { gmin: 100 }],
  ['fit-rxj1713', { distribution: 'superexp', a: 3, gmin: 1e4 }],
  ['source-crab', {}],
  ['source-binary', { distribution: 'plc' }],
  ['core-compact-blob', { distribution: 'plc' }],
])('on %s with %j, stored responses agree with the kernel at high accuracy', (name, changes) => {
  const { models, accurate, varying } = family(name, changes);
  const [direct, stored] = [createFluxModel(nu), createFluxModel(nu, { varying })];
  expect(stored(models[12])).not.toEqual(direct(models[12]));
  models.forEach((resolved, k) => {
    const [wanted, got] = [direct(accurate[k]), stored(resolved)];
    const floor = 1e-5 * Math.max(...wanted);
    const errors = wanted.map((flux, i) => Math.abs(got[i] - flux) / Math.max(flux, floor));
    expect(Math.max(...errors)).toBeLessThan(5e-3); // half of the engine's tolerance, a hundred times deeper
  });
});

test('the result does not depend on earlier calls', () => {
  const { models, varying } = family('fit-rxj1713', {});
  const used = createFluxModel(nu, { varying });
  for (const resolved of models) expect(used(resolved)).toEqual(createFluxModel(nu, { varying })(resolved));
});
