/** The table of a paper: one or more runs side by side, with symbols, the screen's units and rounded errors. */
import { baseUnit, formatNumber, inUnit, isEnergyUnit } from '#core/base/units.ts';
import type { FitResult, JobResult, PosteriorResult } from '#core/inference/analysis.ts';
import { listOutputs, listParameters, type ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { recordText } from './data-used.ts';
import { linkNote } from './link-marks.ts';
import {
  headingMark,
  joined,
  type Mark,
  measuredMark,
  noteMark,
  numberMark,
  type PaperFormat,
  symbolMark,
  unitMark,
  words,
} from './paper-marks.ts';
import { type Page, printPage } from './paper-page.ts';
import { reportHead } from './paper-report.ts';

export type { PaperFormat };

export interface PaperRun {
  /** The default is the model's. */
  readonly name?: string;
  /** With the best values or the medians. */
  readonly model: Model;
  /** Without it, the model's values stand as they are. */
  readonly result?: JobResult | null;
  /** Rows of its report to print too, by ZONE.ROW. */
  readonly reported?: readonly { address: string; unit: string; value: number }[];
}

/** Gives the mark of a note under the table. */
type Note = (text: string | Mark) => Mark;
/** A number in CGS, in the row's unit. */
type Shown = (value: number) => number;

interface Entry {
  readonly section: 'model' | 'data' | 'derived' | 'statistics';
  /** The same in every run. */
  readonly key: string;
  readonly label: Mark;
  /** Added to the label where another row has the same one. */
  readonly owner?: string;
  /** The label says little without its owner, as a field's T does. */
  readonly needsOwner?: boolean;
  readonly ofEmitter?: boolean;
  readonly unit: string;
  readonly shown: Shown;
  readonly cell: (shown: Shown, note: Note) => Mark;
}

const fitOf = (result: PaperRun['result']): FitResult | null =>
  !result || result.kind === 'sweep' ? null : result.kind === 'fit' ? result : result.fit;
const level = (confidence: number): string => `${formatNumber(100 * confidence, confidence > 0.99 ? 7 : 3)}%`;

/** The cell of a free parameter, by the best that the run knows of it. */
function freeCell(result: NonNullable<PaperRun['result']>, address: string): Entry['cell'] | undefined {
  const best = fitOf(result)?.parameters.find((each) => each.address === address);
  const sampled =
    result.kind === 'posterior' ? result.parameters.find((each) => each.address === address) : undefined;
  const limit =
    (value: number, relation: '<' | '>', text: string): Entry['cell'] =>
    (shown, note) =>
      joined(numberMark(shown(value), 3, relation), note(text));
  const between =
    (value: number, low: number, high: number, text: string): Entry['cell'] =>
    (shown, note) =>
      joined(
        measuredMark(shown(value), shown(value - low), shown(high - value)),
        ...(text ? [note(text)] : []),
      );
  if (sampled && result.kind === 'posterior' && result.modes) {
    const [{ weight, parameters }, count] = [result.modes[0], result.modes.length];
    const { median, p16, p84 } = parameters[result.parameters.indexOf(sampled)];
    return between(
      median,
      p16,
      p84,
      `In the heaviest of ${count} separate solutions, which holds ${level(weight)} of the posterior.`,
    );
  }
  if (sampled) {
    const text = "A limit that holds 97.5% of the posterior. It depends on the prior's range.";
    const { reaches = best?.onBound ? [best.onBound] : [] } = sampled;
    if (reaches.length === 1)
      return reaches[0] === 'max' ? limit(sampled.p2_5, '>', text) : limit(sampled.p97_5, '<', text);
    const loose = reaches.length > 1 || best?.unconstrained;
    return between(sampled.median, sampled.p16, sampled.p84, loose ? 'The data alone do not fix it.' : '');
  }
  if (!best) return undefined;
  if (result.kind === 'profile' && result.address === address) {
    const { lower, upper, confidence, side } = result;
    const text = `A limit at ${level(side === 'both' ? (1 + confidence) / 2 : confidence)} confidence, one-sided, from the profile likelihood.`;
    if (lower !== null && upper !== null)
      return between(
        best.value,
        lower,
        upper,
        `The interval at ${level(confidence)} confidence, from the profile likelihood.`,
      );
    if (lower !== null) return limit(lower, '>', text);
    if (upper !== null) return limit(upper, '<', text);
  }
  const { value, error, onBound, unconstrained } = best;
  if (!onBound && !unconstrained && error !== null) return between(value, value - error, value + error, '');
  return (shown, note) =>
    joined(
      numberMark(shown(value)),
      note(onBound ? 'At the end of its allowed range.' : 'Not constrained by the data.'),
    );
}

type Row = Pick<ParameterRow, 'name' | 'owner' | 'ownerKind' | 'typedUnit' | 'measure' | 'spec'>;

function headOf(row: Row): Pick<Entry, 'label' | 'unit' | 'shown'> {
  const { name, typedUnit, measure, spec } = row;
  const isDate = row.ownerKind === 'orbit' && name === 'T0';
  return {
    label: symbolMark(name, spec.dimension === 'lorentz' && isEnergyUnit(typedUnit)),
    unit: isDate ? 'MJD' : typedUnit || (spec.dimension === 'lorentz' ? '' : baseUnit(spec.dimension)),
    shown: (value) => inUnit(value, typedUnit, measure),
  };
}

/** Most models carry these at their defaults, and never use them. */
const UNSEEN = ['NH_cold_to_rel_e', 'path'];
/** What a paper states of a source whose size and field come from a law. */
const REPORTED = ['R', 'B', 'v_exp', 'L_sd', 'P_0', 'tau_0'];

function parameterEntries({ model, result }: PaperRun, ownerOf: (row: Row) => string): Entry[] {
  const rows = listParameters(model);
  const fitted = result && result.kind !== 'sweep';
  const ofModel = rows.flatMap((row): Entry[] => {
    const { address, parameter, value, spec, muted } = row;
    const free = result ? freeCell(result, address) : undefined;
    const idle =
      muted || value === Infinity || (UNSEEN.includes(row.name) && parameter.value === spec.initial);
    if (!free && idle) return [];
    const mark = parameter.link !== undefined ? linkNote(model, parameter.link) : fitted ? 'Fixed.' : '';
    const fixed: Entry['cell'] = (shown, note) =>
      joined(numberMark(shown(value), parameter.link === undefined ? 7 : 3), ...(mark ? [note(mark)] : []));
    return [
      {
        section: 'model',
        key: `${ownerOf(row)}.${row.name}`,
        owner: ownerOf(row),
        ofEmitter: row.ownerKind === 'emitter',
        needsOwner: row.ownerKind === 'field' && !row.name.includes('_'),
        ...headOf(row),
        cell: free ?? fixed,
      },
    ];
  });
  const ofData = (fitOf(result)?.parameters ?? []).flatMap(({ address, nuisance }): Entry[] => {
    const cell = nuisance && result && freeCell(result, address);
    if (!cell) return [];
    const row = rows.find((each) => each.address === nuisance.of);
    const head = row
      ? headOf(row)
      : {
          label: words(nuisance.kind === 'flux-scale' ? 'Flux scale' : 'Energy scale'),
          unit: '',
          shown: Number,
        };
    const label = joined(head.label, words(` (${address.slice(address.indexOf('@') + 1)})`));
    return [{ section: 'data', key: address, owner: row?.owner, ...head, label, cell }];
  });
  const ofLaws = listOutputs(model)
    .filter(({ name, muted }) => !muted && REPORTED.includes(name))
    .map((row): Entry => ({
      section: 'derived',
      key: `${ownerOf(row)}.${row.name}`,
      owner: ownerOf(row),
      ...headOf(row),
      cell: (shown, note) => joined(numberMark(shown(row.value)), note('Follows from the values above.')),
    }));
  return [...ofModel, ...ofData, ...ofLaws];
}

const ENERGY_ABOVE = /^(.+)\.W_(secondary_)?above\b/;

/** The energies above a threshold, which their labels state, and what the user asked for. */
function derivedEntries({ derived }: PosteriorResult, shortened: (owner: string) => string): Entry[] {
  const parents = new Set(derived.flatMap(({ name }) => /^(.+)\.W_secondary_above\b/.exec(name)?.[1] ?? []));
  return derived
    .filter(({ name, median, asked }) => median !== 0 && (ENERGY_ABOVE.test(name) || asked))
    .map(({ name, label, unit, median, p16, p84 }): Entry => {
      const cell: Entry['cell'] = () => measuredMark(median, median - p16, p84 - median);
      const entry = {
        section: 'derived',
        key: label,
        label: words(label),
        unit,
        shown: Number,
        cell,
      } as const;
      const [, emitter = '', secondary = ''] = ENERGY_ABOVE.exec(name) ?? [];
      if (!emitter) return entry;
      const threshold = label.slice(label.lastIndexOf(' above ') + ' above '.length);
      const whose = parents.size > 1 ? ` of ${shortened(emitter)}` : '';
      const owner = secondary ? `secondaries${whose}` : shortened(emitter);
      return {
        ...entry,
        key: `${owner} above ${threshold}`,
        label: joined(symbolMark('W', false), words(` (> ${threshold})`)),
        owner,
        needsOwner: true,
      };
    });
}

const reportEntries = ({ reported = [] }: PaperRun, shortened: (owner: string) => string): Entry[] =>
  reported.map(({ address, unit, value }) => {
    const [zone, name] = address.split('.');
    const owner = shortened(zone);
    const cell: Entry['cell'] = (shown) => numberMark(shown(value), 4);
    return { section: 'derived', key: `${owner}.${name}`, owner, ...reportHead(name, unit), cell };
  });

function statisticEntries(result: PaperRun['result']): Entry[] {
  const [fit, cells] = [fitOf(result), new Map<string, Mark>()];
  if (fit) {
    cells.set('χ²', words(fit.chi2.toFixed(1))).set('Degrees of freedom', numberMark(fit.dof, 7));
    cells.set('AIC', words(fit.aic.toFixed(1))).set('BIC', words(fit.bic.toFixed(1)));
  }
  const evidence = result?.kind === 'posterior' ? result.evidence : undefined;
  if (evidence) cells.set('ln Z', measuredMark(evidence.logEvidence, evidence.error, evidence.error));
  return [...cells].map(([key, cell]) => ({
    section: 'statistics',
    key,
    label: words(key),
    unit: '',
    shown: Number,
    cell: () => cell,
  }));
}

/** Keeps a note's letter on the line of its text. */
const TIE: Mark = { latex: '~', markdown: ' ', text: ' ' };

const METHODS = {
  fit: 'Errors are one standard deviation, from the curvature of χ².',
  posterior:
    'Values are medians of the posterior, with the distances to its 16th and 84th percentiles. χ², AIC and BIC are those of the best fit.',
};

function pageOf(runs: readonly PaperRun[]): Page {
  // Zones line up whatever their names when each run has one.
  const single = runs.every(({ model }) => model.zones.length === 1);
  const shortened = (owner: string): string => (single ? owner.replace(/^[^.]*\.?/, '') : owner);
  const entries = runs.map((run) => [
    ...parameterEntries(run, ({ owner, ownerKind }) =>
      ['zone', 'emitter', 'field'].includes(ownerKind) ? shortened(owner) : owner,
    ),
    ...(run.result?.kind === 'posterior' ? derivedEntries(run.result, shortened) : []),
    ...reportEntries(run, shortened),
    ...statisticEntries(run.result),
  ]);
  const heads = entries.flat().filter((entry, i, all) => all.findIndex(({ key }) => key === entry.key) === i);
  const notes: Mark[] = [];
  const letterOf = (i: number): string => String.fromCharCode(97 + (i % 26)).repeat(1 + Math.floor(i / 26));
  const note: Note = (given) => {
    const mark = typeof given === 'string' ? words(given) : given;
    const known = notes.findIndex(({ text }) => text === mark.text);
    return noteMark(letterOf(known < 0 ? notes.push(mark) - 1 : known));
  };
  const emitters = new Set(heads.filter(({ ofEmitter }) => ofEmitter).map(({ owner }) => owner)).size;
  const rowOf = (head: Entry): Mark[] => {
    const { key, label, owner, unit, shown } = head;
    const isAmbiguous = heads.some((other) => other !== head && other.label.text === label.text);
    const named = owner && (head.needsOwner || isAmbiguous || (emitters > 1 && head.ofEmitter));
    const cells = entries.map((own) => own.find((each) => each.key === key)?.cell(shown, note) ?? words(''));
    return [named ? joined(label, words(`, ${owner}`)) : label, unitMark(unit), ...cells];
  };
  const sections = (['model', 'data', 'derived', 'statistics'] as const)
    .map((section) => heads.filter((head) => head.section === section).map(rowOf))
    .filter(({ length }) => length > 0);
  const nameOf = ({ name, model }: PaperRun): string => name ?? model.name;
  /** A name may hold commas. */
  const namesOf = (some: readonly PaperRun[]): string => some.map(nameOf).join('; ');
  /** Said once if it holds for all runs, and otherwise after the names of those for which it does. */
  const remarks = (textOf: (run: PaperRun) => string | undefined): string[] =>
    [...new Set(runs.map(textOf))].flatMap((text) => {
      const whose = runs.filter((run) => textOf(run) === text);
      return text ? `${whose.length < runs.length ? `${namesOf(whose)}: ` : ''}${text}` : [];
    });
  return {
    caption: words(`Parameters of ${namesOf(runs)}`),
    head: ['Parameter', 'Unit', ...runs.map((run) => (runs.length > 1 ? nameOf(run) : 'Value'))].map(
      headingMark,
    ),
    sections,
    notes: [
      ...remarks(({ result }) =>
        result?.kind === 'posterior' ? METHODS.posterior : fitOf(result) ? METHODS.fit : undefined,
      ).map(words),
      ...notes.map((mark, i) => joined(noteMark(letterOf(i)), TIE, mark)),
      ...remarks(({ result }) => fitOf(result)?.dataUsed?.map(recordText).join(' ')).map((text) =>
        words(`Data. ${text}`),
      ),
    ],
  };
}

/** LaTeX that needs no package, Markdown, or lines with tabs for the clipboard. */
export const paperTable = (runs: readonly PaperRun[], format: PaperFormat): string =>
  printPage(pageOf(runs), format);

/** For a sheet's `printed`. */
export function printedForms(runs: readonly PaperRun[]): Record<'latex' | 'markdown', string> {
  const page = pageOf(runs);
  return { latex: printPage(page, 'latex'), markdown: printPage(page, 'markdown') };
}
