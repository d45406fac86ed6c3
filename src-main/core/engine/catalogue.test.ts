import { expect, test } from 'vitest';
import { applyAssignments } from '#core/model/assign.ts';
import { listParameters } from '#core/model/parameters.ts';
import { compileModel, resolveModel } from '#core/model/resolve.ts';
import { createEvaluator, createFluxModel, evaluateResolved } from './index.ts';
import { ALL_SPECS, CATALOGUE_MODELS } from './testing/catalogue-models.ts';
import { hertzOf, logGrid } from './testing/models.ts';

const nu = Float64Array.of(...logGrid(1e7, 1e30, 2), hertzOf(1), hertzOf(1e6));
const nudged = ({ value, spec }) =>
  value === Infinity ? spec.usual[0] : value === 0 ? spec.usual[1] / 10 : 1.1 * value;

const numbersOf = ({ sum, light, zones: [{ components, thermal, energetics }] }) => [
  ...Object.values({ sum, ...light, ...components, ...thermal }).flatMap((values) => [...values]),
  ...Object.values(energetics),
];

const acting = new Set();

test.for(CATALOGUE_MODELS)(
  'in %s, a changed value gives the same from a used evaluator as from a fresh one',
  ([, model]) => {
    const before = numbersOf(evaluateResolved(resolveModel(model), { nu }));
    for (const row of listParameters(model)) {
      const { address, spec, value } = row;
      const resolve = compileModel(model, [address]);
      const [first, changed] = [resolve([value]), resolve([nudged(row)])];
      const fresh = evaluateResolved(changed, { nu });
      const makers = {
        evaluator: () =>
          (
            (evaluate) => (resolved) =>
              evaluate(resolved, { nu })
          )(createEvaluator()),
        fit: () => createFluxModel(nu),
        chain: () => createFluxModel(nu, { varying: [row] }),
      };
      for (const [name, make] of Object.entries(makers)) {
        const used = make();
        used(first);
        expect(used(changed), `${address} in the ${name}`).toEqual(
          name === 'evaluator' ? fresh : make()(changed),
        );
      }
      if (numbersOf(fresh).some((number, i) => Math.abs(number - before[i]) > 0.005 * before[i]))
        acting.add(spec);
    }
  },
);

test('those models hold every parameter, and each acts in one of them unless the catalogue says why not', () => {
  const held = new Set(
    CATALOGUE_MODELS.flatMap(([, model]) => listParameters(model).map(({ spec }) => spec)),
  );
  expect(ALL_SPECS.filter(([, spec]) => !held.has(spec)).map(([name]) => name)).toEqual([]);
  const idle = ALL_SPECS.filter(([, spec]) => !acting.has(spec));
  expect(idle.map(([name]) => name)).toEqual(['P_orb', 'T0']); // they act on dates alone
  for (const [, spec] of idle) expect(spec.inert).toBeTruthy();
});

test.for([
  ['z.p.pp_model', 'kafexhiu14-sibyll'],
  ['z.losses.gas', 'off'],
  ['z.Sync', 'on'],
  ['z.p.distribution', 'plc'],
  ['settings.accuracy', 'high'],
])(
  'a flux model in use follows the choice %s, however it is made, and keeps no array that it gave',
  (choice) => {
    const model = new Map(CATALOGUE_MODELS).get('protons');
    const other = applyAssignments(model, [choice]);
    const used = createFluxModel(nu);
    const copy = structuredClone(model); // not frozen, as after a message from another thread
    const first = used(resolveModel(copy));
    const kept = first.slice();
    Object.assign(copy, structuredClone(other));
    const second = used(resolveModel(copy));
    expect(second).toEqual(createFluxModel(nu)(resolveModel(other)));
    expect(second).not.toEqual(first);
    expect(first).toEqual(kept);
    expect(() => (model.zones[0].emitters[0].pp_model = 'kelner06')).toThrow(TypeError);
  },
);
