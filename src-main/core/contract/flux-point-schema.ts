import { z } from 'zod';
import type { FluxPoint } from '#core/tables/flux-point.ts';

const numbers = z.array(z.number()).readonly();
const optional = z.number().optional();

export const fluxPointSchema: z.ZodType<FluxPoint, FluxPoint> = z.object({
  nu_hz: z.number(),
  nufnu: z.number(),
  err_lo: z.number().nullable(),
  err_hi: z.number().nullable(),
  upper_limit: z.boolean(),
  lower_limit: z.boolean().optional(),
  confidence: optional,
  instrument: z.string().optional(),
  nu_min_hz: optional,
  nu_max_hz: optional,
  integral: z
    .object({ of: z.enum(['photons', 'energy']), value: z.number(), to_nufnu: z.number().positive() })
    .optional(),
  mjd_min: optional,
  mjd_max: optional,
  phase_min: optional,
  phase_max: optional,
  sys_lo: optional,
  sys_hi: optional,
  masked: z.boolean().optional(),
  profile: z
    .object({ nufnu: numbers, delta_chi2: numbers })
    .refine(({ nufnu, delta_chi2 }) => nufnu.length > 1 && nufnu.length === delta_chi2.length)
    .optional(),
});
