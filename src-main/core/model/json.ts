/** Checks on the shapes of untrusted JSON, each failing with the place and the cause. */
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';

export type Json = Readonly<Record<string, unknown>>;

export function fail(address: string, problem: string): never {
  throw new InputError(problem, { address });
}

export const child = (address: string, key: string): string =>
  `${address}${address ? '.' : ''}${/^\w{1,64}$/.test(key) ? key : quoted(key)}`;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
}

/** An object with no key outside `keys` and `meta`. One that is left out is empty. */
export function objectAt(value: unknown, address: string, keys?: readonly string[], what = 'key'): Json {
  if (value === undefined) return {};
  if (!isObject(value)) fail(address, `must be an object in braces, not ${shown(value)}`);
  if (keys)
    for (const key in value)
      if (key !== 'meta' && value[key] !== undefined && !keys.includes(key))
        fail(child(address, key), `unknown ${what}; ${suggestion(key, keys)}`);
  if (nestsDeeper(value.meta, MODEL_LIMITS.nesting))
    fail(child(address, 'meta'), `is nested more than ${MODEL_LIMITS.nesting} deep`);
  return value;
}

function nestsDeeper(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => nestsDeeper(inner, depth - 1));
}

export function listAt(value: unknown, address: string, limit: number): readonly unknown[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) fail(address, `must be a list in square brackets, not ${shown(value)}`);
  if (value.length > limit) fail(address, `has ${value.length} entries, and the limit is ${limit}`);
  return value;
}

export function textAt(value: unknown, address: string): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  return fail(address, `must be text in quotes, not ${shown(value)}`);
}

export function flagAt(value: unknown, address: string, initial: boolean): boolean {
  if (value === undefined) return initial;
  return typeof value === 'boolean' ? value : fail(address, `must be true or false, not ${shown(value)}`);
}

/** One of `choices`. Without an `initial`, it may not be left out. */
export function choiceAt<T extends string>(
  value: unknown,
  address: string,
  choices: readonly T[],
  initial?: T,
): T {
  if (value === undefined) return initial ?? fail(address, `is missing; choose from ${choices.join(', ')}`);
  if (choices.includes(value as T)) return value as T;
  return fail(
    address,
    `${shown(value)} is not a choice here; ${suggestion(typeof value === 'string' ? value : '', choices)}`,
  );
}

/** The same object without its undefined entries, so that it equals what JSON gives back. */
export function defined<T extends object>(object: T): T {
  const kept: Partial<T> = {};
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept as T;
}

/** The same JSON value, which nothing can change. What is not frozen yet is copied, so the caller's own stays free. */
export function frozen<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  const copy = Array.isArray(value)
    ? value.map(frozen)
    : 'toJSON' in value && typeof value.toJSON === 'function'
      ? value
      : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, frozen(inner)]));
  return Object.freeze(copy) as T;
}
