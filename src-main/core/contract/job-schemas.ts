/** The shape of a job's request. The job itself checks its meaning. */
import { z } from 'zod';
import type { JobRequest } from '#core/inference/analysis.ts';
import { fitRequestSchema, fitting, profileRequestSchema, sweepRequestSchema } from './fit-schemas.ts';

export { dataSetSchema } from './data-set-schema.ts';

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
  }),
  sweepRequestSchema,
]);
