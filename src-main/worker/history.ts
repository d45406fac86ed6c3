import { setImmediate } from 'node:timers/promises';
import { historyInSteps } from '#core/engine/observer/history.ts';
import type { History } from '#core/model/history.ts';

/** A history costs as much as hundreds of spectra, so it lets the previews through between its steps. */
export async function historyInTurns(...given: Parameters<typeof historyInSteps>): Promise<History> {
  const steps = historyInSteps(...given);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await setImmediate();
  }
}
