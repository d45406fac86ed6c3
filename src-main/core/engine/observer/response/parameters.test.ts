import { expect, test } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { readModel } from '#core/model/read.ts';
import { compileModel, resolveModel } from '#core/model/resolve.ts';
import { createFluxModel } from '../../index.ts';
import { referenceModel, worstError } from '../../testing/compare.ts';
import { CMB, electrons, logGrid, protons } from '../../testing/models.ts';

const FIELDS = [
  CMB,
  { name: 'FIR', type: 'greybody', absorbs: true, parameters: { T: 3e3, U: 1e-3, path: 1e14 } },
  { name: 'Star', type: 'star', parameters: { d_Star: 3e14, R_Star: 1e14 } },
  { name: 'Disk', type: 'disk', parameters: { R_Disk_in: 1e12, R_Disk_out: 2e12 } },
  { name: 'DT', type: 'dt', parameters: { R_DT: 1e14 } },
];
const modelOf = (zone) =>
  readModel({
    format: 'galsed-model',
    version: 2,
    zones: [{ name: 'z', components: { SSC: 'off' }, ...zone }],
  });
const shining = electrons({ gmin: 300, gmax: 1e5, N: 1 });
const motion = { R_H: 1e14, B: 0.1, BulkFactor: 2, theta: 40 };

test.each([
  [
    'a blob among fields',
    modelOf({ kind: 'beamed', parameters: { ...motion, R: 1e13 }, emitters: [shining], fields: FIELDS }),
  ],
  [
    'a cone',
    modelOf({
      kind: 'beamed',
      geometry: 'cone',
      parameters: { ...motion, R_H_end: 1e15 },
      emitters: [shining],
      fields: FIELDS.slice(2),
    }),
  ],
  [
    'a cloud in the Galaxy’s light',
    modelOf({
      parameters: { R: 3e19, B: 1e-4, NH_pp: 30 },
      emitters: [electrons({ gmin: 1e3, gmax: 1e7, W: 1e47 }), protons({ gmax: 1e4, W: 1e49 })],
      fields: [{ name: 'Galaxy', type: 'galaxy', absorbs: true, parameters: { l: 10, b: 1 } }],
    }),
  ],
  ['a binary', referenceModel('orbit-in-front')],
])('no response of %s goes stale, whichever parameter is free', (_, model) => {
  const nu = logGrid(1e9, 1e27, 1);
  const { slots, numbers } = resolveModel(model);
  let compared = 0;
  slots.forEach((slot, i) => {
    if (!(numbers[i] < Infinity)) return;
    const [resolve, flux] = [compileModel(model, [slot.address]), createFluxModel(nu, { varying: [slot] })];
    flux(resolve([numbers[i]]));
    try {
      const moved = resolve([1.4 * numbers[i]]);
      expect(worstError(nu, flux(moved), createFluxModel(nu)(moved)).used, slot.address).toBeLessThan(0.5);
      compared++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  expect(compared).toBeGreaterThan(0.6 * slots.length);
});

test.each(['evolve-remnant-electrons', 'evolve-remnant-protons'])(
  'responses serve the evolved particles of %s',
  (name) => {
    const [nu, model] = [logGrid(1e8, 1e29, 2), referenceModel(name)];
    const [resolve, flux] = [
      compileModel(model, [`${model.zones[0].name}.age`]),
      createFluxModel(nu, { varying: [] }),
    ];
    for (const age of [3e10, 6e10]) {
      const [stored, direct] = [flux, createFluxModel(nu)].map((each) => each(resolve([age])));
      expect(stored).not.toEqual(direct);
      expect(worstError(nu, stored, direct).used).toBeLessThan(0.5);
    }
  },
);
