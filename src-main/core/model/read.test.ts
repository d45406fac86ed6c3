import { describe, expect, test } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { exampleModel, exampleText, HOSTILE, nebulaDocument } from './testing/models.ts';
import { withValues } from './edit.ts';
import { listParameters } from './parameters.ts';
import { parseModel, readModel } from './read.ts';
import { serializeModel } from './write.ts';

function messageFor(text) {
  try {
    parseModel(text, { file: 'bad.galsed' });
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
}

function spoilt(change) {
  const document = nebulaDocument();
  change(document, document.zones[0].parameters, document.zones[0].emitters[0].parameters);
  return JSON.stringify(document, null, 1);
}
const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));

describe('bad input gets one line with the file, the address and the cause', () => {
  test.for([
    [
      'gmin above gmax',
      spoilt((_, __, e) => (e.gmin = 1e9)),
      /nebula\.electrons\.gmin: 1e9 must be below nebula\.electrons\.gmax/,
    ],
    ['a negative field', spoilt((_, zone) => (zone.B = '-1 uG')), /nebula\.B: .*negative/],
    ['a wrong unit', spoilt((_, zone) => (zone.B = '2 pc')), /nebula\.B: the unit "pc"/],
    [
      'a misspelt parameter',
      spoilt((_, __, e) => (e.gama_cut = 1)),
      /nebula\.electrons\.gama_cut: .*did you mean "gamma_cut"/,
    ],
    ['a misspelt key', spoilt((model) => (model.setings = {})), /setings: .*did you mean "settings"/],
    [
      'a misspelt attribute',
      spoilt((_, zone) => (zone.B = { value: 1, frozn: true })),
      /nebula\.B\.frozn: .*"frozen"/,
    ],
    ['both N and W', spoilt((_, __, e) => (e.W = 1e48)), /nebula\.electrons\.W: .*only one of N, W/],
    [
      'beaming on an unbeamed zone',
      spoilt((_, zone) => (zone.beam_obj = 2)),
      /nebula\.beam_obj: an unbeamed zone/,
    ],
    ['a newer version', spoilt((model) => (model.version = 3)), /version: .*newer GalSED/],
    ['an empty fit range', spoilt((_, zone) => (zone.B = { value: 1, min: 2, max: 1 })), /nebula\.B\.min: /],
    ['a repeated name', spoilt((model) => model.zones.push(model.zones[0])), /nebula: .*already in use/],
    ['a reserved name', spoilt((model) => (model.zones[0].name = 'Sync')), /zones\[0\]\.name: .*a component/],
    ['no zone', spoilt((model) => (model.zones = [])), /zones: .*at least one/],
    ['another kind of JSON', '{"cells": []}', /format: this is not a GalSED model/],
    ['an empty file', ' \n', /the file is empty/],
    ['a cut-off file', exampleText('pwn').slice(0, 400), /.*cut off/],
    [
      'a missing comma',
      '{\n "format": "galsed-model"\n "version": 1\n}',
      /.*line 3, column 2: comma expected/,
    ],
    ['a key given twice', spoilt(() => {}).replace('"B":', '"B": 1, "B":'), /.*"B" .*twice/],
    [
      'too many zones',
      spoilt((model) => (model.zones = Array(MODEL_LIMITS.zones + 1).fill({}))),
      /zones: .*limit is 200/,
    ],
    ['too many points', spoilt((model) => (model.settings = { points: 1e9 })), /settings\.points: .*100000/],
    ['deep meta', spoilt((model) => (model.meta = nested(100))), /.*nested more than 64/],
    ['endless values', `[${'0,'.repeat(MODEL_LIMITS.values)}0]`, /.*more values than the limit/],
    ['endless brackets', '['.repeat(1e6), /.*nested more than 64/],
    ['too large a file', ' '.repeat(MODEL_LIMITS.fileBytes + 1), /.*16 MiB/],
  ])('%s', ([, text, expected]) => {
    expect(messageFor(text)).toMatch(new RegExp(`^bad\\.galsed: ${expected.source}[^\\n]*$`));
  });
});

