/** A link is arithmetic on other parameters. It is parsed into a tree, and never run as code. */
import jsep from 'jsep';
import { C_CM_PER_S, DEGREE_RAD } from '#core/base/constants.ts';
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { type Measure, parseQuantity, unitsOf } from '#core/base/units.ts';

/** No more can be added, since a user's variable may have any other name. */
export const LINK_CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI, c_light: C_CM_PER_S };

type Arithmetic = (a: number, b: number) => number;
const { sqrt, exp, log, log10, abs, sin, cos, tan, asin, acos, atan, atan2, pow, min, max } = Math;
const OF_RADIANS = { sin, cos, tan };
const TO_RADIANS = { asin, acos, atan };
const UNARY = new Map<string, Arithmetic>([
  ...Object.entries({ sqrt, exp, ln: log, log, log10, abs, ...OF_RADIANS, ...TO_RADIANS }),
  ...Object.entries(OF_RADIANS).map(([name, f]): [string, Arithmetic] => [
    `${name}d`,
    (x) => f(x * DEGREE_RAD),
  ]),
  ...Object.entries(TO_RADIANS).map(([name, f]): [string, Arithmetic] => [
    `${name}d`,
    (x) => f(x) / DEGREE_RAD,
  ]),
]);
const BINARY = new Map<string, Arithmetic>([
  ...Object.entries({ pow, min, max, atan2 }),
  ['atan2d', (y, x) => atan2(y, x) / DEGREE_RAD],
]);
export const LINK_FUNCTIONS: readonly string[] = [...UNARY.keys(), ...BINARY.keys()];

type Compute = (inputs: readonly number[]) => number;

const OPERATORS = new Map<string, (a: Compute, b: Compute) => Compute>([
  ['+', (a, b) => (inputs) => a(inputs) + b(inputs)],
  ['-', (a, b) => (inputs) => a(inputs) - b(inputs)],
  ['*', (a, b) => (inputs) => a(inputs) * b(inputs)],
  ['/', (a, b) => (inputs) => a(inputs) / b(inputs)],
  ['**', (a, b) => (inputs) => pow(a(inputs), b(inputs))],
]);

export interface Link {
  /** The addresses that it reads. */
  readonly inputs: readonly string[];
  /** Its value from theirs, in the same order. */
  readonly compute: Compute;
  /** Each call of a function of radians, with what it is given. */
  readonly ofRadians: readonly { readonly name: string; readonly argument: Compute }[];
  /** For each min, max, abs and difference, a number that changes sign where the link may have a corner or a peak. */
  readonly turns: readonly Compute[];
  /** The inverse function whose radians are its value, if there is one. */
  readonly inRadians?: string;
  /** It holds a number in eV or a multiple, whose meaning depends on the parameter that it sets. */
  readonly hasElectronvolts: boolean;
}

const UNIT = [...unitsOf('any').filter(Boolean), 'µG', 'μG', '°']
  .sort((a, b) => b.length - a.length)
  .join('|');
