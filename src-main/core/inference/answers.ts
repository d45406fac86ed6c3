/** The model's answers to the questions of any kind of data. Sets that see the model alike share one evaluation. */
import { mapped } from '#core/base/lists.ts';
import { cleared, zeros } from '#core/base/zeros.ts';
import { createFluxWriter, eclipseEdges, type FluxWriter, foregroundDepths } from '#core/engine/index.ts';
import { compileModel, type ResolvedModel } from '#core/model/resolve.ts';
import { type Slot, slotsOf } from '#core/model/slots.ts';
import { stateAt } from '#core/model/state.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Question } from './kinds/kind.ts';
import { type Means, type Need, traceOrbit, type TraceSettings } from './orbit-trace.ts';
import { type Clock, clockOf, spanOf, type When } from './phases.ts';
import { createProbeReader, type PlacedProbe } from './probes.ts';
import type { SetParameters, State } from './set-parameters.ts';

/** A vector of values holds those of `free`, and then those of the sets' parameters. */
export interface Setup {
  readonly model: Model;
  readonly data: readonly DataSet[];
  readonly free: readonly string[];
  readonly ofSets: SetParameters;
  /** It will be called thousands of times, so it may spend time at first to save it later. */
  readonly forChain?: boolean;
  /** The default follows the model's accuracy. */
  readonly trace?: TraceSettings;
}

/** What the engine has been asked so far: spectra, and the fluxes in them. */
export interface Work {
  spectra: number;
  fluxes: number;
}

export interface Answers {
  /** The model as no data set changes it. */
  readonly resolve: (values: ArrayLike<number>) => ResolvedModel;
  /** Writes one answer to each question. `resolved` is what `resolve` gives for these values. */
  readonly answer: (values: ArrayLike<number>, resolved: ResolvedModel, answers: Float64Array) => void;
  readonly work: Work;
}

export const TRACES = {
  rough: { intervals: 10, tolerance: 0.1 },
  standard: { intervals: 16, tolerance: 0.01 },
  high: { intervals: 64, tolerance: 0.001 },
} as const satisfies Record<string, TraceSettings>;

/** Up to this many instants are each computed. More, or any span, are read off a trace of the orbit. */
const FEW_INSTANTS = 16;
/** Each node of a trace keeps what it computed last. Beyond this many, the nodes share one memory. */
const MOST_MEMORIES = 64;

/** Numbers each distinct thing in turn. */
function numbering<T>(): { readonly all: T[]; readonly of: (thing: T) => number } {
  const [all, known] = [[] as T[], new Map<string, number>()];
  const of = (thing: T): number => {
    const key = JSON.stringify(thing);
    if (!known.has(key)) known.set(key, all.push(thing) - 1);
    return known.get(key) ?? -1;
  };
  return { all, of };
}

function stateResolver({ model, free }: Setup, { own }: State): Answers['resolve'] {
  const shared = free.flatMap((address, i) => (own.some(({ row }) => row.address === address) ? [] : i));
  const resolve = compileModel(model, [...shared.map((i) => free[i]), ...own.map(({ row }) => row.address)]);
  return (values) =>
    resolve([
      ...shared.map((i) => values[i]),
      ...own.map(({ place, value }) => (place === undefined ? value : values[free.length + place])),
    ]);
}

function varyingOf({ model, free, forChain }: Setup, state: State | undefined): Slot[] | undefined {
  const moved = new Set([...free, ...(state?.own ?? []).map(({ row }) => row.address)]);
  const varies = ({ address, parameter }: Slot): boolean =>
    moved.has(address) || parameter.link !== undefined;
  return forChain ? slotsOf(model).filter(varies) : undefined;
}

function placed({ model, data, free, ofSets }: Setup, set: number): Omit<PlacedProbe, 'probe'> {
  const place = ofSets.energyScales[set];
  const dimmed = !!model.foreground && !data[set].corrected && !data[set].neutrinos;
  if (place === undefined) return { dimmed };
  const { min, max } = ofSets.parameters[place];
  return { dimmed, scale: { index: free.length + place, min, max } };
}

type View = (resolved: ResolvedModel, values: ArrayLike<number>, answers: Float64Array) => void;

