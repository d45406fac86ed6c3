import { expect, test } from 'vitest';
import { nebulaDocument } from './testing/models.ts';
import { mapAddresses, parseLink } from './links.ts';
import { listParameters } from './parameters.ts';
import { readModel } from './read.ts';
import { linkWarnings } from './link-warnings.ts';
import { resolveModel } from './resolve.ts';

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

const linked = (link, variables = {}, emitter = {}) => {
  const document = { ...nebulaDocument(), variables };
  const [zone] = document.zones;
  zone.fields.push({ type: 'star', parameters: { theta_Star: 60, ...link } });
  Object.assign(zone.emitters[0].parameters, emitter);
  return readModel(document);
};
const valueAt = (model, address) => listParameters(model).find((row) => row.address === address).value;

test.for([
  ['cosd(60) + sind(30 deg) + tand(45)', 2],
  ['acosd(0.5) + asind(1) + atand(1) + atan2d(1, -1)', 330],
  ['acos(0.5) + asin(1) + atan(1) - atan2(1, 0)', (7 * Math.PI) / 12],
  ['0.15 au / 1.5e10 m', 1.495978707],
  ['100km/s * 2 s / 1e7', 2],
  ['2 m^2 / 1e4', 4],
  ['10 µG / 1e-5 + 1 rad * pi / 180', 2],
  ['min(1 min, 70)', 60],
])('%s is %d', ([text, value]) => expect(parseLink(text).compute([])).toBeCloseTo(value, 10));

test('a unit is no address', () => {
  expect(mapAddresses('2 au * au + 3 s', (address) => `new_${address}`)).toBe('2 au * new_au + 3 s');
});

test('an energy in a link means what it would if typed as the value', () => {
  const model = linked({ T_Star: { link: '1 eV' } }, {}, { gmax: { link: '511 TeV * (1e51 erg / 1e51)' } });
  expect(valueAt(model, 'nebula.Star.T_Star')).toBeCloseTo(11604.5, 0);
  expect(valueAt(model, 'nebula.electrons.gmax') / 1e9).toBeCloseTo(1, 4);
  expect(() => linked({ L_Star: { link: 'nebula.electrons.gmax / 1 TeV' } })).toThrow(/mixes an energy with/);
});

test.for([
  [
    'cos(nebula.Star.theta_Star)',
    /^x: its link gives cos the angle nebula\.Star\.theta_Star, .* Use cosd\.$/,
  ],
  ['sin((90 - nebula.Star.theta_Star) / 2)', /Use sind/],
  ['tan(tilt)', /the angle tilt/],
  ['cos(half)', /the angle nebula\.Star\.theta_Star/],
  ['cos(nebula.Star.theta_Star * pi / 180)', /^$/],
  ['cos(2 * pi * tilt / 360) + cosd(half) + sin(nebula.B)', /^$/],
])('an angle that goes bare into a function of radians is warned of: %s', ([link, warning]) => {
  const model = linked({}, { tilt: '10 deg', half: { link: 'nebula.Star.theta_Star / 2' }, x: { link } });
  expect(linkWarnings(resolveModel(model)).join('\n')).toMatch(warning);
});

test('an old link keeps its meaning, and radians that become an angle are warned of', () => {
  expect(valueAt(linked({}, { x: { link: 'cos(nebula.Star.theta_Star)' } }), 'x')).toBe(Math.cos(60));
  expect(linkWarnings(resolveModel(linked({ theta_Star: { link: 'acos(0.5)' } })))).toEqual([
    expect.stringMatching(/^nebula\.Star\.theta_Star: .* Use acosd\.$/),
  ]);
});
