/** The user's library: models, runs and data sets. Times are milliseconds since 1970. */
import { z } from 'zod';
import type { JobKind, JobRequest, JobResults } from '#core/inference/analysis.ts';
import { dataSetSchema } from './job-schemas.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';
import { byId, idSchema, modelSchema, nameSchema, noteSchema, takes } from './route.ts';

interface InSource {
  /** The name of the object in the sky that it is filed under, or null. */
  readonly source?: string | null;
}

export interface ModelSummary extends InSource {
  readonly id: number;
  /** The model's own name. Two models may share one. */
  readonly name: string;
  readonly createdAt: number;
  readonly updatedAt: number;
  readonly runCount: number;
}

export interface ModelEntry extends ModelSummary {
  readonly model: Model;
}

export const RUN_KINDS = ['spectrum', 'fit', 'profile', 'posterior', 'sweep'] as const;
export type RunKind = (typeof RUN_KINDS)[number];

export interface RunSummary extends InSource {
  readonly id: number;
  readonly kind: RunKind;
  /** The library's model that it came from, which may since have been changed or deleted. */
  readonly modelId: number | null;
  readonly modelName: string;
  readonly name: string;
  readonly note: string;
  readonly createdAt: number;
  readonly engineVersion: string;
}

/** What a job was asked, with its data and seed, and what it gave. */
export type Analysis = {
  [Kind in JobKind]: {
    readonly kind: Kind;
    readonly jobId: number;
    readonly status: 'done' | 'stopped';
    readonly request: Extract<JobRequest, { kind: Kind }>;
    readonly result: JobResults[Kind];
  };
}[JobKind];

/** Only its name and note can change. */
export interface Run extends RunSummary {
  /** With its settings. A fit's has the best values, and a posterior's the medians. */
  readonly model: Model;
  /** Of `model`, in the `obs` frame. */
  readonly result: Result;
  /** Null for a plain spectrum. */
  readonly analysis: Analysis | null;
}

export interface RunPage {
  /** How many runs match, on all pages. */
  readonly total: number;
  readonly runs: RunSummary[];
}

export interface DataSetEntry extends InSource {
  readonly id: number;
  readonly createdAt: number;
  readonly data: DataSet;
}

/** Every word must occur, in any letter case. */
const search = z.string().max(1000).optional();

const runQuery = z.strictObject({
  search,
  modelId: idSchema.optional(),
  source: z.string().max(200).optional(),
  kind: z.enum(RUN_KINDS).optional(),
  offset: z.int().nonnegative().default(0),
  limit: z.int().min(1).max(1000).default(100),
});
export type RunQuery = z.output<typeof runQuery>;

/** Each `delete` is undone by its `undelete`, for 30 days. */
export const libraryRoutes = {
  /** Newest first. It searches names and descriptions. */
  'models.list': takes(z.strictObject({ search })).gives<ModelSummary[]>(),
  'models.get': takes(byId).gives<ModelEntry>(),
  'models.create': takes(z.strictObject({ model: modelSchema })).gives<ModelEntry>(),
  /** `onDisk` is false while the disk refuses writes and the library is kept in memory. */
  'models.save': takes(byId.extend({ model: modelSchema })).gives<ModelSummary & { onDisk: boolean }>(),
  'models.rename': takes(byId.extend({ name: nameSchema })).gives<ModelEntry>(),
  'models.duplicate': takes(byId).gives<ModelEntry>(),
  /** Its runs stay in the history. */
  'models.delete': takes(byId).gives<undefined>(),
  'models.undelete': takes(byId).gives<ModelEntry>(),

  /** Evaluates the model, and keeps it with its result. */
  'runs.save': takes(
    z.strictObject({
      modelId: idSchema.nullable(),
      model: modelSchema,
      name: nameSchema.optional(),
      note: noteSchema.optional(),
    }),
  ).gives<RunSummary>(),
  /** Newest first. It searches names, notes, kinds and model names. */
  'runs.list': takes(runQuery).gives<RunPage>(),
  'runs.get': takes(byId).gives<Run>(),
  'runs.annotate': takes(
    byId.extend({ name: nameSchema.optional(), note: noteSchema.optional() }),
  ).gives<RunSummary>(),
  'runs.delete': takes(byId).gives<undefined>(),
  'runs.undelete': takes(byId).gives<RunSummary>(),

  /** Oldest first. */
  'datasets.list': takes(z.undefined()).gives<DataSetEntry[]>(),
  'datasets.create': takes(z.strictObject({ data: dataSetSchema })).gives<DataSetEntry>(),
  'datasets.save': takes(byId.extend({ data: dataSetSchema })).gives<DataSetEntry>(),
  'datasets.delete': takes(byId).gives<undefined>(),
  'datasets.undelete': takes(byId).gives<DataSetEntry>(),
};