/** For the questions at `places`, which share a state, an aperture and a messenger, and all have times or none. */
function createView(
  setup: Setup,
  state: State | undefined,
  questions: readonly Question[],
  places: readonly number[],
  work: Work,
): View {
  const { model, data, trace = TRACES[model.settings.accuracy] } = setup;
  const { sees: only, neutrinos } = data[questions[places[0]].set];
  const [probes, whens] = [numbering<PlacedProbe>(), numbering<When>()];
  const asked = places.map((place) => {
    const { set, probes: own, times, answer, precision } = questions[place];
    return {
      place,
      answer,
      precision,
      probes: own.map((probe) => probes.of({ probe, ...placed(setup, set) })),
      times: model.orbit ? times.map(({ when, weight }) => ({ when: whens.of(when), weight })) : [],
      values: new Float64Array(own.length),
    };
  });
  const reader = createProbeReader(probes.all, whens.all.length > 0);
  const options = { varying: varyingOf(setup, state), only, neutrinos, foreground: false };
  const fluxModels = new Map<number, FluxWriter>();
  const spectrum = new Float64Array(reader.nu.length);
  function read(
    resolved: ResolvedModel,
    values: ArrayLike<number>,
    node: number,
    into: Float64Array,
  ): Float64Array {
    const key = fluxModels.size < MOST_MEMORIES || fluxModels.has(node) ? node : -1;
    let flux = fluxModels.get(key);
    if (!flux) fluxModels.set(key, (flux = createFluxWriter(reader.nu, options)));
    work.spectra++;
    work.fluxes += reader.nu.length;
    return reader.read(
      flux(resolved, cleared(spectrum)),
      values,
      (nu) => foregroundDepths(resolved, nu),
      into,
    );
  }

  if (whens.all.length === 0) {
    const [to, from] = [Int32Array.from(places), Int32Array.from(asked, (each) => each.probes[0])];
    const worked = asked.flatMap(({ answer, ...rest }) => (answer ? { answer, ...rest } : []));
    const found = new Float64Array(probes.all.length);
    return (resolved, values, answers) => {
      read(resolved, values, 0, found);
      for (let i = 0; i < to.length; i++) answers[to[i]] = found[from[i]];
      for (const { place, answer, probes: own, values: held } of worked) {
        for (let i = 0; i < own.length; i++) held[i] = found[own[i]];
        answers[place] = answer(held);
      }
    };
  }

  const few = whens.all.length <= FEW_INSTANTS && whens.all.every(({ from, to }) => from === to);
  function meansOf(resolved: ResolvedModel, values: ArrayLike<number>): Means[] {
    const spans = whens.all.map((when) => spanOf(when, clockOf(resolved) as Clock));
    const at = (phase: number, node: number): Float64Array =>
      read(stateAt(resolved, { phase }), values, node, zeros(probes.all.length));
    if (few) return spans.map(({ from }, i) => at(from, i)).map((found) => (probe) => found[probe]);
    const needs: Need[] = probes.all.map(() => ({ shortest: 1, precision: Infinity }));
    for (const { probes: own, times, precision } of asked) {
      const shortest = times.reduce((least, { when }) => Math.min(least, spans[when].length), 1);
      for (const i of own)
        needs[i] = {
          shortest: Math.min(needs[i].shortest, shortest),
          precision: Math.min(needs[i].precision, precision),
        };
    }
    return spans.map(traceOrbit(resolved.orbit ?? {}, eclipseEdges(resolved), at, needs, trace));
  }
  return (resolved, values, answers) => {
    const means = meansOf(resolved, values);
    for (const { place, answer, probes: own, times, values: held } of asked) {
      own.forEach(
        (probe, i) =>
          (held[i] = times.reduce((sum, { when, weight }) => sum + weight * means[when](probe), 0)),
      );
      answers[place] = answer ? answer(held) : held[0];
    }
  };
}

/** With a flux scale, the model is multiplied before the question reads it, so that a photon index stays. */
function withFluxScale(question: Question, scale: () => number): Question {
  const { answer = (values) => values[0] } = question;
  return { ...question, answer: (values) => answer(values.map((value) => value * scale())) };
}

/** Its functions throw an InputError where the values make no valid model. */
export function createAnswers(setup: Setup, given: readonly Question[]): Answers {
  const { model, data, free, ofSets } = setup;
  const work = { spectra: 0, fluxes: 0 };
  let current: ArrayLike<number> = [];
  const questions = given.map((question) => {
    const place = ofSets.fluxScales[question.set];
    return place === undefined ? question : withFluxScale(question, () => current[free.length + place]);
  });
  const stateOf = data.map((_, set) => ofSets.states.findIndex(({ sets }) => sets.includes(set)));
  const groups = new Map<string, number[]>();
  questions.forEach(({ set, times }, place) => {
    const { sees, neutrinos } = data[set];
    const key = JSON.stringify([
      stateOf[set],
      sees?.toSorted(),
      neutrinos,
      !!model.orbit && times.length > 0,
    ]);
    if (!groups.get(key)?.push(place)) groups.set(key, [place]);
  });
  const views = [...groups.values()].map((places) => {
    const state = stateOf[questions[places[0]].set];
    return { state, fill: createView(setup, ofSets.states[state], questions, places, work) };
  });
  const resolvers = ofSets.states.map((state) => stateResolver(setup, state));
  return {
    work,
    resolve: compileModel(model, free),
    answer(values, resolved, answers) {
      current = values;
      const states = mapped(resolvers, (resolve) => resolve(values));
      for (let i = 0; i < views.length; i++) {
        const { state, fill } = views[i];
        fill(state < 0 ? resolved : states[state], values, answers);
      }
    },
  };
}
