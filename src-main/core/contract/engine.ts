/** Routes that the engine answers, in its own process. They never wait for a job. */
import { z } from 'zod';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import type { Prediction } from '#core/inference/analysis.ts';
import type { History } from '#core/model/history.ts';
import { type BandFlux, type EnergyAbove, FRAMES, type Result } from '#core/model/result.ts';
import { predictionSchema } from './fit-schemas.ts';
import { orbitRoutes } from './orbit.ts';
import { modelSchema, takes } from './route.ts';

const frequencies = z.custom<Float64Array>(
  (value) => value instanceof Float64Array && value.length <= MODEL_LIMITS.frequencies,
  `must be a Float64Array of at most ${MODEL_LIMITS.frequencies} frequencies`,
);

export const engineRoutes = {
  ...orbitRoutes,
  'engine.evaluate': takes(
    z.strictObject({
      model: modelSchema,
      nu: frequencies.optional(),
      frame: z.enum(FRAMES).optional(),
      details: z.boolean().optional(),
      foreground: z.boolean().optional(),
      at: z.number().optional(),
      phases: z.tuple([z.number(), z.number()]).readonly().optional(),
    }),
  ).gives<Result>(),
  'engine.predict': takes(predictionSchema).gives<Prediction>(),
  'engine.history': takes(
    z.strictObject({
      model: modelSchema,
      fromS: z.number().optional(),
      toS: z.number().optional(),
      points: z.number().optional(),
      bands: z
        .array(z.tuple([z.number(), z.number()]).readonly())
        .readonly()
        .optional(),
    }),
  ).gives<History>(),
  'engine.bandFlux': takes(
    z.strictObject({ model: modelSchema, nuLowHz: z.number().positive(), nuHighHz: z.number().positive() }),
  ).gives<BandFlux>(),
  'engine.energyAbove': takes(
    z.strictObject({ model: modelSchema, thresholdErg: z.number().nonnegative() }),
  ).gives<EnergyAbove[]>(),
};
