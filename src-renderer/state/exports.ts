import { evalCommand } from '#core/export/command.ts';
import { comparisonSheet } from '#core/export/comparison-sheet.ts';
import type { ComparedRun, SheetFormat } from '#core/export/requests.ts';
import type { Model } from '#core/model/types.ts';
import type { Frame, Result } from '#core/model/result.ts';
import { call, type Saved } from '../api/index.ts';
import { notices } from './notices.svelte.ts';

/** A saved run brings its `result`. Without one, the model is evaluated. */
export type Export = { readonly name: string } & (
  | { readonly kind: 'spectrum' | 'parameters' | 'report'; readonly model: Model; readonly result?: Result }
  | { readonly kind: 'comparison'; readonly runs: readonly ComparedRun[] }
);

const LONGEST_NAME = 120;

/** False if the user cancelled. */
function told(saved: Saved): boolean {
  if (saved) notices.show({ kind: 'success', key: 'exported', text: `Saved ${saved.path}` });
  return saved !== null;
}

export const exportModel = async (model: Model): Promise<boolean> =>
  told(await call('export.model', { model }));

export async function exportTable(what: Export, format: SheetFormat, frame: Frame): Promise<boolean> {
  const name = `${what.name.slice(0, LONGEST_NAME)} ${what.kind}`;
  if (what.kind === 'comparison') {
    const request = { kind: 'sheet', format, sheet: comparisonSheet(what.runs) } as const;
    return told(await call('export.table', { name, request }));
  }
  const { kind, model } = what;
  if (kind === 'parameters')
    return told(await call('export.table', { name, request: { kind, format, model } }));
  const result = what.result ?? (await call('engine.evaluate', { model, frame }));
  return told(await call('export.table', { name, request: { kind, format, model, result } }));
}

export async function copyAsCommand(model: Model, frame: Frame): Promise<void> {
  await call('clipboard.write', { text: evalCommand(model, { frame }) });
  notices.show({ kind: 'success', text: 'Copied the galsed command that repeats this result.' });
}
