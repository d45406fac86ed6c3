import type { Database } from 'better-sqlite3';
import type { ModelEntry, ModelSummary } from '#core/contract/index.ts';
import type { Model } from '#core/model/types.ts';
import { isSound } from './damage.ts';
import { documentOf, found, matching, searchText, storedModel } from './rows.ts';

const SUMMARY = `id, name, source, created_at AS createdAt, updated_at AS updatedAt,
  (SELECT count(*) FROM runs WHERE model_id = models.id AND runs.deleted_at IS NULL) AS runCount`;

export function listModels(db: Database, search?: string): ModelSummary[] {
  const { sql, words } = matching(search);
  return db
    .prepare<string[], ModelSummary>(`SELECT ${SUMMARY} FROM models WHERE ${sql} ORDER BY id DESC`)
    .all(...words);
}

export function getModel(db: Database, id: number): ModelEntry {
  const query = `SELECT ${SUMMARY}, document FROM models WHERE id = ? AND deleted_at IS NULL`;
  const { document, ...summary } = found(
    db.prepare<[number], ModelSummary & { document: string }>(query).get(id),
    'model',
  );
  return { ...summary, model: storedModel(document, `The model “${summary.name}”`) };
}

/** An id that is not there is made anew, so that the open model outlives the loss of its database. */
export function saveModel(db: Database, id: number | null, model: Model): ModelSummary {
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO models (id, name, search, created_at, updated_at, document)
       VALUES (@id, @name, @search, @now, @now, @document)
       ON CONFLICT DO UPDATE SET name = @name, search = @search, updated_at = @now, document = @document
       WHERE document != @document`,
    )
    .run({
      id,
      name: model.name,
      search: searchText(model.name, model.description),
      now: Date.now(),
      document: documentOf(model),
    });
  return db.prepare(`SELECT ${SUMMARY} FROM models WHERE id = ?`).get(id ?? lastInsertRowid) as ModelSummary;
}

export const createModel = (db: Database, model: Model): ModelEntry => ({
  ...saveModel(db, null, model),
  model,
});

export function renameModel(db: Database, id: number, name: string): ModelEntry {
  const model = { ...getModel(db, id).model, name };
  return { ...saveModel(db, id, model), model };
}

const hasName = (db: Database, name: string): boolean =>
  db.prepare('SELECT 1 FROM models WHERE name = ? AND deleted_at IS NULL').get(name) !== undefined;

export function duplicateModel(db: Database, id: number): ModelEntry {
  const { model, source } = getModel(db, id);
  const stem = `${model.name.replace(/ copy( \d+)?$/, '')} copy`;
  let name = stem;
  for (let n = 2; hasName(db, name); n++) name = `${stem} ${n}`;
  const copy = createModel(db, { ...model, name });
  db.prepare('UPDATE models SET source = ? WHERE id = ?').run(source, copy.id);
  return { ...copy, source };
}

/** Adds a model from a file, unless its equal is there. No entry is ever changed. */
export function importModel(db: Database, model: Model): { entry: ModelEntry; nameTaken: boolean } {
  const namesakes = db
    .prepare<[string], { id: number; document: string }>(
      'SELECT id, document FROM models WHERE deleted_at IS NULL AND name = ? ORDER BY id DESC',
    )
    .all(model.name);
  // Each is read first, since an older version may have written it.
  const equal = namesakes
    .flatMap(({ id, document }) => (isSound('models', document) ? getModel(db, id) : []))
    .find((entry) => documentOf(entry.model) === documentOf(model));
  if (equal) return { entry: equal, nameTaken: false };
  const nameTaken = namesakes.length > 0;
  return { entry: createModel(db, model), nameTaken };
}
