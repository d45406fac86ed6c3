/** The shapes of the requests for a fit, a profile likelihood and a sweep. The job itself checks their meaning. */
import { z } from 'zod';
import { ANALYSIS_LIMITS } from '#core/inference/analysis.ts';
import { dataSetSchema } from './data-set-schema.ts';
import { readModel } from '#core/model/read.ts';
import type { Model } from '#core/model/types.ts';
import { toDocument } from '#core/model/write.ts';

const modelSchema = z
  .custom<Model>((model) => Array.isArray((model as Model | null)?.zones))
  .transform((model) => readModel(toDocument(model)));
const address = z.string().max(200);
const range = z.tuple([z.number(), z.number()]).readonly();

const data = z.array(dataSetSchema).max(ANALYSIS_LIMITS.dataSets).readonly();

/** The keys of FitOptions. */
export const fitting = {
  model: modelSchema,
  data,
  free: z.array(address).readonly().optional(),
  priors: z.boolean().optional(),
};

export const fitRequestSchema = z.object({ kind: z.literal('fit'), ...fitting });

export const profileRequestSchema = z.object({
  kind: z.literal('profile'),
  ...fitting,
  parameter: address,
  confidence: z.number().optional(),
  side: z.enum(['both', 'lower', 'upper']).optional(),
});

export const sweepRequestSchema = z.object({
  kind: z.literal('sweep'),
  model: modelSchema,
  axes: z
    .array(z.object({ address, from: z.number(), to: z.number(), count: z.number(), log: z.boolean() }))
    .readonly(),
  band: range.optional(),
  data: data.optional(),
  nu: z.custom<Float64Array>((nu) => nu instanceof Float64Array).optional(),
  shard: z.object({ index: z.number(), count: z.number() }).optional(),
});

export const predictionSchema = z.object({
  model: modelSchema,
  data,
  nuisance: z.record(z.string(), z.number()).optional(),
  nu: z.custom<Float64Array>((nu) => nu instanceof Float64Array).optional(),
});
