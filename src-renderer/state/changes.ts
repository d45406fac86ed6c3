/** Edits of the open model that are made by a button or a menu. A refusal, or a side effect, becomes a notice. */
import type { Normalisation, Particle } from '#core/model/catalogue/emitters.ts';
import { readUserTable } from '#core/tables/columns/user-table.ts';
import { located } from '#core/base/errors.ts';
import { editModel } from '#core/model/edit.ts';
import { type Change, emitterAt, zoneAt } from '../editing/structure-document.ts';
import { setNormalisation } from '../editing/structure-forms.ts';
import type { Model } from '#core/model/types.ts';
import type { ParticleSpectrum } from '#core/model/result.ts';
import type { Table } from '#core/base/table.ts';
import { call } from '../api/index.ts';
import { editor } from './editor.svelte.ts';
import { notices } from './notices.svelte.ts';
import { workspace } from './workspace.svelte.ts';

type Edit = (model: Model) => Model | Change;
const NOTICE = 'change';
const asChange = (made: Model | Change): Change => ('notes' in made ? made : { model: made, notes: [] });

const partsOf = ({ zones }: Model): string[] =>
  zones.flatMap(({ name, emitters, fields }) => [
    name,
    ...[...emitters, ...fields].map((part) => `${name}.${part.name}`),
  ]);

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

/** The primary particles of an emitter, whether or not it is muted. */
export async function populationOf(model: Model, address: string): Promise<ParticleSpectrum> {
  const alone = editModel(model, (document) => {
    for (const zone of document.zones) zone.muted = zone !== zoneAt(document, address);
    emitterAt(document, address).muted = false;
  });
  const { zones } = await call('engine.evaluate', {
    model: alone,
    details: true,
    nu: Float64Array.of(1e9, 1e10),
  });
  const name = address.split('.')[1];
  const found = zones[0].details?.particles.find(({ emitter, secondary }) => emitter === name && !secondary);
  if (!found) throw new Error(`${address} holds no particles.`);
  return found;
}

/** From an injection to N the way leads through W, since most cooled electrons carry almost no energy. */
export async function renormalise(
  model: Model,
  address: string,
  from: Normalisation,
  to: Normalisation,
): Promise<Change> {
  const next = from === 'L_inj' ? 'W' : to;
  const first = setNormalisation(model, address, next, await populationOf(model, address));
  if (next === to) return first;
  const second = await renormalise(first.model, address, next, to);
  return { model: second.model, notes: [...first.notes, ...second.notes] };
}

/** Asks for the file of a table, and puts it into the model. */
export async function changeByTable(
  kind: Particle | 'photons',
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
