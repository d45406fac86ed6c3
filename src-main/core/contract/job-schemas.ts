/** The shape of a job's request, for the door through which it comes. The job itself checks its meaning. */
import { z } from 'zod';
import { ANALYSIS_LIMITS, type JobRequest } from '#core/inference/analysis.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { readModel } from '#core/model/read.ts';
import type { Model } from '#core/model/types.ts';
import { toDocument } from '#core/model/write.ts';

const modelSchema = z
  .custom<Model>((model) => Array.isArray((model as Model | null)?.zones))
  .transform((model) => readModel(toDocument(model)));
const address = z.string().max(200);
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

const data = z.array(dataSetSchema).max(ANALYSIS_LIMITS.dataSets).readonly();
const fitting = { model: modelSchema, data, free: z.array(address).readonly().optional() };

export const jobRequestSchema: z.ZodType<JobRequest, JobRequest> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('fit'), ...fitting }),
  z.object({
    kind: z.literal('profile'),
    ...fitting,
    parameter: address,
    confidence: z.number().optional(),
    side: z.enum(['both', 'lower', 'upper']).optional(),
  }),
  z.object({
    kind: z.literal('posterior'),
    ...fitting,
    walkers: z.number().optional(),
    steps: z.number().optional(),
    seed: z.number().optional(),
    burn: z.number().optional(),
    thresholdErg: z.number().optional(),
  }),
  z.object({
    kind: z.literal('sweep'),
    model: modelSchema,
    axes: z
      .array(z.object({ address, from: z.number(), to: z.number(), count: z.number(), log: z.boolean() }))
      .readonly(),
    band: range.optional(),
    data: data.optional(),
    nu: z.custom<Float64Array>((nu) => nu instanceof Float64Array).optional(),
    shard: z.object({ index: z.number(), count: z.number() }).optional(),
  }),
]);
