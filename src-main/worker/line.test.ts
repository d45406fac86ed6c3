import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { InputError } from '#core/base/errors.ts';
import { withValues } from '#core/model/edit.ts';
import { listParameters } from '#core/model/parameters.ts';
import { parseModel } from '#core/model/read.ts';
import { toQuantity, parseQuantity } from '#core/base/units.ts';
import { answerTrial } from './line.ts';

const files = ['resources/examples', 'resources/templates', 'src-main/core/engine/testing/fixtures'].flatMap(
  (folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.galsed'))
      .map((name) => `${folder}/${name}`),
);

/** A result, or the words of the refusal. */
function outcome(compute) {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test.each(files)('in %s, a trial of each slider gives what the edited model gives', (file) => {
  const text = readFileSync(file, 'utf8');
  const model = parseModel(text);
  const rows = listParameters(model).filter(({ parameter, value }) => !parameter.link && value < Infinity);
  expect(rows.length).toBeGreaterThan(5);
  // The guard in the engine's catalogue.test.ts goes through every parameter of the zones that evolve.
  const costly = model.zones.some(({ evolution }) => evolution);
  for (const { address, value, typedUnit, measure } of costly ? rows.filter((_, i) => i % 5 === 1) : rows)
    for (const factor of [0.8, 1.1]) {
      const quantity = toQuantity(value * factor, typedUnit, measure);
      const trial = { text, address, value: parseQuantity(quantity, measure).value, details: true };
      const edited = outcome(() => evaluate(withValues(model, { [address]: quantity }), { details: true }));
      expect(outcome(() => answerTrial(trial))).toEqual(edited);
    }
});

const good = {
  text: readFileSync('resources/examples/pwn.galsed', 'utf8'),
  address: 'nebula.B',
  value: 1e-4,
};

test.each([
  [null, 'a trial needs'],
  [{ ...good, value: '1 G' }, 'a trial needs'],
  [{ ...good, value: NaN }, 'nebula.B'],
  [{ ...good, value: -1 }, 'is negative'],
  [{ ...good, address: 'nebula.C' }, 'no such parameter'],
  [{ ...good, text: '{}' }, 'not a GalSED model'],
])('bad question %# is refused with its cause, and the next is answered', (question, cause) => {
  const expected = answerTrial(good);
  expect(() => answerTrial(question)).toThrow(cause);
  expect(answerTrial(good)).toEqual(expected);
});
