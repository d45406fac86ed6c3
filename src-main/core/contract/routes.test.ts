import { expect, test } from 'vitest';
import { z } from 'zod';
import { routes } from './index.ts';
import { InputError } from '#core/base/errors.ts';
import { AppError, fromAnswer, toAnswer } from './failure.ts';
import released from './fixtures/routes.json' with { type: 'json' };

// A new route, or a new optional key, passes. Add it to the record when it is released.
test.each(Object.entries(released))('%s takes what it took when it was released', (name, schema) => {
  const { input } = routes[name as keyof typeof routes];
  expect(z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' })).toMatchObject(schema);
});

test.each([
  new InputError('is negative', { file: 'a.galsed', address: 'nebula.B' }),
  new AppError('storage', 'the disk is full'),
])('%s crosses as data and comes back whole', async (error) => {
  const answer = structuredClone(await toAnswer(() => Promise.reject(error)));
  expect(() => fromAnswer(answer)).toThrow(error);
});
