import type { Handlers } from '#core/contract/index.ts';
import type { jobRoutes } from '#core/contract/jobs.ts';
import type { EngineRoute } from '#core/contract/worker.ts';
import type { Context } from '../context.ts';
import { jobHandlers } from './jobs.ts';

export function engineHandlers(context: Context): Handlers<EngineRoute | keyof typeof jobRoutes> {
  const { engine } = context;
  return {
    'engine.evaluate': (input) => engine.call('engine.evaluate', input),
    'engine.predict': (input) => engine.call('engine.predict', input),
    'engine.history': (input) => engine.call('engine.history', input),
    'engine.lightCurve': (input) => engine.call('engine.lightCurve', input),
    'engine.pairDepths': (input) => engine.call('engine.pairDepths', input),
    'engine.bandFlux': (input) => engine.call('engine.bandFlux', input),
    'engine.energyAbove': (input) => engine.call('engine.energyAbove', input),
    ...jobHandlers(context),
  };
}
