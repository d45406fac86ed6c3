/** Copies entries from one library into another of the same version, where they get new ids. */
import type { Database } from 'better-sqlite3';
import { decode, encode } from './codec.ts';
import { readPreferences, setPreference } from './preferences.ts';

type Row = Record<string, unknown>;
/** New ids by old ones. */
type Ids = Map<unknown, number>;
export type Chosen = Readonly<Record<'models' | 'data_sets' | 'runs', readonly number[]>>;

/** An entry is already there if these are the same. */
const IDENTITY = {
  models: ['created_at', 'document'],
  data_sets: ['created_at', 'document'],
  jobs: ['created_at', 'request'],
  runs: ['created_at', 'kind', 'model_name', 'name'],
};

export function allEntries(db: Database): Chosen {
  const ids = (table: string): number[] =>
    db.prepare<[], number>(`SELECT id FROM ${table} WHERE deleted_at IS NULL ORDER BY id`).pluck().all();
  return { models: ids('models'), data_sets: ids('data_sets'), runs: ids('runs') };
}

const rowsOf = (db: Database, table: string, key: string, value: unknown): Row[] =>
  db.prepare<[unknown], Row>(`SELECT * FROM ${table} WHERE ${key} = ?`).all(value);

/** The names of the columns are the target's, since the other library may come from anyone. */
function insert(db: Database, table: string, row: Row): number {
  const columns = (db.pragma(`table_info(${table})`) as { name: string }[])
    .map(({ name }) => name)
    .filter((name) => name !== 'id');
  const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
  return Number(db.prepare(sql).run(columns.map((name) => row[name])).lastInsertRowid);
}

/** The page keeps some preferences by the id of a model, and `readings` by that of a data set. */
function copyPreferences(from: Database, to: Database, models: Ids, dataSets: Ids): void {
  const kept = readPreferences(to);
  for (const [key, values] of Object.entries(readPreferences(from))) {
    const ids = /OfModel$|^importNotes$/.test(key) ? models : key === 'readings' ? dataSets : undefined;
    if (!ids) continue;
    const renumbered = Object.entries(values ?? {}).flatMap(([id, value]) => {
      const isListOfSets = key === 'dataSetsOfModel' && Array.isArray(value);
      const moved = isListOfSets ? value.flatMap((set) => dataSets.get(set) ?? []) : (value as unknown);
      return ids.has(Number(id)) ? [[ids.get(Number(id)), moved]] : [];
    });
    setPreference(to, key, { ...Object.fromEntries(renumbered), ...(kept[key] as object) });
  }
}

/** A run brings its job, so that its chain can be lengthened. Gives the ids that the entries have in `to`. */
export function copyEntries(
  from: Database,
  to: Database,
  chosen = allEntries(from),
  jobIds: number[] = [],
): Chosen {
  /** `alsoCopy` is told of each row that is new. */
  function copy(
    table: keyof typeof IDENTITY,
    ids: readonly unknown[],
    change: (row: Row) => Row = () => ({}),
    alsoCopy: (oldId: unknown, id: number, row: Row) => void = () => {},
  ): Ids {
    const same = IDENTITY[table].map((name) => `${name} = @${name}`).join(' AND ');
    const live = table === 'jobs' ? '' : 'AND deleted_at IS NULL';
    const twin = to.prepare<[Row], number>(`SELECT id FROM ${table} WHERE ${same} ${live}`).pluck();
    const copied: Ids = new Map();
    for (const old of [...new Set(ids)].flatMap((id) => rowsOf(from, table, 'id', id))) {
      const row = { ...old, ...change(old) };
      let id = twin.all(row).find((each) => ![...copied.values()].includes(each));
      if (id === undefined) alsoCopy(old.id, (id = insert(to, table, row)), row);
      copied.set(old.id, id);
    }
    return copied;
  }

  const [models, dataSets] = [copy('models', chosen.models), copy('data_sets', chosen.data_sets)];
  const inModel = (row: Row): Row => ({ model_id: models.get(row.model_id) ?? null });
  const jobsOfRuns = chosen.runs.map((id) => rowsOf(from, 'runs', 'id', id).at(0)?.job_id);
  const jobs = copy('jobs', [...jobsOfRuns, ...jobIds], inModel, (oldId, job_id) => {
    for (const table of ['checkpoints', 'sweep_batches'])
      for (const row of rowsOf(from, table, 'job_id', oldId)) insert(to, table, { ...row, job_id });
  });
  const inJob = (row: Row): Row => ({ ...inModel(row), job_id: jobs.get(row.job_id) ?? null });
  const runs = copy('runs', chosen.runs, inJob, (oldId, run_id, { job_id }) => {
    for (const row of rowsOf(from, 'run_contents', 'run_id', oldId)) {
      const analysis =
        row.analysis && encode({ ...(decode(row.analysis as Buffer) as object), jobId: job_id });
      insert(to, 'run_contents', { ...row, run_id, analysis });
    }
  });
  copyPreferences(from, to, models, dataSets);
  return { models: [...models.values()], data_sets: [...dataSets.values()], runs: [...runs.values()] };
}

/** All that was done in a library that stood in for another, with its catalogues and its unfinished jobs. */
export function copyAllWork(from: Database, to: Database): void {
  const all = allEntries(from);
  const { models } = copyEntries(
    from,
    to,
    all,
    from.prepare<[], number>('SELECT id FROM jobs').pluck().all(),
  );
  const open = all.models.indexOf(readPreferences(from).modelId as number);
  if (open >= 0) setPreference(to, 'modelId', models[open]);
  for (const row of from.prepare<[], Row>('SELECT * FROM catalogues').all())
    if (rowsOf(to, 'catalogues', 'title', row.title).length === 0) insert(to, 'catalogues', row);
}
