import { expect, test } from 'vitest';
import { sharing } from './sharing.ts';

const before = { name: 'a', zones: [{ B: 1, table: [[1, 2]] }, { B: 2 }], meta: null };

test('an equal value is the old one itself', () => {
  expect(sharing(structuredClone(before), before)).toBe(before);
});

test('only the path to a change is new, and neither input is altered', () => {
  const next = { ...structuredClone(before), zones: [{ B: 3, table: [[1, 2]] }, { B: 2 }] };
  const copies = structuredClone([next, before]);
  const shared = sharing(next, before);
  expect(shared).toStrictEqual(next);
  expect(shared.zones[0].table).toBe(before.zones[0].table);
  expect(shared.zones[1]).toBe(before.zones[1]);
  expect([next, before]).toStrictEqual(copies);
});

test.each([
  ['{"a":1,"b":2}', '{"b":2,"a":1}'],
  ['{"a":1}', '{"a":1,"b":2}'],
  ['[1,2,3]', '[1,2]'],
  ['{"a":[]}', '{"a":{}}'],
  ['{"a":{"0":1}}', '{"a":[1]}'],
  ['{"a":null}', '{"a":{}}'],
  ['{"__proto__":{},"b":1}', '{"b":2}'],
  ['{"__proto__":{"x":1},"b":1}', '{"__proto__":{"x":1},"b":2}'],
])('%s after %s is written as it came', (next, old) => {
  expect(JSON.stringify(sharing(JSON.parse(next), JSON.parse(old)))).toBe(next);
});