test('a byte-order mark and CRLF are simply read', () => {
  expect(parseModel(`\ufeff${exampleText('pwn').replaceAll('\n', '\r\n')}`)).toEqual(exampleModel('pwn'));
});

test('what is left out takes the defaults of version 1', () => {
  const model = readModel({
    format: 'galsed-model',
    version: 1,
    zones: [{ kind: 'beamed', emitters: [{}] }],
  });
  expect(
    Object.fromEntries(listParameters(model).map(({ name, parameter }) => [name, parameter.value])),
  ).toEqual({
    DL_cm: '3 kpc',
    R: 5e15,
    B: 0.1,
    NH_cold_to_rel_e: 0.1,
    beam_obj: 10,
    R_H: 1e17,
    gmin: 2,
    gmax: 1e6,
    N: 100,
    p: 2,
  });
  expect(model.settings).toEqual({ accuracy: 'standard', nu_min: 1e6, nu_max: 1e30, points: 500 });
  expect(model.zones[0].components).toEqual({
    Sync: 'self-abs',
    SSC: 'on',
    Bremss_ep: 'off',
    Bremss_ee: 'off',
  });
});

test('B = 0 and a Doppler factor below 1 are valid', () => {
  const model = exampleModel('hadronic-beamed');
  const { name } = model.zones[0];
  expect(
    withValues(model, { [`${name}.B`]: 0, [`${name}.beam_obj`]: 0.3 }).zones[0].parameters,
  ).toMatchObject({ B: { value: 0 }, beam_obj: { value: 0.3 } });
});

test('saving keeps typed units, free text and every meta, and a second save changes nothing', () => {
  const document = {
    ...nebulaDocument(),
    name: HOSTILE,
    variables: { k: { value: 2, prior: { type: 'uniform' } } },
    settings: {},
  };
  const [zone] = document.zones;
  zone.components = {};
  const owners = (file) => {
    const [{ parameters, components, emitters, fields }] = file.zones;
    return [
      file,
      file.parameters,
      file.variables,
      file.variables.k,
      file.variables.k.prior,
      file.settings,
      file.zones[0],
      parameters,
      components,
      emitters[0],
      emitters[0].parameters,
      fields[0],
    ];
  };
  owners(document).forEach((owner, i) => (owner.meta = { place: i, unknown: [null, { value: HOSTILE }] }));
  const text = serializeModel(readModel(document));
  const saved = JSON.parse(text);
  expect(owners(saved).map(({ meta }) => meta)).toEqual(owners(document).map(({ meta }) => meta));
  expect([saved.name, saved.zones[0].parameters.B.value]).toEqual([HOSTILE, '100 uG']);
  expect(serializeModel(parseModel(text))).toBe(text);
});

test('limits that are each kept may not multiply into a model that fills the memory', () => {
  const many = (length, make) => Array.from({ length }, (_, i) => make(i));
  const text = (zones, emitters, points) =>
    JSON.stringify({
      format: 'galsed-model',
      version: 1,
      settings: { points },
      zones: many(zones, () => ({
        emitters: many(emitters, (i) => ({ name: `e${i}` })),
        fields: many(48, (i) => ({ name: `F${i}`, type: 'greybody' })),
      })),
    });
  expect(messageFor(text(9, 50, 500))).toMatch(/zones: hold 21600 pairs .* limit is 20000/);
  expect(messageFor(text(4, 1, 50_001))).toMatch(/settings\.points: .* from 2 to 50000,/);
  expect(messageFor(text(4, 1, 50_000))).toBeUndefined();
});

test("a script may pass a file's bytes, and is told when it passes something else", () => {
  expect(parseModel(Buffer.from(exampleText('pwn')))).toEqual(exampleModel('pwn'));
  expect(messageFor(nebulaDocument())).toMatch(/not an object\. For parsed JSON, use readModel/);
  expect(messageFor('pwn.galsed')).toMatch(/this is not a GalSED model/);
  expect(() => listParameters(nebulaDocument())).toThrow(/not a model that parseModel or readModel gave/);
});
