import type { Database } from 'better-sqlite3';
import type { Checkpoint, JobRequest, SweepRow } from '#core/inference/analysis.ts';
import type { Job } from '#core/contract/index.ts';
import { decode, encode } from './codec.ts';
import { decodeUpgraded } from './upgrade.ts';
import { found } from './rows.ts';

type Row = Omit<Job, 'progress' | 'failure'> & Record<'progress' | 'failure', string | null>;

const SELECT = `SELECT id, kind, name, model_id AS modelId, model_name AS modelName, created_at AS createdAt,
  state, progress, failure,
  (SELECT max(id) FROM runs WHERE job_id = jobs.id AND deleted_at IS NULL AND jobs.state != 'running') AS runId
  FROM jobs`;

const toJob = (row: Row): Job => ({
  ...row,
  progress: JSON.parse(row.progress ?? 'null') as Job['progress'],
  failure: JSON.parse(row.failure ?? 'null') as Job['failure'],
});

export const getJob = (db: Database, id: number): Job =>
  toJob(found(db.prepare<[number], Row>(`${SELECT} WHERE id = ?`).get(id), 'job'));

export const listJobs = (db: Database): Job[] =>
  db
    .prepare<[], Row>(
      `${SELECT} WHERE state = 'running' OR id IN (SELECT id FROM jobs ORDER BY id DESC LIMIT 100) ORDER BY id DESC`,
    )
    .all()
    .map(toJob);

export function createJob(db: Database, request: JobRequest, modelId: number | null, name = ''): Job {
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO jobs (kind, name, model_id, model_name, created_at, state, request)
       VALUES (?, ?, (SELECT id FROM models WHERE id = ?), ?, ?, 'running', ?)`,
    )
    .run(request.kind, name, modelId, request.model.name, Date.now(), encode(request));
  return getJob(db, Number(lastInsertRowid));
}

export function setJobState(
  db: Database,
  id: number,
  { state, progress, failure }: Pick<Job, 'state' | 'progress' | 'failure'>,
): Job {
  db.prepare('UPDATE jobs SET state = ?, progress = ?, failure = ? WHERE id = ?').run(
    state,
    progress &&
      JSON.stringify({ ...progress, traces: undefined, secondsLeft: undefined, learning: undefined }),
    failure && JSON.stringify(failure),
    id,
  );
  return getJob(db, id);
}

export function getRequest(db: Database, id: number): JobRequest {
  const blob = db.prepare<[number], Buffer>('SELECT request FROM jobs WHERE id = ?').pluck().get(id);
  return decodeUpgraded(found(blob, 'job')) as JobRequest;
}

export function setRequest(db: Database, id: number, request: JobRequest): void {
  db.prepare('UPDATE jobs SET request = ? WHERE id = ?').run(encode(request), id);
}

export function addCheckpoint(db: Database, id: number, { sequence, steps, bytes }: Checkpoint): void {
  db.prepare('INSERT OR REPLACE INTO checkpoints VALUES (?, ?, ?, ?)').run(id, sequence, steps, bytes);
}

export const getCheckpoints = (db: Database, id: number): Checkpoint[] =>
  db
    .prepare<[number], Checkpoint>(
      'SELECT sequence, steps, bytes FROM checkpoints WHERE job_id = ? ORDER BY sequence',
    )
    .all(id);

export function clearSweepRows(db: Database, id: number): void {
  db.prepare('DELETE FROM sweep_batches WHERE job_id = ?').run(id);
}

export function addSweepRows(db: Database, id: number, rows: readonly SweepRow[]): void {
  if (rows.length === 0) return;
  db.prepare(
    `INSERT INTO sweep_batches VALUES (@id, coalesce(
       (SELECT first_row + row_count FROM sweep_batches WHERE job_id = @id ORDER BY first_row DESC LIMIT 1), 0
     ), @count, @batch)`,
  ).run({ id, count: rows.length, batch: encode(rows) });
}

export function getSweepRows(db: Database, id: number, offset: number, limit: number): SweepRow[] {
  return db
    .prepare<object, { first_row: number; batch: Buffer }>(
      `SELECT first_row, batch FROM sweep_batches WHERE job_id = @id AND first_row < @offset + @limit
       AND first_row >= (SELECT max(first_row) FROM sweep_batches WHERE job_id = @id AND first_row <= @offset)
       ORDER BY first_row`,
    )
    .all({ id, offset, limit })
    .flatMap(({ first_row, batch }) =>
      (decode(batch) as SweepRow[]).slice(Math.max(0, offset - first_row), offset + limit - first_row),
    );
}
