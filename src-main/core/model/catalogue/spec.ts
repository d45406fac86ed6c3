import { type Dimension, formatNumber, type Quantity } from '#core/base/units.ts';

/** One parameter, declared once. Validation, the grid, the wizard, the command line and the manual read it. */
export interface ParameterSpec {
  readonly label: string;
  readonly description: string;
  /** JetSeT's "par type" column, extended in the same manner. */
  readonly type: string;
  readonly dimension: Dimension;
  /** The value when a file leaves it out. Never change one within a file version. */
  readonly initial: Quantity;
  /** Physical bounds, in CGS. */
  readonly min: number;
  readonly max: number;
  /** The value must lie above `min`, and not on it. */
  readonly aboveMin?: boolean;
  /** "inf" is a value. */
  readonly mayBeInfinite?: boolean;
  readonly scale: 'linear' | 'log';
  /** The span that Galactic sources use, in CGS: a slider's ends when there is no fit range. */
  readonly usual: readonly [number, number];
  readonly frozen: boolean;
  /** When changing it leaves both the spectrum and the report as they are, and why. */
  readonly inert?: string;
}

export type Specs = Readonly<Record<string, ParameterSpec>>;
/** Parameter values in CGS, by name. */
export type Values = Readonly<Record<string, number>>;

type Essentials = 'label' | 'description' | 'type' | 'dimension' | 'initial' | 'usual';

/** Unless told otherwise, a parameter is free, logarithmic, and runs from zero upward. */
export function defineParameter(
  spec: Pick<ParameterSpec, Essentials> & Partial<ParameterSpec>,
): ParameterSpec {
  return { min: 0, max: Infinity, scale: 'log', frozen: false, ...spec };
}

export function withinBounds(value: number, spec: ParameterSpec): boolean {
  if (!Number.isFinite(value)) return value === Infinity && spec.mayBeInfinite === true;
  return (spec.aboveMin ? value > spec.min : value >= spec.min) && value <= spec.max;
}

/** The physical bounds in words: "from 1 to 1e9", "above 0". `show` may give each in a unit. */
export function boundsText(
  { min, max, aboveMin, mayBeInfinite }: ParameterSpec,
  show = (bound: number): string => formatNumber(bound, 7),
): string {
  if (min === -Infinity) return 'any finite number';
  const lower = `${aboveMin ? 'above' : 'from'} ${min === 0 ? 0 : show(min)}`;
  if (max < Infinity) return `${lower} to ${show(max)}`;
  return mayBeInfinite ? `${lower} to "inf"` : aboveMin ? lower : `${lower} upward`;
}

/** The user's own parameters, for links to use. */
export const VARIABLE = defineParameter({
  label: 'Variable',
  description: 'A value of your own, for links to use.',
  type: 'user_defined',
  dimension: 'any',
  initial: 1,
  min: -Infinity,
  scale: 'linear',
  usual: [0, 10],
  inert: 'It acts only through the links that name it.',
});

/** A value that a model computes and a link can read. It is shown in `unit`. */
export const defineOutput = (
  label: string,
  description: string,
  dimension: Dimension,
  unit: string,
): ParameterSpec =>
  defineParameter({
    label,
    description,
    type: 'output',
    dimension,
    initial: `1 ${unit}`,
    usual: [0, 1],
    frozen: true,
  });
