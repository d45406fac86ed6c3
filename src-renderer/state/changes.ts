/** Edits of the open model that are made by a button or a menu. A refusal, or a side effect, becomes a notice. */
import { readUserTable, type UserTableKind } from '#core/tables/user-table.ts';
import { located } from '#core/base/errors.ts';
import type { Change } from '../editing/structure-document.ts';
import type { Evaluator } from '../editing/normalisation.ts';
import type { Model } from '#core/model/types.ts';
import type { Table } from '#core/base/table.ts';
import { call } from '../api/index.ts';
import { editor } from './editor.svelte.ts';
import { notices } from './notices.svelte.ts';
import { workspace } from './workspace.svelte.ts';

type Edit = (model: Model) => Model | Change;
const NOTICE = 'change';
const asChange = (made: Model | Change): Change => ('notes' in made ? made : { model: made, notes: [] });

const partsOf = ({ orbit, zones, light = [], foreground }: Model): string[] => [
  ...(orbit ? ['orbit'] : []),
  ...zones.flatMap(({ name, emitters, fields }) => [
    name,
    ...[...emitters, ...fields].map((part) => `${name}.${part.name}`),
  ]),
  ...light.map(({ name }) => name),
  ...(foreground ? ['foreground'] : []),
];

export async function change(
  label: string,
  edit: (model: Model) => ReturnType<Edit> | Promise<Change>,
): Promise<void> {
  await notices.attempt(async () => {
    const before = editor.model;
    const made = edit(before);
    const { model, notes } = asChange(made instanceof Promise ? await made : made);
    if (editor.model !== before)
      throw new Error(`The model changed before GalSED could ${label}. Try again.`);
    editor.edit(model, label);
    const known = new Set(partsOf(before));
    workspace.revealed = partsOf(model).find((address) => !known.has(address));
    notices.dismiss(NOTICE);
    if (notes.length > 0)
      notices.show({ kind: 'warning', key: NOTICE, text: notes[0], details: notes.slice(1) });
  });
}

export const evaluator: Evaluator = (model) => call('engine.evaluate', { model, details: true });

/** Asks for the file of a table, and puts it into the model. */
export async function changeByTable(
  kind: UserTableKind,
  edit: (model: Model, table: Table) => Model | Change,
): Promise<void> {
  const [file] = (await notices.attempt(() => call('files.choose', { purpose: 'table' }))) ?? [];
  if (!file) return;
  await change(`load ${file.name}`, (model) => {
    const { table, notes } = located({ file: file.name }, () => readUserTable(file.bytes, kind));
    const made = asChange(edit(model, table));
    return { model: made.model, notes: [...notes, ...made.notes] };
  });
}