/** A number with its unit, if it has one; or a name, and the bracket that makes it a call. */
const WORD = new RegExp(
  String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:\s*(${UNIT})(?![\w.(]))?|([A-Za-z_$][\w$]*(?:\.[A-Za-z_]\w*)*)(\s*\()?`,
  'g',
);

/** The same link with each address passed through `rewrite`: how a rename follows through. */
export function mapAddresses(link: string, rewrite: (address: string) => string): string {
  return link.replace(WORD, (word, _unit, name?: string, call?: string) =>
    name === undefined || call || Object.hasOwn(LINK_CONSTANTS, name) ? word : rewrite(name),
  );
}

/** `$` is a pair of brackets, and `$deg` one around an angle that was typed with its unit. */
const calleeOf = (node: jsep.Expression): string | undefined =>
  node.type === 'CallExpression' ? ((node as jsep.CallExpression).callee as jsep.Identifier).name : undefined;
const argumentOf = (node: jsep.Expression): jsep.Expression => (node as jsep.CallExpression).arguments[0];

/** What `compile` notes on its way. */
type Found = { -readonly [Key in 'ofRadians' | 'turns']: Link[Key][number][] };

function compile(expression: jsep.Expression, found: Found): Compute {
  const node = expression as jsep.CoreExpression;
  const inner = (each: jsep.Expression): Compute => compile(each, found);
  if (node.type === 'Literal' && typeof node.value === 'number') {
    const { value } = node;
    return () => value;
  }
  if (node.type === 'Identifier') {
    if (Object.hasOwn(LINK_CONSTANTS, node.name)) return () => LINK_CONSTANTS[node.name];
    if (!/^_\d+$/.test(node.name))
      throw new InputError('has a name with other signs than A to Z, digits and _');
    const index = Number(node.name.slice(1));
    return (inputs) => inputs[index];
  }
  if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
    const [sign, operand] = [node.operator === '-' ? -1 : 1, inner(node.argument)];
    return (inputs) => sign * operand(inputs);
  }
  if (node.type === 'BinaryExpression') {
    const left = node.left as jsep.CoreExpression;
    // jsep reads -x^2 as (-x)^2, and mathematics does not
    if (node.operator === '**' && left.type === 'UnaryExpression')
      return inner({ ...left, argument: { ...node, left: left.argument } });
    const joined = OPERATORS.get(node.operator)?.(inner(left), inner(node.right));
    if (joined && node.operator === '-') found.turns.push(joined);
    if (joined) return joined;
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    const { name } = node.callee as jsep.Identifier;
    const [a, b = () => 0] = node.arguments.map(inner);
    const count = node.arguments.length;
    if ((name === '$' || name === '$deg') && count === 1) return a;
    const apply = UNARY.get(name) ?? BINARY.get(name);
    if (!apply && name !== '$')
      throw new InputError(`has an unknown function ${quoted(name)}; ${suggestion(name, LINK_FUNCTIONS)}`);
    if (apply && count !== (UNARY.has(name) ? 1 : 2))
      throw new InputError(`gives ${name} the wrong number of values`);
    if (Object.hasOwn(OF_RADIANS, name)) {
      if (JSON.stringify(node.arguments).includes('$deg'))
        throw new InputError(`gives ${name} an angle with a unit, which enters in degrees: use ${name}d`);
      found.ofRadians.push({ name, argument: a });
    }
    if (['min', 'max', 'abs'].includes(name)) found.turns.push((inputs) => a(inputs) - b(inputs));
    if (apply) return (inputs) => apply(a(inputs), b(inputs));
  }
  throw new InputError(
    'may hold only numbers with or without a unit, addresses, + - * / ^, brackets and functions',
  );
}

function inverseAtTop(node: jsep.Expression): string | undefined {
  const name = calleeOf(node);
  if (name === '$') return inverseAtTop(argumentOf(node));
  return name !== undefined && (Object.hasOwn(TO_RADIANS, name) || name === 'atan2') ? name : undefined;
}

const ANY: Measure = { dimension: 'any' };

/** An energy in eV is a Lorentz factor, a temperature or a frequency in a link that sets one: `measure` says which. */
export function parseLink(link: string, measure: Measure = ANY): Link {
  if (link.length > MODEL_LIMITS.linkCharacters)
    throw new InputError(`the link is longer than ${MODEL_LIMITS.linkCharacters} characters`);
  const inputs: string[] = [];
  const found: Found = { ofRadians: [], turns: [] };
  let hasElectronvolts = false;
  const inCgs = (
    word: string,
    unit: string | undefined,
    _name: unknown,
    _call: unknown,
    at: number,
    whole: string,
  ): string => {
    if (unit === undefined) return word;
    if (/(\^|\*\*)\s*[+-]?$/.test(whole.slice(0, at)))
      throw new InputError(`has a unit in a power: write ${quoted(word)} after a number such as 1e15`);
    const electronvolts = unit.endsWith('eV');
    hasElectronvolts ||= electronvolts;
    const own = electronvolts && unitsOf(measure.dimension).includes(unit);
    const quantity = parseQuantity(word, own ? measure : ANY);
    return `${unitsOf('angle').includes(quantity.unit) ? '$deg' : ''}(${quantity.value})`;
  };
  try {
    const plain = link.replace(/×/g, '*').replace(/−/g, '-').replace(WORD, inCgs);
    const source = mapAddresses(plain, (address) => `_${inputs.push(address) - 1}`)
      .replace(/\^/g, '**')
      .replace(/(?<![\w$]\s*)\(/g, '$$('); // jsep drops brackets, so make each pair a call
    const tree = jsep(source);
    return {
      inputs,
      compute: compile(tree, found),
      ...found,
      inRadians: inverseAtTop(tree),
      hasElectronvolts,
    };
  } catch (error) {
    const problem =
      error instanceof InputError
        ? error.problem
        : 'is not complete arithmetic: check its brackets and operators';
    throw new InputError(`the link ${quoted(link)} ${problem}`);
  }
}
