import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGE, parameterReference } from './parameter-reference.ts';

test('the parameter reference is that of the catalogue; `npm run docs` writes it again', async () => {
  expect(readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n')).toBe(await parameterReference());
});
