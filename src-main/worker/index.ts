/** The engine's process. Previews are computed on this thread, and jobs on others, so that neither waits. */
import { bandFlux, energyAbove, evaluate } from '#core/engine/index.ts';
import type { Handlers } from '#core/contract/index.ts';
import { toAnswer } from '#core/contract/failure.ts';
import type { EngineRoute, FromWorker, ToWorker } from '#core/contract/worker.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { historyInTurns } from './history.ts';
import { serveLine } from './line.ts';
import { orbitHandlers } from './orbit.ts';
import { warmUp } from './warm-up.ts';

const handlers: Handlers<EngineRoute> = {
  ...orbitHandlers,
  'engine.evaluate': ({ model, ...options }) => {
    const began = performance.now();
    const result = evaluate(model, options);
    warmUp(model, performance.now() - began);
    return result;
  },
  'engine.predict': async (options) => (await import('#core/inference/predict.ts')).predictData(options),
  'engine.history': ({ model, ...options }) => historyInTurns(model, options),
  'engine.bandFlux': ({ model, nuLowHz, nuHighHz }) => bandFlux(resolveModel(model), nuLowHz, nuHighHz),
  'engine.energyAbove': ({ model, thresholdErg }) => energyAbove(resolveModel(model), thresholdErg),
};

const send = (message: FromWorker): void => process.parentPort.postMessage(message);

process.parentPort.on('message', async ({ data, ports }) => {
  const message = data as ToWorker;
  if (message.type === 'call') {
    const answer = await toAnswer<unknown>(() => handlers[message.route](message.input as never));
    send({ type: 'answer', id: message.id, answer });
  } else if (message.type === 'line') serveLine(ports[0]);
  else (await import('./jobs.ts')).handleJobMessage(message, send);
});
