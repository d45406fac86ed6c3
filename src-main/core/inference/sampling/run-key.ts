/** The fingerprint of a request, by which a checkpoint knows its own run. */
import { fingerprint, normalQuantile } from '#core/base/statistics.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { PosteriorOptions } from '../posterior-types.ts';

/** Every key of a request counts unless it is named here, so one that is added later cannot be missed. */
const IDLE = {
  request: ['kind', 'steps', 'burn', 'thresholdErg', 'derive'],
  model: ['name', 'description', 'meta', 'figure'],
  settings: ['nu_min', 'nu_max', 'points'],
  dataSet: ['name'],
};

/** Every key begins with it, and not with today's version, so that a later GalSED resumes what this one saved. */
const FIRST_VERSION = '0.1.0';

const without = (value: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key)));

/** The same value as plain JSON, whatever the order of its keys. */
function canonical(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, canonical);
  return Object.entries(value)
    .filter(([, each]) => each !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, each]) => [key, canonical(each)]);
}

/**
 * `options` has its defaults filled in, and `free` all the sampled addresses in their order. The likelihood's key ties
 * a data set's own parameters to it, whatever its name and place.
 */
export function runKey(options: PosteriorOptions, likelihoodKey: string): string {
  const { model, data } = options;
  return fingerprint([
    FIRST_VERSION,
    likelihoodKey,
    canonical({
      ...without(options, IDLE.request),
      model: { ...without(model, IDLE.model), settings: without(model.settings, IDLE.settings) },
      data: data.map((set) => fingerprint(canonical(without(set, IDLE.dataSet)))).sort(),
    }),
  ]);
}

/** The points that counted in GalSED 0.1.0, each as its frequency, flux and two errors. Never change it. */
function firstPointsOf({ points, maskedPoints, maskedRanges, ...set }: DataSet): number[][] {
  const masked = new Set(maskedPoints);
  return points.flatMap(({ nu_hz: nu, nufnu: flux, err_lo, err_hi, upper_limit, confidence }, i) => {
    if (masked.has(i) || maskedRanges.some(([a, b]) => nu >= Math.min(a, b) && nu <= Math.max(a, b)))
      return [];
    if (upper_limit) {
      const sigma = flux / normalQuantile(confidence ?? set.limitConfidence);
      return sigma > 0 ? [[nu, 0, sigma, sigma]] : [];
    }
    const assumed = (set.assumedError ?? 0) * Math.abs(flux);
    const errors = [err_lo || err_hi || assumed, err_hi || err_lo || assumed];
    return errors[0] === 0
      ? []
      : [[nu, flux, ...errors.map((error) => Math.hypot(error, set.systematic * flux))]];
  });
}

/** The keys that a model and a data set had then, and those that came later but that no χ² reads. */
const FIRST = {
  model:
    'format version name description parameters parametersMeta variables variablesMeta zones settings meta figure',
  dataSet: 'name points systematic assumedError limitConfidence maskedPoints maskedRanges citation corrected',
};

const hasOnly = (value: object, keys: string): boolean =>
  Object.values(without(value, keys.split(' '))).every(
    (each) => !each || (Array.isArray(each) && each.length === 0),
  );

/** The key that GalSED 0.1.0 gave a chain, in checkpoints of format 1. A request that it could not make has none. */
export function firstRunKey({ model, data, free, walkers, seed }: PosteriorOptions): string | undefined {
  if (!hasOnly(model, FIRST.model) || !data.every((set) => hasOnly(set, FIRST.dataSet))) return undefined;
  const points = data
    .flatMap(firstPointsOf)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
  const { zones, variables, parameters, settings } = model;
  return fingerprint([
    FIRST_VERSION,
    zones,
    variables,
    parameters,
    settings.accuracy,
    free,
    fingerprint(points),
    [walkers, seed],
  ]);
}
