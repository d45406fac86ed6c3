import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readFluxPoints } from '../flux/read.ts';

export const fixture = (name) => readFileSync(join(import.meta.dirname, '../fixtures', name));

/** Every number in it, to some figures. */
export const rounded = (value, figures = 5) =>
  JSON.parse(
    JSON.stringify(value, (_, each) => (typeof each === 'number' ? Number(each.toPrecision(figures)) : each)),
  );

/** A reading that asks nothing and skips nothing. What it says that it used gives the same again. */
export function read(source, options) {
  const reading = readFluxPoints(source, options);
  expect(reading.cause).toBeUndefined();
  expect(reading.skipped).toEqual([]);
  const again = readFluxPoints(source, reading.used);
  expect(rounded([again.points, again.bowTies], 12)).toEqual(rounded([reading.points, reading.bowTies], 12));
  return reading;
}

/** Each point as [νFν, error down, error up], or as ['<', limit] or ['>', limit]. */
export const fluxesIn = (source, options) =>
  read(source, options).points.map(({ nufnu, err_lo, err_hi, upper_limit, lower_limit }) =>
    rounded(upper_limit || lower_limit ? [upper_limit ? '<' : '>', nufnu] : [nufnu, err_lo, err_hi]),
  );

/** A question for just these options, which its `known` does not answer. */
export function asked(source, needs, options) {
  const question = readFluxPoints(source, options);
  expect(question.needs).toEqual(needs);
  for (const need of needs) if (need !== 'columns') expect(question.known[need]).toBeUndefined();
  return question;
}
