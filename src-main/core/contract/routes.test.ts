import { expect, test } from 'vitest';
import { z } from 'zod';
import { routes } from './index.ts';
import { InputError } from '#core/base/errors.ts';
import { AppError, fromAnswer, toAnswer } from './failure.ts';
import released from './fixtures/routes.json' with { type: 'json' };

/** The places where a JSON schema refuses what the released one took. It may take more. */
function narrowings(now, was, path = '') {
  if (typeof was !== 'object' || was === null || typeof now !== 'object') return now === was ? [] : [path];
  const has = (list = [], wanted = []) => wanted.every((each) => list.includes(each));
  return [...new Set([...Object.keys(was), ...('required' in now ? ['required'] : [])])].flatMap((key) => {
    const [a, b, place] = [now[key], was[key], `${path}/${key}`];
    if (key === 'enum') return has(a, b) ? [] : place;
    if (key === 'required') return has(b, a) ? [] : place;
    if (key !== 'anyOf' && key !== 'oneOf') return narrowings(a, b, place);
    return b.flatMap((branch, i) =>
      a?.some((each) => narrowings(each, branch).length === 0) ? [] : `${place}/${i}`,
    );
  });
}

test('a schema that takes more is told from one that takes less', () => {
  const json = (shape) => z.toJSONSchema(z.object(shape), { io: 'input' });
  const was = json({ a: z.enum(['x', 'y']), b: z.number().optional() });
  expect(narrowings(json({ a: z.enum(['w', 'x', 'y']).optional(), b: z.number().optional() }), was)).toEqual(
    [],
  );
  expect(narrowings(json({ a: z.enum(['x']), b: z.string() }), was).sort()).toEqual([
    '/properties/a/enum',
    '/properties/b/type',
    '/required',
  ]);
});

// Add a new route or key to the record when it is released.
test.each(Object.entries(released))('%s takes what it took when it was released', (name, schema) => {
  const { input } = routes[name as keyof typeof routes];
  expect(narrowings(z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' }), schema)).toEqual([]);
});

test.each([
  new InputError('is negative', { file: 'a.galsed', address: 'nebula.B' }),
  new AppError('storage', 'the disk is full'),
])('%s crosses as data and comes back whole', async (error) => {
  const answer = structuredClone(await toAnswer(() => Promise.reject(error)));
  expect(() => fromAnswer(answer)).toThrow(error);
});
