import { VARIABLE } from './catalogue/spec.ts';
import { MODEL_PARAMETERS } from './catalogue/zones.ts';
import { located } from '#core/base/errors.ts';
import { MODEL_LIMITS, mostFrequencies } from '#core/base/limits.ts';
import { decodeText } from '#core/base/text.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';
import {
  choiceAt,
  defined,
  fail,
  frozen,
  isObject,
  type Json,
  listAt,
  objectAt,
  shown,
  textAt,
} from './json.ts';
import { checkModelNames, nameAt } from './names.ts';
import { parseJson } from './parse-json.ts';
import { quantityAt, readParameter, readParameters } from './read-parameters.ts';
import { readZone } from './read-zone.ts';
import { listMeasured, listParameters } from './parameters.ts';
import { readFigure, readForeground, readLight, readMeasured, readOrbit } from './read-sections.ts';
import { resolveModel } from './resolve.ts';
import { readUpgraded } from './versions/index.ts';
import {
  ACCURACIES,
  type Model,
  MODEL_FORMAT,
  MODEL_VERSION,
  type Parameters,
  type Settings,
  type Zone,
} from './types.ts';

const KEYS = [
  'format',
  'version',
  'name',
  'description',
  'parameters',
  'variables',
  'orbit',
  'zones',
  'light',
  'foreground',
  'measured',
  'settings',
  'figure',
];

function readSettings(given: unknown, zones: readonly Zone[]): Settings {
  const json = objectAt(given, 'settings', ['accuracy', 'nu_min', 'nu_max', 'points']);
  const frequency = (key: string, initial: number): number => {
    const address = `settings.${key}`;
    const quantity = quantityAt(json[key] ?? initial, address);
    const { value } = located({ address }, () => parseQuantity(quantity, { dimension: 'frequency' }));
    return value > 0 && value < Infinity ? value : fail(address, 'must be a finite frequency above 0');
  };
  const [nu_min, nu_max] = [frequency('nu_min', 1e6), frequency('nu_max', 1e30)];
  if (nu_min >= nu_max)
    fail('settings.nu_min', `${formatNumber(nu_min)} Hz must be below nu_max, ${formatNumber(nu_max)} Hz`);
  const points = json.points ?? 500;
  const most = mostFrequencies(zones);
  if (typeof points !== 'number' || !Number.isInteger(points) || points < 2 || points > most)
    fail('settings.points', `must be a whole number from 2 to ${most}, not ${shown(points)}`);
  const accuracy = choiceAt(json.accuracy, 'settings.accuracy', ACCURACIES, 'standard');
  return defined({ accuracy, nu_min, nu_max, points, meta: json.meta });
}

function readVariables(given: Readonly<Record<string, unknown>>): Parameters {
  const names = Object.keys(given).filter((name) => name !== 'meta' && given[name] !== undefined);
  listAt(names, 'variables', MODEL_LIMITS.variables);
  return Object.fromEntries(
    names.map((name) => [nameAt(name, 'variables'), readParameter(given[name], name, VARIABLE)]),
  );
}

function readCurrent(document: Json): Model {
  const json = objectAt(document, '', KEYS);
  const [parameters, variables] = ['parameters', 'variables'].map((key) => objectAt(json[key], key));
  const zones = listAt(json.zones, 'zones', MODEL_LIMITS.zones).map(readZone);
  if (zones.length === 0) fail('zones', 'a model needs at least one zone');
  const pairs = zones.reduce((sum, { emitters, fields }) => sum + emitters.length * fields.length, 0);
  if (pairs > MODEL_LIMITS.scatterings)
    fail(
      'zones',
      `hold ${pairs} pairs of an emitter and a field, and the limit is ${MODEL_LIMITS.scatterings}`,
    );
  const model: Model = frozen(
    defined({
      format: MODEL_FORMAT,
      version: MODEL_VERSION,
      name: textAt(json.name, 'name') ?? 'Untitled',
      description: textAt(json.description, 'description'),
      parameters: readParameters(parameters, '', MODEL_PARAMETERS),
      parametersMeta: parameters.meta,
      variables: readVariables(variables),
      variablesMeta: variables.meta,
      orbit: readOrbit(json.orbit),
      zones,
      light: readLight(json.light),
      foreground: readForeground(json.foreground),
      measured: readMeasured(json.measured),
      settings: readSettings(json.settings, zones),
      figure: readFigure(json.figure),
      meta: json.meta,
    }),
  );
  checkModelNames(model);
  listParameters(model); // reads every number, follows every link and checks every bound
  if (model.measured) listMeasured(resolveModel(model));
  return model;
}

/**
 * Checks a model in the file's form, of any version, and fills in its defaults. The result is frozen. Throws an InputError.
 * To change a Model, edit what `toDocument` gives and read that again, as `editModel` does.
 */
export function readModel(document: unknown): Model {
  if (!isObject(document) || document.format !== MODEL_FORMAT)
    fail('format', `this is not a GalSED model, which begins with "format": "${MODEL_FORMAT}"`);
  return readUpgraded(document, readCurrent);
}

/** Reads the text of a `.galsed` file. An InputError names `file`, the parameter's address and the cause. */
export function parseModel(text: string | Uint8Array, { file }: { file?: string } = {}): Model {
  return located({ file }, () => {
    if (typeof text !== 'string' && !ArrayBuffer.isView(text))
      fail('', `parseModel takes the text of a file, not ${shown(text)}. For parsed JSON, use readModel`);
    const body = decodeText(text);
    if (/^\s*[^\s{[]/.test(body)) fail('', 'this is not a GalSED model, which is JSON and begins with {');
    return readModel(parseJson(body));
  });
}
