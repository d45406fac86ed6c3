/** A link is arithmetic on other parameters. It is parsed into a tree, and never run as code. */
import jsep from 'jsep';
import { C_CM_PER_S } from '#core/base/constants.ts';
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';

export const LINK_CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI, c_light: C_CM_PER_S };

type Arithmetic = (...values: number[]) => number;
const { sqrt, exp, log, log10, abs, sin, cos, tan, pow, min, max } = Math;
const UNARY = new Map<string, Arithmetic>(
  Object.entries({ sqrt, exp, ln: log, log, log10, abs, sin, cos, tan }),
);
const BINARY = new Map<string, Arithmetic>(Object.entries({ pow, min, max }));
const OPERATORS = new Map<string, Arithmetic>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['**', pow],
]);
export const LINK_FUNCTIONS: readonly string[] = [...UNARY.keys(), ...BINARY.keys()];

export interface Link {
  /** The addresses that it reads. */
  readonly inputs: readonly string[];
  /** Its value from theirs, in the same order. */
  readonly compute: (inputs: readonly number[]) => number;
}

/** A number, so that its exponent is not taken for a name; or a name, and the bracket that makes it a call. */
const WORD = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|([A-Za-z_$][\w$]*(?:\.[A-Za-z_]\w*)*)(\s*\()?/g;

/** The same link with each address passed through `rewrite`: how a rename follows through. */
export function mapAddresses(link: string, rewrite: (address: string) => string): string {
  return link.replace(WORD, (word, name?: string, call?: string) =>
    name === undefined || call || Object.hasOwn(LINK_CONSTANTS, name) ? word : rewrite(name),
  );
}

function compile(node: jsep.CoreExpression): Link['compute'] {
  const inner = (expression: jsep.Expression): Link['compute'] => compile(expression as jsep.CoreExpression);
  if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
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
    const [apply, a, b] = [OPERATORS.get(node.operator), inner(left), inner(node.right)];
    if (apply) return (inputs) => apply(a(inputs), b(inputs));
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    const { name } = node.callee as jsep.Identifier;
    const operands = node.arguments.map(inner);
    if (name === '$' && operands.length === 1) return operands[0];
    const apply = UNARY.get(name) ?? BINARY.get(name);
    if (!apply && name !== '$')
      throw new InputError(`has an unknown function ${quoted(name)}; ${suggestion(name, LINK_FUNCTIONS)}`);
    if (apply && operands.length === (UNARY.has(name) ? 1 : 2))
      return (inputs) => apply(...operands.map((operand) => operand(inputs)));
    if (apply) throw new InputError(`gives ${name} the wrong number of values`);
  }
  throw new InputError('may hold only numbers without units, addresses, + - * / ^, brackets and functions');
}

export function parseLink(link: string): Link {
  if (link.length > MODEL_LIMITS.linkCharacters)
    throw new InputError(`the link is longer than ${MODEL_LIMITS.linkCharacters} characters`);
  const inputs: string[] = [];
  const source = mapAddresses(
    link.replace(/×/g, '*').replace(/−/g, '-'),
    (address) => `_${inputs.push(address) - 1}`,
  )
    .replace(/\^/g, '**')
    .replace(/(?<![\w$]\s*)\(/g, '$$('); // jsep drops brackets, so make each pair a call
  try {
    return { inputs, compute: compile(jsep(source) as jsep.CoreExpression) };
  } catch (error) {
    const problem =
      error instanceof InputError
        ? error.problem
        : 'is not complete arithmetic: check its brackets and operators';
    throw new InputError(`the link ${quoted(link)} ${problem}`);
  }
}
