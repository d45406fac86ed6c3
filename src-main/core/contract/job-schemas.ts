/** The shape of a job's request. The job itself checks its meaning. */
import { z } from 'zod';
import { type JobRequest, POSTERIOR_LIMITS } from '#core/inference/analysis.ts';
import { fitRequestSchema, fitting, profileRequestSchema, sweepRequestSchema } from './fit-schemas.ts';

export { dataSetSchema } from './data-set-schema.ts';

const quantity = z.union([z.number(), z.string().max(200)]);

export const derivationsSchema = z
  .array(
    z.union([
      z.strictObject({ energyAbove: quantity }),
      z.strictObject({ band: z.tuple([quantity, quantity]).readonly() }),
      z.strictObject({ expression: z.string() }),
    ]),
  )
  .max(POSTERIOR_LIMITS.derivations)
  .readonly();

export const jobRequestSchema: z.ZodType<JobRequest, JobRequest> = z.discriminatedUnion('kind', [
  fitRequestSchema,
  profileRequestSchema,
  z.object({
    kind: z.literal('posterior'),
    ...fitting,
    walkers: z.number().optional(),
    steps: z.number().optional(),
    seed: z.number().optional(),
    burn: z.number().optional(),
    thresholdErg: z.number().optional(),
    method: z.enum(['mcmc', 'nested']).optional(),
    livePoints: z.number().optional(),
    derive: derivationsSchema.optional(),
  }),
  sweepRequestSchema,
]);
