import { describe, expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { applyAssignments } from '../assign.ts';
import { componentsOfProcess } from '../catalogue/components.ts';
import { EMITTER_PARAMETERS } from '../catalogue/emitters.ts';
import { LAWS, LOSS_SWITCHES } from '../catalogue/evolution.ts';
import { FIELD_KINDS } from '../catalogue/fields.ts';
import { FOREGROUND_PARAMETERS } from '../catalogue/foreground.ts';
import { LIGHT_KINDS } from '../catalogue/light.ts';
import { JET_OUTPUTS, ORBIT_OUTPUTS, ORBIT_PARAMETERS } from '../catalogue/orbit.ts';
import { ZONE_PARAMETERS } from '../catalogue/zones.ts';
import { editModel, withValues } from '../edit.ts';
import { frozen } from '../json.ts';
import { LINK_FUNCTIONS } from '../links.ts';
import { listParameters } from '../parameters.ts';
import { parseModel, readModel } from '../read.ts';
import { exampleText, nebulaDocument } from '../testing/models.ts';
import { serializeModel } from '../write.ts';
import { upgrade } from './index.ts';
import { ZONE } from './version-1-names.ts';

const version1 = (rest) => ({ format: 'galsed-model', version: 1, ...rest });
const valueOf = (model, address) => listParameters(model).find((row) => row.address === address)?.value;

/** Every name that has come since version 1, as the catalogue has them today, and some that may come. */
const LATER = [
  ...new Set([
    ...[
      ZONE_PARAMETERS,
      EMITTER_PARAMETERS,
      ORBIT_PARAMETERS,
      ORBIT_OUTPUTS,
      JET_OUTPUTS,
      FOREGROUND_PARAMETERS,
      LOSS_SWITCHES,
      LAWS,
    ].flatMap(Object.keys),
    ...Object.values(LAWS).flatMap(({ outputs }) => Object.keys(outputs)),
    ...[...Object.values(FIELD_KINDS), ...Object.values(LIGHT_KINDS)].flatMap(({ parameters }) =>
      Object.keys(parameters),
    ),
    ...LINK_FUNCTIONS,
    ...'orbit foreground light measured figure evolution losses photoelectric dust Dust Galaxy W_B au TeV ms Msun'.split(
      ' ',
    ),
  ]),
].filter((name) => !(name in ZONE) && !['SSC', 'e'].includes(name)); // version 1 reserved these itself

describe.each(LATER)('in a model of version 1, the name %s', (name) => {
  const emitters = [{ parameters: { gmax: 1e3 } }];
  const settings = { points: 20 };
  const plain = (rest) => evaluate(readModel(version1({ ...rest, settings }))).sum;

  test('serves a variable, a zone, an emitter and a field, and answers to its addresses after a save', () => {
    const open = (rest) => parseModel(serializeModel(readModel(version1({ ...rest, settings }))));
    const variable = open({
      variables: { [name]: 2 },
      zones: [{ name: 'z', parameters: { B: { link: `3 * ${name}` } }, emitters }],
    });
    expect(valueOf(applyAssignments(variable, [[name, 5]]), 'z.B')).toBe(15);

    const zone = open({ zones: [{ name, emitters }] });
    expect(valueOf(applyAssignments(zone, [[`${name}.B`, 5]]), `${name}.B`)).toBe(5);
    expect(valueOf(withValues(zone, { [`${name}.R`]: 1e9 }), `${name}.R`)).toBe(1e9);
    expect(evaluate(zone).sum).toEqual(plain({ zones: [{ emitters }] }));

    const emitter = open({ zones: [{ name: 'z', emitters: [{ name }] }] });
    expect(valueOf(applyAssignments(emitter, [[`z.${name}.p`, 3]]), `z.${name}.p`)).toBe(3);

    const lit = (star) => ({ zones: [{ name: 'z', emitters, fields: [{ name: star, type: 'star' }] }] });
    const field = applyAssignments(open(lit(name)), [
      [`z.${name}`, 'on'],
      [`z.${name}.L_Star`, 1e38],
    ]);
    const { components, energetics } = evaluate(field).zones[0];
    const usual = evaluate(applyAssignments(open(lit('S')), [['z.S', 'on']])).zones[0];
    expect([components[name], components[`EC_${name}`], energetics[`U_${name}`]]).toEqual([
      usual.components.S,
      usual.components.EC_S,
      usual.energetics.U_S,
    ]);
  });
});

test("a later component gives way to a user's field of its name", () => {
  const dust = { components: () => [{ name: 'Dust' }] };
  const namesWith = (type) =>
    componentsOfProcess('dust', { emitters: [], fields: [{ name: 'Dust', type }] }, dust).map(
      ({ name }) => name,
    );
  expect([namesWith('dt'), namesWith('greybody')]).toEqual([['_Dust'], ['Dust']]);
});

test('a new name is reserved only in a model that uses its feature', () => {
  const model = readModel(version1({ zones: [{ name: 'orbit', emitters: [{ name: 'age' }] }] }));
  expect(() => editModel(model, (document) => (document.orbit = {}))).toThrow(/^orbit: .* rename it/);
  expect(() => applyAssignments(model, [['orbit.evolution', 'given']])).toThrow(
    /^orbit\.age: .* already in use/,
  );
});

test('the upgrade is pure, and gives what the same document means in version 2', () => {
  for (const name of ['pwn', 'hadronic-beamed', 'hadronic-unbeamed']) {
    const document = frozen({ ...JSON.parse(exampleText(name)), version: 1 });
    expect(upgrade(document).version).toBe(2);
    expect(serializeModel(readModel(document))).toBe(serializeModel(readModel({ ...document, version: 2 })));
  }
});

test.for([
  [(document) => (document.orbit = {}), 'orbit'],
  [({ zones }) => (zones[0].evolution = 'given'), 'nebula.evolution'],
  [({ zones }) => zones[0].fields.push({ type: 'galaxy', name: 'G' }), 'nebula.G.type'],
  [({ zones }) => zones[0].fields.push({ type: 'star', parameters: { R_Star: 1 } }), 'nebula.Star.R_Star'],
])('a key of version 2 in a file of version 1 is named: %#', ([change, address]) => {
  const document = { ...nebulaDocument(), version: 1 };
  change(document);
  expect(() => readModel(document)).toThrow(`${address}: is new in version 2`);
});
