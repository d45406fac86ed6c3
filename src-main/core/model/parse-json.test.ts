import { expect, test } from 'vitest';
import { parseJson } from './parse-json.ts';

test.each([
  ['{\n"a":\u00a01}', 'line 2, column 5: invalid symbol U+00A0, which cannot be seen: delete it'],
  ['{"a": \u200b1}', 'line 1, column 7: invalid symbol U+200B, which cannot be seen: delete it'],
  ['{"a": “b”}', 'line 1, column 7: invalid symbol “ (U+201C): use straight double quotes'],
  ['{"a": −1}', 'line 1, column 7: invalid symbol − (U+2212)'],
  ['{"a": yes}', 'line 1, column 7: invalid symbol'],
])('a character that JSON does not take is named, in %j', (text, cause) => {
  expect(() => parseJson(text)).toThrow(expect.objectContaining({ message: `not valid JSON at ${cause}` }));
});
