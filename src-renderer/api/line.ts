/**
 * A port straight to the engine, which spares a drag four copies of each message and the main process's turn on a
 * core. It is only a short cut: the main process still restarts an engine that dies or hangs.
 */
import { LINE_CHANNEL, type LineQuestion } from '#core/contract/bridge.ts';
import { type Answer, fromAnswer } from '#core/contract/failure.ts';
import type { Result } from '#core/model/result.ts';
import { call } from './index.ts';

/** After this long without an answer, the line counts as down. */
export const LINE_PATIENCE_MS = 1000;

let line: MessagePort | 'opening' | undefined;
/** In the order of their questions. */
const waiting: ((answer?: Answer<Result>) => void)[] = [];

function hangUp(): void {
  if (line instanceof MessagePort) line.close();
  line = undefined;
  for (const settle of waiting.splice(0)) settle();
}

function receive({ source, data, ports: [port] }: MessageEvent): void {
  if (source !== window || data !== LINE_CHANNEL) return;
  hangUp();
  line = port;
  port.onmessage = ({ data }: MessageEvent<Answer<Result>>) => waiting.shift()?.(data);
  port.addEventListener('close', () => line === port && hangUp());
}

/** Does nothing if it is open already. */
export function openLine(): void {
  if (line) return;
  line = 'opening';
  addEventListener('message', receive);
  call('app.openLine').catch(hangUp);
}

/** Gives undefined if the line is down, or goes down meanwhile. */
export async function askByLine(question: LineQuestion): Promise<Result | undefined> {
  if (!(line instanceof MessagePort)) return undefined;
  line.postMessage(question);
  const timer = setTimeout(hangUp, LINE_PATIENCE_MS);
  const answer = await new Promise<Answer<Result> | undefined>((settle) => waiting.push(settle));
  clearTimeout(timer);
  return answer && fromAnswer(answer);
}
