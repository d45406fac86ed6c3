/** A question whose answers write links, so that nobody has to. docs/first-model.md gives each formula. */
import { formatNumber, type Quantity } from '#core/base/units.ts';
import type { Emitter, Field, Model, Zone } from '#core/model/types.ts';

/** The part that is asked. */
export interface Site {
  readonly model: Model;
  /** Its address. */
  readonly at: string;
  /** The name of its zone. */
  readonly z: string;
  readonly zone?: Zone;
  readonly emitter?: Emitter;
  readonly field?: Field;
  /** Whether it has that parameter. */
  readonly has: (name: string) => boolean;
}

/** A present value in CGS, by address. */
export type Now = (address: string) => number;
/** A link, a value, a value for a parameter that is not there yet, or null to take the parameter away. */
export type Write = { link: string } | { value: Quantity } | { initial: Quantity } | null;

/** By the usual name of a variable, or by an address. */
export type Starts = Readonly<Partial<Record<string, Quantity>>>;

export interface Answer {
  readonly id: string;
  readonly label: string;
  readonly about?: string;
  readonly when?: (site: Site) => boolean | undefined;
  /** By the names of the part's parameters, or by address. In a link, `{name}` stands for one of CHOICE_VARIABLES. */
  readonly writes: (site: Site) => Readonly<Record<string, Write>>;
  /** Values of its variables, or of addresses, at which the model stays as it is. */
  readonly keeps?: (site: Site, now: Now) => Starts;
  /** For an answer that writes no link: whether it is the present one. */
  readonly holds?: (site: Site) => boolean;
}

export interface Question {
  readonly id: string;
  readonly label: string;
  /** The parameter that it decides. */
  readonly sets: (site: Site) => string;
  readonly when: (site: Site) => boolean | undefined;
  /** The answer whose id is "value" holds while the parameter has no link. */
  readonly answers: readonly Answer[];
}

export const value = (label: string, writes: Answer['writes'] = () => ({})): Answer => ({
  id: 'value',
  label,
  writes,
});
export const rounded = (cgs: number, size = 1, unit = ''): Quantity =>
  unit ? `${formatNumber(cgs / size, 5)} ${unit}` : Number(cgs.toPrecision(5));

export const pulsar = ({ zone }: Site): boolean => zone?.evolution === 'pulsar';
export const remnant = ({ zone }: Site): boolean => zone?.evolution === 'remnant';
export const orbiting = ({ model, zone }: Site): boolean =>
  !!model.orbit && !zone?.evolution && zone?.geometry !== 'cone';
