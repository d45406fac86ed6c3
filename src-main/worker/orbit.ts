import { pairDepthsOf } from '#core/engine/index.ts';
import { lightCurve } from '#core/inference/light-curve.ts';
import type { LightCurve, LightCurveOptions, PairDepths } from '#core/model/light-curve.ts';
import { resolveModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';

export const orbitHandlers = {
  'engine.lightCurve': ({ model, ...options }: { model: Model } & LightCurveOptions): LightCurve =>
    lightCurve(model, options),
  'engine.pairDepths': ({ model }: { model: Model }): PairDepths[] => pairDepthsOf(resolveModel(model)),
};
