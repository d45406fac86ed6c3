/** A source is a name under which models, with their runs, and data sets are filed. */
import { z } from 'zod';
import { idSchema, nothing, takes } from './route.ts';

const sourceSchema = z.string().trim().min(1).max(200);
const ids = z.array(idSchema).max(10_000).default([]);

export const sourceRoutes = {
  /** Those under which something is filed. */
  'sources.list': takes(nothing).gives<string[]>(),
  /** With null they are filed under none. A model takes its runs along. */
  'sources.file': takes(
    z.strictObject({ source: sourceSchema.nullable(), models: ids, dataSets: ids }),
  ).gives<undefined>(),
  /** A name that another source has joins the two. */
  'sources.rename': takes(z.strictObject({ from: sourceSchema, to: sourceSchema })).gives<undefined>(),
};
