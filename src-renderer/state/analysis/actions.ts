/** What the user does with the outcome of an analysis. */
import type { FitResult, JobRequest } from '#core/inference/analysis.ts';
import { jobCommand } from '#core/export/analysis-command.ts';
import { bibtexOf } from '#core/export/bibtex.ts';
import { paperRuns } from '#core/export/comparison-sheet.ts';
import { paperTable } from '#core/export/paper-table.ts';
import { withCgsValues } from '#core/inference/free-values.ts';
import type { Sheet, SheetFormat } from '#core/export/requests.ts';
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { call, type Run } from '../../api/index.ts';
import { editor } from '../editor.svelte.ts';
import { library } from '../library.svelte.ts';
import { notices } from '../notices.svelte.ts';
import type { RunOf } from './studies.svelte.ts';

/** It stays out of the way of edits made since: the notice and its Undo go when anything else changes. */
function edit(model: Model, label: string, text: string): void {
  editor.edit(model, label);
  const applied = editor.model;
  const action = { label: 'Undo', run: () => editor.undo() };
  notices.show({
    kind: 'success',
    key: 'analysis-applied',
    text,
    action,
    holds: () => editor.model === applied,
  });
}

function valuesIn(model: Model, addresses: readonly string[]): (number | undefined)[] {
  const rows = listParameters(model);
  return addresses.map((address) => rows.find((row) => row.address === address)?.value);
}

/** Whether the open model already has the run's values for these parameters. */
export function isApplied(run: Run, addresses: readonly string[]): boolean {
  const now = valuesIn(editor.model, addresses);
  return valuesIn(run.model, addresses).every(
    (value = NaN, i) => Math.abs(value - (now[i] ?? NaN)) <= 1e-12 * Math.abs(value),
  );
}

/** Into the open model if the run came from it and it still has those parameters, and else as a new model. */
export async function applyValues(
  run: Pick<Run, 'model' | 'modelId'>,
  fitted: readonly string[],
  what: string,
): Promise<void> {
  const addresses = fitted.filter((address) => !address.includes('@'));
  if (run.modelId !== library.currentId || valuesIn(editor.model, addresses).includes(undefined))
    return library.create(run.model);
  const values = valuesIn(run.model, addresses).map(Number);
  edit(withCgsValues(editor.model, addresses, values), `apply ${what}`, `The model now has ${what}.`);
}

/** Those of a fit's parameters that are the model's, and not a data set's. */
export const modelAddresses = ({ parameters }: FitResult): string[] =>
  parameters.filter(({ nuisance }) => !nuisance).map(({ address }) => address);

/** One of the distinct minima that a fit met, from 0. */
export function applyMinimum({ modelId, analysis: { result } }: RunOf<'fit'>, index: number): Promise<void> {
  const addresses = modelAddresses(result);
  const model = withCgsValues(result.model, addresses, result.minima?.[index].values ?? []);
  return applyValues({ model, modelId }, addresses, `minimum ${index + 1}`);
}

/** In the editor if it is a variant of the open model, and else as a new model. */
export async function openVariant(
  model: Model,
  modelId: number | null | undefined,
  what: string,
): Promise<void> {
  if (modelId !== library.currentId) return library.create(model);
  edit({ ...model, name: editor.model.name }, 'open a cell of the sweep', `The model now has ${what}.`);
}

async function copy(what: string, text: () => string): Promise<void> {
  await notices.attempt(async () => {
    await call('clipboard.write', { text: text() });
    notices.show({ kind: 'success', text: `Copied the ${what}.` });
  });
}

export const copyCommand = (request: () => JobRequest): Promise<void> =>
  copy('command', () => jobCommand(request()));

/** The table of a paper, with tabs, for a word processor or a spreadsheet. */
export const copyTable = (runs: readonly Run[]): Promise<void> =>
  copy('table', () => paperTable(paperRuns(runs), 'text'));

/** The papers behind the physics and the data that a run used, as BibTeX. */
export const copyReferences = ({ model, analysis }: Run): Promise<void> =>
  copy('references', () => bibtexOf(model, analysis?.request.data, analysis?.result));

let offered: (() => JobRequest) | undefined;

/** For an effect of a screen: while it is shown, the menu's "Copy as command" copies its job. */
export function offerCommand(request: () => JobRequest): () => void {
  offered = request;
  return () => {
    if (offered === request) offered = undefined;
  };
}

/** Undefined if no screen has a job to copy. */
export const copyOfferedCommand = (): Promise<void> | undefined => offered && copyCommand(offered);

export async function exportSheet(name: string, format: SheetFormat, sheet: () => Sheet): Promise<void> {
  await notices.attempt(async () => {
    const saved = await call('export.table', {
      name: name.slice(0, 120),
      request: { kind: 'sheet', format, sheet: sheet() },
    });
    if (saved) notices.show({ kind: 'success', text: `Saved ${saved.path}` });
  });
}
