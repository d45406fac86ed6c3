/** A source is a name under which models, with their runs, and data sets are filed. */
import { z } from 'zod';
import type { Saved } from './files.ts';
import { dataSetSchema } from './job-schemas.ts';
import { idSchema, nameSchema, nothing, takes } from './route.ts';

const sourceSchema = z.string().trim().min(1).max(200);
const ids = z.array(idSchema).max(10_000).default([]);

const scope = z.union([z.strictObject({ source: sourceSchema }), z.strictObject({ runId: idSchema })]);
/** What a folder is made of. */
export type Scope = z.output<typeof scope>;

/** The file in a folder from which it is imported. */
export const ARCHIVE_NAME = 'library.sqlite';

export const sourceRoutes = {
  /** Those under which something is filed. */
  'sources.list': takes(nothing).gives<string[]>(),
  /** With null they are filed under none. A model takes its runs along. */
  'sources.file': takes(
    z.strictObject({ source: sourceSchema.nullable(), models: ids, dataSets: ids }),
  ).gives<undefined>(),
  /** A name that another source has joins the two. */
  'sources.rename': takes(z.strictObject({ from: sourceSchema, to: sourceSchema })).gives<undefined>(),
  /** The ids of the runs that a folder would hold, whose figures the page draws. */
  'sources.runs': takes(z.strictObject({ scope })).gives<readonly number[]>(),
  'sources.export': takes(
    z.strictObject({
      scope,
      figures: z.array(z.strictObject({ runId: idSchema, name: nameSchema, svg: z.string() })),
    }),
  ).gives<Saved>(),
  /** As ECSV, with its errors and masks. */
  'export.data': takes(z.strictObject({ data: dataSetSchema })).gives<Saved>(),
};
