/** Reads from a model's links which answer each question has, and writes another. The model holds only the links. */
import { parseQuantity, type Quantity, toQuantity } from '#core/base/units.ts';
import { ownerEntries } from '#core/model/edit.ts';
import { fail } from '#core/model/json.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import type { Model, Parameter, Parameters } from '#core/model/types.ts';
import type { ModelDocument } from '#core/model/write.ts';
import { BINARY_QUESTIONS } from './questions/binary.ts';
import { EMITTER_QUESTIONS } from './questions/emitter.ts';
import type { Answer, Question, Site, Starts, Write } from './questions/question.ts';
import { CHOICE_VARIABLES, type ChoiceVariable, type VariableName } from './questions/variables.ts';
import { ZONE_QUESTIONS } from './questions/zone.ts';
import { decadesAround } from './ranges.ts';
import { type Change, entry, freeName, restructure, topNames } from './structure-document.ts';

const QUESTIONS = [...ZONE_QUESTIONS, ...EMITTER_QUESTIONS, ...BINARY_QUESTIONS];
const PLACEHOLDER = /\{(\w+)\}/g;
/** The answer of a parameter whose link no answer writes. */
export const OWN_LINK = 'own';

type PlacedSite = Site & { readonly parameters: Parameters };

function siteAt(model: Model, at: string): PlacedSite {
  const [z, inner] = at.split('.');
  const zone = model.zones.find(({ name }) => name === z);
  const emitter = zone?.emitters.find(({ name }) => name === inner);
  const field = zone?.fields.find(({ name }) => name === inner);
  const { parameters = {} } = emitter ?? field ?? zone ?? (at === 'orbit' ? model.orbit : undefined) ?? {};
  return { model, at, z, zone, emitter, field, parameters, has: (name) => parameters[name] !== undefined };
}

const linksOf = (answer: Answer, site: Site): [name: string, link: string][] =>
  Object.entries(answer.writes(site)).flatMap(([name, write]) =>
    write && 'link' in write ? [[name, write.link]] : [],
  );

/** The variables in the link, by their usual names, if it is this pattern. They may have been renamed. */
function match(link: string | undefined, pattern: string): Record<string, string> | undefined {
  const named = new Set<string>();
  const source = pattern
    .replace(/\s/g, '')
    .replace(/[.*+^()]/g, '\\$&')
    .replace(PLACEHOLDER, (_, name: string) =>
      named.has(name) ? `\\k<${name}>` : (named.add(name), `(?<${name}>[A-Za-z]\\w*)`),
    );
  const found = new RegExp(`^${source}$`).exec(link?.replace(/\s/g, '') ?? '');
  return found ? { ...found.groups } : undefined;
}

export interface Choice {
  /** The address of the part that is asked. */
  readonly owner: string;
  readonly question: Question;
  /** The name of the parameter that it decides. */
  readonly sets: string;
  readonly answers: readonly Answer[];
  /** The id of the present answer, or OWN_LINK. */
  readonly answer: string;
  /** The names of the variables that the answer reads, by their usual names. */
  readonly variables: Readonly<Record<string, string>>;
}

function choiceAt(site: PlacedSite, question: Question): Choice {
  const answers = question.answers.filter(({ when }) => !when || when(site));
  const sets = question.sets(site);
  const asked = { owner: site.at, question, sets, answers };
  for (const answer of answers) {
    const found = linksOf(answer, site).map(([name, pattern]) => match(site.parameters[name]?.link, pattern));
    if (answer.holds ? answer.holds(site) : found.length > 0 && found.every(Boolean))
      return { ...asked, answer: answer.id, variables: Object.assign({}, ...found) };
  }
  return { ...asked, answer: site.parameters[sets]?.link === undefined ? 'value' : OWN_LINK, variables: {} };
}

/** The questions that apply to one part of a model, with their answers. */
export function choicesAt(model: Model, owner: string): Choice[] {
  const site = siteAt(model, owner);
  return QUESTIONS.filter(({ when }) => when(site)).map((question) => choiceAt(site, question));
}

