/** The parts of a model that stand outside its zones. Each is undefined in a model that does not use it. */
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { DUST_MODELS, FOREGROUND_PARAMETERS, PHOTOELECTRIC_MODELS } from './catalogue/foreground.ts';
import { LIGHT_KINDS, LIGHT_TYPES } from './catalogue/light.ts';
import { ORBIT_PARAMETERS } from './catalogue/orbit.ts';
import type { Specs } from './catalogue/spec.ts';
import { choiceAt, defined, isObject, type Json, listAt, objectAt } from './json.ts';
import { quantityAt, readParameters } from './read-parameters.ts';
import { openPart, tableIf } from './read-part.ts';
import type { Foreground, Light, Model, Section } from './types.ts';

function readSection(json: Json, address: string, specs: Specs): Section {
  const given = objectAt(json.parameters, `${address}.parameters`);
  return defined({
    parameters: readParameters(given, address, specs),
    parametersMeta: given.meta,
    meta: json.meta,
  });
}

export const readOrbit = (value: unknown): Section | undefined =>
  value === undefined
    ? undefined
    : readSection(objectAt(value, 'orbit', ['parameters']), 'orbit', ORBIT_PARAMETERS);

export function readForeground(value: unknown): Foreground | undefined {
  if (value === undefined) return undefined;
  const json = objectAt(value, 'foreground', ['photoelectric', 'dust', 'parameters']);
  return {
    photoelectric: choiceAt(json.photoelectric, 'foreground.photoelectric', PHOTOELECTRIC_MODELS, 'tbabs'),
    dust: choiceAt(json.dust, 'foreground.dust', DUST_MODELS, 'f99'),
    ...readSection(json, 'foreground', FOREGROUND_PARAMETERS),
  };
}

export function readLight(value: unknown): Light[] | undefined {
  const light = listAt(value, 'light', MODEL_LIMITS.otherLight).map((entry, i) => {
    const usualType = LIGHT_TYPES.find((type) => isObject(entry) && entry.type === type) ?? 'powerlaw';
    const { usualName, parameters: specs } = LIGHT_KINDS[usualType];
    const { json, address, given, head } = openPart(entry, `light[${i}]`, '', usualName, ['type', 'table']);
    const type = choiceAt(json.type, `${address}.type`, LIGHT_TYPES);
    const table = tableIf(type === 'table', json, address);
    return defined({ ...head, type, parameters: readParameters(given, address, specs), table });
  });
  return light.length > 0 ? light : undefined;
}

/** Its addresses and numbers are checked when the model is resolved. */
export function readMeasured(value: unknown): Model['measured'] {
  const entries = Object.entries(defined(objectAt(value, 'measured'))).map(([address, given]) => {
    const place = `measured.${address.slice(0, 200).replace(/[^\w.]/g, '?')}`;
    const json = objectAt(given, place, ['mean', 'sigma']);
    const [mean, sigma] = ['mean', 'sigma'].map((key) => quantityAt(json[key], `${place}.${key}`));
    return [address, defined({ mean, sigma, meta: json.meta })] as const;
  });
  listAt(entries, 'measured', MODEL_LIMITS.variables);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The app reads what it holds. Like `meta`, it may only not be nested too deep. */
export function readFigure(value: unknown): Model['figure'] {
  objectAt({ meta: value }, 'figure');
  return value === undefined ? undefined : objectAt(value, 'figure');
}
