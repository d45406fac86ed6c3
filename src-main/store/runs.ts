import type { Database } from 'better-sqlite3';
import type { Analysis, Run, RunPage, RunQuery, RunSummary } from '#core/contract/index.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';
import { VERSION } from '#core/base/version.ts';
import { decode, encode } from './codec.ts';
import { documentOf, found, matching, searchText, storedModel } from './rows.ts';
import { decodeUpgraded } from './upgrade.ts';

const SUMMARY = `id, kind, model_id AS modelId, model_name AS modelName, name, note, source,
  created_at AS createdAt, engine_version AS engineVersion`;

export interface NewRun {
  readonly modelId: number | null;
  readonly model: Model;
  readonly result: Result;
  readonly analysis?: Analysis;
  /** By default, the model's name and the run's number. */
  readonly name?: string;
  readonly note?: string;
}

export const runSummary = (db: Database, id: number): RunSummary =>
  found(db.prepare<[number], RunSummary>(`SELECT ${SUMMARY} FROM runs WHERE id = ?`).get(id), 'run');

export function annotateRun(db: Database, id: number, change: { name?: string; note?: string }): RunSummary {
  const run = runSummary(db, id);
  const { name = run.name, note = run.note } = change;
  const search = searchText(name, note, run.modelName, run.kind);
  db.prepare('UPDATE runs SET name = ?, note = ?, search = ? WHERE id = ?').run(name, note, search, id);
  return { ...run, name, note };
}

export function saveRun(db: Database, { modelId, model, result, analysis, name, note }: NewRun): RunSummary {
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO runs (kind, model_id, model_name, job_id, name, note, search, created_at, engine_version, source)
       VALUES (?, (SELECT id FROM models WHERE id = ?), ?, (SELECT id FROM jobs WHERE id = ?), '', '', '', ?, ?,
         (SELECT source FROM models WHERE id = ?))`,
    )
    .run(
      analysis?.kind ?? 'spectrum',
      modelId,
      model.name,
      analysis?.jobId ?? null,
      Date.now(),
      VERSION,
      modelId,
    );
  const id = Number(lastInsertRowid);
  db.prepare('INSERT INTO run_contents VALUES (?, ?, ?, ?)').run(
    id,
    documentOf(model),
    encode(result),
    analysis ? encode(analysis) : null,
  );
  return annotateRun(db, id, { name: name || `${model.name}, ${analysis?.kind ?? 'run'} ${id}`, note });
}

export function getRun(db: Database, id: number): Run {
  const summary = runSummary(db, id);
  const { document, result, analysis } = db
    .prepare('SELECT * FROM run_contents WHERE run_id = ?')
    .get(id) as {
    document: string;
    result: Buffer;
    analysis: Buffer | null;
  };
  return {
    ...summary,
    model: storedModel(document, `The run “${summary.name}”`),
    result: decode(result) as Result,
    analysis: analysis && (decodeUpgraded(analysis) as Analysis),
  };
}

export function listRuns(db: Database, { search, modelId, source, kind, offset, limit }: RunQuery): RunPage {
  const { sql, words } = matching(search);
  const from = `FROM runs WHERE ${sql} AND (@modelId IS NULL OR model_id = @modelId) AND (@kind IS NULL OR kind = @kind)
    AND (@source IS NULL OR source = @source)`;
  const values = [
    ...words,
    { modelId: modelId ?? null, source: source ?? null, kind: kind ?? null, offset, limit },
  ];
  return {
    total: db
      .prepare(`SELECT count(*) ${from}`)
      .pluck()
      .get(...values) as number,
    runs: db
      .prepare(`SELECT ${SUMMARY} ${from} ORDER BY id DESC LIMIT @limit OFFSET @offset`)
      .all(...values) as RunSummary[],
  };
}
