/** Links and outputs, as steps that each set one of a model's numbers from others. */
import { located, quoted } from '#core/base/errors.ts';
import { flatMapped } from '#core/base/lists.ts';
import { remembered } from '#core/base/memo.ts';
import { type Dimension, isEnergyUnit, parseQuantity } from '#core/base/units.ts';
import { unknownAddress } from './checks.ts';
import { fail } from './json.ts';
import { type Link, parseLink } from './links.ts';
import type { Output } from './outputs.ts';
import type { Slot } from './slots.ts';

export interface Step {
  readonly target: number;
  readonly inputs: readonly number[];
  readonly compute: (numbers: number[]) => number;
  readonly link?: Link;
  /** It can break only where one of these changes sign. They take the values that `gather` gives. */
  readonly turns: Link['turns'];
  readonly gather: (numbers: readonly number[]) => readonly number[];
}

/** In a link to a Lorentz factor, a variable typed as an energy counts in the particle's rest energy. */
function inputScale(input: Slot, { measure }: Slot): number {
  if (input.ownerKind !== 'variable' || measure.dimension !== 'lorentz') return 1;
  return isEnergyUnit(parseQuantity(input.parameter.value, input.measure).unit)
    ? 1 / (measure.restEnergyErg ?? 1)
    : 1;
}

function gatherer(inputs: readonly number[], scales = inputs.map(() => 1)): Step['gather'] {
  const values = inputs.map(() => NaN);
  return (numbers) => {
    for (let i = 0; i < inputs.length; i++) values[i] = numbers[inputs[i]] * scales[i];
    return values;
  };
}

/** By what a link's parameter measures, and then by its text. Every edit of a model meets the same links again. */
const linksFor = remembered((key: string) => {
  const [dimension, restEnergyErg] = key.split(' ');
  const measure = { dimension: dimension as Dimension, restEnergyErg: Number(restEnergyErg) };
  return remembered((text: string) => parseLink(text, measure));
});

function linkStep(slots: readonly Slot[], target: number, text: string, indices: Map<string, number>): Step {
  const { address, measure } = slots[target];
  const link = located({ address }, () => linksFor(`${measure.dimension} ${measure.restEnergyErg}`)(text));
  const inputs = link.inputs.map(
    (name) =>
      indices.get(name) ??
      fail(
        address,
        `the link names ${quoted(name)}, which is not a parameter; ${unknownAddress(slots, name)}`,
      ),
  );
  const restErg = measure.dimension === 'lorentz' ? measure.restEnergyErg : undefined;
  const mixed = inputs
    .map((i) => slots[i])
    .find((input) => input.spec.dimension === 'lorentz' && input.measure.restEnergyErg !== restErg);
  if (link.hasElectronvolts && mixed)
    fail(
      address,
      `the link mixes an energy with ${mixed.address}, which enters as a Lorentz factor: write that energy as a Lorentz factor too`,
    );
  const gather = gatherer(
    inputs,
    inputs.map((i) => inputScale(slots[i], slots[target])),
  );
  return {
    target,
    inputs,
    link,
    turns: link.turns,
    gather,
    compute: (numbers) => link.compute(gather(numbers)),
  };
}

/** Each after those that it reads. */
function ordered(slots: readonly Slot[], steps: readonly Step[]): Step[] {
  const waiting = new Map(steps.map((step) => [step.target, step]));
  const order: Step[] = [];
  for (const start of waiting.values()) {
    const path = [start]; // a stack of our own, since a chain of links may be thousands long
    while (path.length > 0) {
      const step = path[path.length - 1];
      const next = waiting.get(step.inputs.find((i) => waiting.has(i)) ?? -1);
      if (next && path.includes(next)) {
        const cycle = [...path.slice(path.indexOf(next)), next].map(({ target }) => slots[target].address);
        fail(cycle[0], `the links form a cycle: ${cycle.join(' → ')}`);
      }
      if (next) path.push(next);
      else {
        waiting.delete(step.target);
        order.push(step);
        path.pop();
      }
    }
  }
  return order;
}

/** Of ordered steps, those that depend on any of `sources`. */
export function following(steps: readonly Step[], sources: Iterable<number>): Step[] {
  const moving = new Set(sources);
  return steps.filter(({ target, inputs }) => inputs.some((i) => moving.has(i)) && moving.add(target));
}

/** The indices on which any of `targets` depends, with those themselves. */
export function sourcesOf(steps: readonly Step[], targets: Iterable<number>): Set<number> {
  const sources = new Set(targets);
  for (const { target, inputs } of steps.toReversed())
    if (sources.has(target)) for (const i of inputs) sources.add(i);
  return sources;
}

/** The relative step of a central difference. */
const NUDGE = 1e-4;

/** The rate at which a step's first input changes with its second. */
function rateStep(step: Step, steps: readonly Step[]): Step {
  const [quantity, time] = step.inputs;
  const needed = sourcesOf(steps, [quantity]);
  const between = following(steps, [time]).filter(({ target }) => needed.has(target));
  const compute = (numbers: number[]): number => {
    const now = numbers[time];
    const at = (moment: number): number => {
      numbers[time] = moment;
      for (const each of between) numbers[each.target] = each.compute(numbers);
      return numbers[quantity];
    };
    const rise = at(now * (1 + NUDGE)) - at(now * (1 - NUDGE));
    at(now);
    return rise / (2 * NUDGE * now);
  };
  return { ...step, compute };
}

/** `slots` holds the parameters and then the outputs. One that is `free` does not follow its link. */
export function stepsOf(slots: readonly Slot[], outputs: readonly Output[], free: readonly number[]): Step[] {
  const linked = flatMapped(slots, ({ parameter }, i) =>
    parameter.link === undefined || free.includes(i) ? [] : i,
  );
  if (linked.length + outputs.length === 0) return [];
  const indices = new Map(slots.map(({ address }, i) => [address, i]));
  const first = slots.length - outputs.length;
  const steps = ordered(slots, [
    ...outputs.map(({ slot, reads, compute = () => NaN, turn }, i): Step => {
      const inputs = reads.map((address) => indices.get(address) ?? -1);
      const gather = gatherer(inputs);
      return {
        target: first + i,
        inputs,
        turns: turn ? [turn] : [],
        gather,
        compute: (numbers) => compute(gather(numbers), slot.owner),
      };
    }),
    ...linked.map((i) => linkStep(slots, i, slots[i].parameter.link ?? '', indices)),
  ]);
  steps.forEach((step, i) => {
    if (step.target >= first && !outputs[step.target - first].compute)
      steps[i] = rateStep(step, steps.slice(0, i));
  });
  return steps;
}
