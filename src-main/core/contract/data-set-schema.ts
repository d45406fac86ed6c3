import { z } from 'zod';
import { type BowTie, type DataSet, NEUTRINO_FLAVOURS } from '#core/tables/data-set.ts';
import { fluxPointSchema } from './flux-point-schema.ts';

const range = z.tuple([z.number(), z.number()]).readonly();
const [number, flag] = [z.number().optional(), z.boolean().optional()];
const estimate = z.object({ value: z.number(), error: z.number().min(0) });
const address = z.string().max(200);

export const bowTieSchema: z.ZodType<BowTie, BowTie> = z.object({
  nu_min_hz: number,
  nu_max_hz: number,
  nu_ref_hz: number,
  flux: estimate.extend({ of: z.enum(['photons', 'energy', 'nufnu']) }),
  index: estimate,
  curvature: estimate.optional(),
  instrument: z.string().optional(),
  mjd_min: number,
  mjd_max: number,
  phase_min: number,
  phase_max: number,
  masked: flag,
});

export const dataSetSchema: z.ZodType<DataSet, DataSet> = z.object({
  name: z.string(),
  points: z.array(fluxPointSchema).readonly(),
  systematic: z.number().min(0),
  assumedError: z.number().positive().nullable(),
  limitConfidence: z.number().gt(0).lt(1),
  maskedPoints: z.array(z.int().min(0)).readonly(),
  maskedRanges: z.array(range).readonly(),
  bowTies: z.array(bowTieSchema).readonly().optional(),
  lightCurve: flag,
  phaseBins: z.int().positive().optional(),
  binDays: z.number().positive().optional(),
  phases: range.optional(),
  dates: range.optional(),
  fluxScale: z.number().min(0).optional(),
  energyScale: z.number().min(0).optional(),
  fileSystematics: flag,
  ignoreProfiles: flag,
  sees: z.array(address).readonly().optional(),
  own: z
    .array(z.object({ address, value: z.union([z.number(), z.string()]).optional(), frozen: flag }))
    .readonly()
    .optional(),
  state: z.string().optional(),
  neutrinos: z.enum(NEUTRINO_FLAVOURS).optional(),
  corrected: flag,
  citation: z.string().optional(),
  position: z.object({ ra_deg: z.number(), dec_deg: z.number() }).optional(),
});