/** A range that does not hold the value gives way to one that does. */
function variableOf(name: VariableName, start: Quantity | undefined): Parameter {
  const usual: ChoiceVariable = CHOICE_VARIABLES[name];
  const { value = usual.value } = { value: start };
  const [now, low, high] = [value, usual.min ?? 'inf', usual.max ?? 0].map((each) =>
    parseQuantity(each, ANY),
  );
  const inside = now.value >= low.value && now.value <= high.value;
  return {
    frozen: false,
    log: true,
    ...usual,
    value,
    ...(!inside && decadesAround(now.value, 1, now.unit, ANY)),
  };
}
const ANY = { dimension: 'any' } as const;

/** Writes an answer into a document. `starts` has values for its variables, and for addresses. */
export function writeAnswer(
  document: ModelDocument,
  owner: string,
  questionId: string,
  answerId: string,
  starts: Starts = {},
): void {
  const site = siteAt(document, owner);
  const before = choicesAt(document, owner).find(({ question }) => question.id === questionId);
  const answer =
    before?.answers.find(({ id }) => id === answerId) ??
    fail(owner, `has no such choice as ${questionId}: ${answerId}`);
  const names = { ...before?.variables };
  const nameFor = (_: string, usual: VariableName): string => {
    if (!names[usual]) {
      // The particles of one zone meet one shock, so they share its rate of acceleration.
      const sibling = site.zone?.emitters.flatMap(({ name }) => choicesAt(document, `${site.z}.${name}`));
      names[usual] =
        (usual === 'eta_acc' && sibling?.find(({ variables }) => variables[usual])?.variables[usual]) || '';
    }
    if (!names[usual])
      document.variables[(names[usual] = freeName(usual, topNames(document)))] = variableOf(
        usual,
        starts[usual],
      );
    return names[usual];
  };
  const write = (key: string, what: Write): void => {
    const address = key.includes('.') ? key : `${owner}.${key}`;
    const [entries, name] = [
      ownerEntries(document, address) ?? {},
      address.slice(address.lastIndexOf('.') + 1),
    ];
    const { min, max, prior, link, ...rest } = entries[name] ?? {};
    if (!what) Reflect.deleteProperty(entries, name);
    else if ('initial' in what) entries[name] ??= entry(what.initial);
    else if ('link' in what) entries[name] = { ...rest, link: what.link.replace(PLACEHOLDER, nameFor) };
    else entries[name] = { ...rest, ...what, ...(link === undefined && { min, max, prior }) };
  };
  for (const [key, what] of Object.entries(answer.writes(site))) write(key, what);
  for (const [key, value] of Object.entries(starts))
    if (key.includes('.') && value !== undefined) write(key, { value });
}

/** Gives a question another answer. What the old answer linked keeps its present value, and its variables go. */
export function choose(model: Model, owner: string, questionId: string, answerId: string): Change {
  const [site, rows] = [siteAt(model, owner), listParameters(model)];
  const values = new Map([...rows, ...listOutputs(model)].map(({ address, value }) => [address, value]));
  const before = choicesAt(model, owner).find(({ question }) => question.id === questionId);
  if (!before || before.answer === answerId) return { model, notes: [] };
  const [old, next] = [before.answer, answerId].map((id) =>
    before.answers.find((answer) => answer.id === id),
  );
  const linked = [before.sets, ...(old ? linksOf(old, site).map(([name]) => name) : [])];
  return restructure(model, (document, notes) => {
    if (before.answer === OWN_LINK)
      notes.push(`The link of ${owner}.${before.sets}, ${site.parameters[before.sets].link}, was replaced.`);
    const released = rows.filter(
      (row) => row.owner === owner && linked.includes(row.name) && row.parameter.link !== undefined,
    );
    const starts = next?.keeps?.(site, (address) => values.get(address) ?? NaN);
    writeAnswer(document, owner, questionId, answerId, starts);
    const written = next ? linksOf(next, site).map(([name]) => name) : [];
    for (const { address, name, value, typedUnit, measure, parameter } of released) {
      const entries = ownerEntries(document, address) ?? {};
      if (written.includes(name) || entries[name]?.link === undefined) continue;
      const range = parameter.log && !parameter.frozen ? decadesAround(value, 1, typedUnit, measure) : {};
      entries[name] = {
        ...entries[name],
        link: undefined,
        value: toQuantity(Number(value.toPrecision(7)), typedUnit, measure, 6),
        ...range,
      };
    }
  });
}
