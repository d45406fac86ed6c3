import { z } from 'zod';
import type { DataSet } from '#core/tables/data-set.ts';

const range = z.tuple([z.number(), z.number()]).readonly();

export const dataSetSchema: z.ZodType<DataSet, DataSet> = z.object({
  name: z.string(),
  points: z
    .array(
      z.object({
        nu_hz: z.number(),
        nufnu: z.number(),
        err_lo: z.number().nullable(),
        err_hi: z.number().nullable(),
        upper_limit: z.boolean(),
        confidence: z.number().optional(),
        instrument: z.string().optional(),
      }),
    )
    .readonly(),
  systematic: z.number().min(0),
  assumedError: z.number().positive().nullable(),
  limitConfidence: z.number().gt(0).lt(1),
  maskedPoints: z.array(z.int().min(0)).readonly(),
  maskedRanges: z.array(range).readonly(),
});
