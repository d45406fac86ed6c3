/** The engine's routes for a model with an orbit. */
import { z } from 'zod';
import type { LightCurve, PairDepths } from '#core/model/light-curve.ts';
import { modelSchema, takes } from './route.ts';

const band = z.strictObject({
  fromHz: z.number(),
  toHz: z.union([z.number(), z.literal(Infinity)]),
  of: z.enum(['energy', 'photons']).optional(),
});

export const orbitRoutes = {
  'engine.lightCurve': takes(
    z.strictObject({ model: modelSchema, bands: z.array(band).readonly(), phases: z.number().optional() }),
  ).gives<LightCurve>(),
  'engine.pairDepths': takes(z.strictObject({ model: modelSchema })).gives<PairDepths[]>(),
};
