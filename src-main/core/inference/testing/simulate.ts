import { readFileSync } from 'node:fs';
import { createFluxModel } from '#core/engine/index.ts';
import { type DataSet, newDataSet } from '#core/tables/data-set.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { parseModel } from '#core/model/read.ts';
import { resolveModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { Random } from '../random.ts';

export const fixture = (name: string) =>
  parseModel(readFileSync(new URL(`../../engine/testing/fixtures/${name}.galsed`, import.meta.url), 'utf8'));

export const changed = (model: Model, changes: Record<string, string | number | boolean>) =>
  applyAssignments(model, Object.entries(changes));

export const decades = (from: number, to: number, length: number) =>
  Array.from({ length }, (_, i) => 10 ** (from + ((to - from) * i) / (length - 1)));

/** Points of a model with errors of a given fraction. With no seed, they lie exactly on it. */
export function simulate(model: Model, nu: readonly number[], fraction: number, seed?: number): DataSet {
  const random = new Random(seed ?? 0);
  const sum = createFluxModel(nu)(resolveModel(model));
  const points = nu.map((nu_hz, i) => {
    const error = fraction * sum[i];
    const nufnu = sum[i] + (seed === undefined ? 0 : error * random.normal());
    return { nu_hz, nufnu, err_lo: error, err_hi: error, upper_limit: false };
  });
  return newDataSet('simulated', points);
}

/** A remnant that shines in TeV light, and the three parameters that this light fixes. */
export const [W, P, CUT] = ['W', 'p', 'gamma_cut'].map((name) => `shell.electrons.${name}`);
export const TRUTH = { [W]: 1.2e47, [P]: 2.5, [CUT]: 1e8 };
export const FREE = [W, P, CUT];
export const START = fixture('fit-rxj1713');
export const REMNANT = changed(START, TRUTH);
export const TEV = decades(25.9, 28.2, 20);
