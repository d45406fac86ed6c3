import type { Presences } from './catalogue/presence.ts';
import type { ParameterSpec, Specs } from './catalogue/spec.ts';
import { formatNumber, type Quantity } from '#core/base/units.ts';
import {
  child,
  choiceAt,
  defined,
  fail,
  flagAt,
  isObject,
  type Json,
  objectAt,
  shown,
  textAt,
} from './json.ts';
import { type Parameter, type Parameters, type Prior, PRIOR_TYPES } from './types.ts';

const KEYS = ['value', 'frozen', 'log', 'min', 'max', 'prior', 'link', 'label'];

export function quantityAt(value: unknown, address: string): Quantity {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : formatNumber(value); // JSON has no −0
  return fail(
    address,
    value === undefined ? 'has no value' : `must be a number, or text such as "2 pc", not ${shown(value)}`,
  );
}

function readPrior(given: unknown, address: string): Prior {
  const json = objectAt(typeof given === 'string' ? { type: given } : given, address, [
    'type',
    'mean',
    'sigma',
  ]);
  const type = choiceAt(json.type, `${address}.type`, PRIOR_TYPES);
  if (type !== 'normal') return defined({ type, meta: objectAt(json, address, ['type']).meta });
  const [mean, sigma] = ['mean', 'sigma'].map((key) => quantityAt(json[key], `${address}.${key}`));
  return defined({ type, mean, sigma, meta: json.meta });
}

/** The shape of one parameter. Its numbers are read, and checked, when the model is resolved. */
export function readParameter(given: unknown, address: string, spec: ParameterSpec): Parameter {
  const log = spec.scale === 'log';
  if (!isObject(given)) return { value: quantityAt(given, address), frozen: spec.frozen, log };
  const json = objectAt(given, address, KEYS);
  const bound = (key: string): Quantity | undefined =>
    json[key] === undefined || json[key] === null ? undefined : quantityAt(json[key], `${address}.${key}`);
  return defined({
    value: quantityAt(json.value === undefined ? spec.initial : json.value, address),
    frozen: flagAt(json.frozen, `${address}.frozen`, spec.frozen),
    log: flagAt(json.log, `${address}.log`, log),
    min: bound('min'),
    max: bound('max'),
    prior: json.prior === undefined ? undefined : readPrior(json.prior, `${address}.prior`),
    link: textAt(json.link, `${address}.link`),
    label: textAt(json.label, `${address}.label`),
    meta: json.meta,
  });
}

/** An owner's parameters in the catalogue's order: those given, and defaults for the others that it needs. */
export function readParameters(
  given: Json,
  owner: string,
  specs: Specs,
  presences: Presences = {},
): Parameters {
  objectAt(given, owner, Object.keys(specs), 'parameter');
  const parameters: Record<string, Parameter> = {};
  for (const name in specs) {
    const [entry, presence = true] = [given[name], presences[name]];
    if (entry === undefined && presence !== true) continue;
    if (typeof presence === 'string') fail(child(owner, name), presence);
    parameters[name] = readParameter(
      entry === undefined ? specs[name].initial : entry,
      child(owner, name),
      specs[name],
    );
  }
  return parameters;
}
