import { expect, test } from 'vitest';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { EMITTER_PARAMETERS } from '#core/model/catalogue/emitters.ts';
import { FIELD_KINDS, FIELD_TYPES } from '#core/model/catalogue/fields.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from '#core/model/catalogue/zones.ts';
import { withValues } from '#core/model/edit.ts';
import { listParameters } from '#core/model/parameters.ts';
import { compileModel, resolveModel } from '#core/model/resolve.ts';
import { createFluxModel, evaluate } from './index.ts';
import { electrons, logGrid, oneZone, protons } from './testing/models.ts';

const table = [
  [1e12, 1e-25],
  [1e14, 1e-27],
];
const fields = (absorbs) =>
  FIELD_TYPES.map((type) => ({
    name: `f_${type}`,
    type,
    absorbs: absorbs && FIELD_KINDS[type].mayAbsorb,
    ...(type === 'table' && { table }),
    ...(type === 'greybody' && { parameters: { path: '30 kpc' } }),
  }));

/** Between them, these hold every parameter of the catalogue. */
const MODELS = [
  ...Object.keys(DISTRIBUTIONS)
    .filter((id) => id !== 'table')
    .map((id) => oneZone({ emitters: [electrons({ gmax: 3e4 }, id)] })),
  oneZone({
    kind: 'beamed',
    parameters: { R_H: 1e11 },
    emitters: [electrons({ W: 1e44 })],
    fields: fields(false),
  }),
  oneZone({
    kind: 'beamed',
    parameters: { BulkFactor: 3, theta: 20 },
    emitters: [electrons({ L_inj: 1e36, age: 1e6, T_esc: 1e6 })],
  }),
  oneZone({
    geometry: 'shell',
    parameters: { R_in: 3e15, R_H: 1e11 },
    emitters: [electrons({ gmax: 1e10 })],
    fields: fields(true),
  }),
  oneZone({ emitters: [protons({ age: 2e5 })] }),
];

const numbersOf = ({ zones: [{ components, thermal, energetics }] }) => [
  ...Object.values({ ...components, ...thermal }).flatMap((values) => [...values]),
  ...Object.values(energetics),
];
const nudged = (value) => 1.1 * value;

test('changing any parameter changes the spectrum or the report, or the catalogue says why it cannot', () => {
  const acting = new Set();
  for (const model of MODELS) {
    const before = numbersOf(evaluate(model));
    for (const { address, value, spec } of listParameters(model)) {
      const after = numbersOf(evaluate(withValues(model, { [address]: nudged(value) })));
      if (after.some((number, i) => Math.abs(number - before[i]) > 0.005 * before[i])) acting.add(spec);
      else expect(spec.inert, `${address} does nothing`).toBeTruthy();
    }
  }
  const owners = [...Object.values(DISTRIBUTIONS), ...Object.values(FIELD_KINDS)].map(
    ({ parameters }) => parameters,
  );
  for (const specs of [MODEL_PARAMETERS, ZONE_PARAMETERS, EMITTER_PARAMETERS, ...owners])
    for (const [name, spec] of Object.entries(specs))
      expect(acting.has(spec), `${name} never acts`).toBe(true);
});

test.each([2, 7])(
  "a fit's flux model forgets nothing that it should recompute, at %i frequencies a decade",
  (perDecade) => {
    const nu = logGrid(1e7, 1e30, perDecade);
    for (const model of MODELS) {
      const remembering = createFluxModel(nu);
      for (const { address, value } of listParameters(model)) {
        remembering(resolveModel(model));
        const changed = compileModel(model, [address])([nudged(value)]);
        expect(remembering(changed), address).toEqual(createFluxModel(nu)(changed));
      }
    }
  },
);
