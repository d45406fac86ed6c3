/** The engine's end of the page's line. What comes down it has not passed the door, so it is checked here. */
import type { MessagePortMain } from 'electron';
import { createEvaluator } from '#core/engine/index.ts';
import type { LineQuestion } from '#core/contract/bridge.ts';
import { toAnswer } from '#core/contract/failure.ts';
import { InputError } from '#core/base/errors.ts';
import { parseModel } from '#core/model/read.ts';
import { compileModel } from '#core/model/resolve.ts';
import type { Result } from '#core/model/result.ts';
import { endWarmUp } from './warm-up.ts';

function prepare(text: string, address: string): (value: number, details: boolean) => Result {
  const [resolve, evaluate] = [compileModel(parseModel(text), [address]), createEvaluator()];
  return (value, details) => evaluate(resolve([value]), { details });
}

/** The steps of a drag differ only in their value: the model is read once, and what the value leaves alone is kept. */
let last: { text: string; address: string; at: ReturnType<typeof prepare> } | undefined;

export function answerTrial(question: unknown): Result {
  const { text, address, value, details } = (question ?? {}) as Partial<Record<keyof LineQuestion, unknown>>;
  if (typeof text !== 'string' || typeof address !== 'string' || typeof value !== 'number')
    throw new InputError("a trial needs a model's text, an address and a number");
  endWarmUp();
  if (last?.text !== text || last.address !== address) last = { text, address, at: prepare(text, address) };
  return last.at(value, details === true);
}

export function serveLine(port: MessagePortMain): void {
  port.on('message', async ({ data }) => port.postMessage(await toAnswer(() => answerTrial(data))));
  port.start();
}
