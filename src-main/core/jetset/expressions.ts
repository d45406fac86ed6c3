/** JetSeT's Python expressions as links. They are only ever rewritten and parsed as text. */
import { mapAddresses } from '#core/model/links.ts';
import type { SavedParameter, SavedRegion } from './saved.ts';

/** The expression of a parameter, or that which a function of one line returns. */
export function expressionOf({ dependence }: SavedParameter): string | undefined {
  if (dependence?.expression) return dependence.expression;
  return /^\s*def \w+\([\w\s,]*\):\s*return ([^\n#]+)(?:#.*)?\s*$/.exec(dependence?.source ?? '')?.[1];
}

/** Rewrites each `radians(…)` as a product. */
function expandAngles(text: string): string {
  const factors: string[] = [];
  return text.replace(/(?:\b(radians|deg2rad|degrees|rad2deg)\s*)?\(|\)/g, (mark, name?: string) => {
    if (mark === ')') return `)${factors.pop() ?? ''}`;
    factors.push(
      name === undefined ? '' : /^(radians|deg2rad)$/.test(name) ? ' * pi / 180)' : ' * 180 / pi)',
    );
    return name === undefined ? '(' : '((';
  });
}

/** A link in JetSeT's names, which our parser may still refuse. */
export function translate(expression: string, { parameters }: SavedRegion): string {
  const plain = expression
    .replace(/\b(?:np|numpy|math)\./g, '')
    .replace(/\.value\b/g, '')
    .replace(/\bpower\b/g, 'pow')
    .replace(/\b(min|max)imum\b/g, '$1')
    .replace(/\bfabs\b/g, 'abs')
    .replace(/\*\*/g, '^')
    .trim();
  // JetSeT hands an angle over with its unit, so numpy's sine takes it as degrees.
  const inRadians = (inner: string): string =>
    mapAddresses(inner, (name) => (parameters.get(name)?.unit === 'deg' ? `(${name} * pi / 180)` : name));
  const trigonometric = /\.value\b/.test(expression)
    ? plain
    : plain.replace(
        /\b(sin|cos|tan)\(([^()]*)\)/g,
        (_, name: string, inner: string) => `${name}(${inRadians(inner)})`,
      );
  return expandAngles(trigonometric);
}
