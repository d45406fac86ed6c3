import { expect, test } from 'vitest';
import { nebulaDocument } from './testing/models.ts';
import { mapAddresses, parseLink } from './links.ts';
import { listParameters } from './parameters.ts';
import { readModel } from './read.ts';

test.for([
  ['2 * a.B + 1', 7],
  ['-a.B^2', -9],
  ['(-a.B)^2', 9],
  ['2^3^2', 512],
  ['2^-1', 0.5],
  ['10 - 4 - a.B', 3],
  ['12 / 2 / a.B', 2],
  ['1e2 × max(a.B, 4) − sqrt(16)', 396],
  ['log10(1000) ** 2 * cos(pi)', -9],
])('%s is %d when a.B is 3', ([text, value]) => {
  const { inputs, compute } = parseLink(text);
  expect(compute(inputs.map(() => 3))).toBeCloseTo(value, 12);
});

test.for([
  'process.exit(1)',
  'a.constructor("x")()',
  'a["B"]',
  'a = 1',
  '1; 2',
  'a ? 1 : 2',
  '"text"',
  '2 parsnips',
  'cos(60 deg)',
  '10^15 cm',
  'a + γ0',
  '(1',
  '',
  'sqrt(1, 2)',
  '1+'.repeat(300),
])('%j is not a link', (text) => expect(() => parseLink(text)).toThrow(/^the link /));

test('a rename touches addresses alone', () => {
  expect(mapAddresses('1e5 * e.B + exp(e.R) / pi', (address) => address.replace(/^e\./, 'wind.'))).toBe(
    '1e5 * wind.B + exp(wind.R) / pi',
  );
});

const withVariables = (variables) => readModel({ ...nebulaDocument(), variables });

test('links are followed in any order', () => {
  const model = withVariables({ a: { link: 'b + 1' }, b: { link: '1e4 * nebula.B' } });
  expect(listParameters(model).find(({ address }) => address === 'a').value).toBeCloseTo(2, 12);
});

test.for([
  [{ a: { link: 'b' }, b: { link: 'a' } }, /cycle: a → b → a/],
  [{ a: { link: 'nebula.b' } }, /^a: the link names "nebula.b".*did you mean "nebula.B"/],
  [{ a: { link: '1 / 0' } }, /^a: the link gives inf/],
])('a bad link is named: %j', ([variables, message]) =>
  expect(() => withVariables(variables)).toThrow(message),
);
