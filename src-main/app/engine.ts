/** Keeps the engine's process alive, and carries messages to and from it. */
import { MessageChannelMain, type MessagePortMain, type UtilityProcess, utilityProcess } from 'electron';
import { EventEmitter } from 'node:events';
import type { Checked, Output } from '#core/contract/index.ts';
import { type Answer, fromAnswer } from '#core/contract/failure.ts';
import type { EngineRoute, FromWorker, JobMessage, ToWorker } from '#core/contract/worker.ts';
import { builtFile } from './paths.ts';

/** A call that was under way at this many deaths is taken to be their cause, and is not sent again. */
const MOST_DEATHS = 3;
/** An engine that owes an answer for this long is taken to hang. A vast model gets four times as long at each try. */
const patienceMs = (deaths: number): number => 15_000 * 4 ** deaths;

interface Pending {
  readonly message: ToWorker;
  readonly settle: (answer: Answer<unknown>) => void;
  deaths: number;
}

/** With the powers and sines of Node 20, `galsed` repeats a chain of the app's to the bit. A last digit would part them. */
const PORTABLE_MATH = '--js-flags=--no-use-std-math-pow --no-use-libm-trig-functions';

export class Engine extends EventEmitter<{ job: [JobMessage]; died: [] }> {
  #process: UtilityProcess | undefined;
  readonly #pending = new Map<number, Pending>();
  #nextId = 1;
  #watchdog: NodeJS.Timeout | undefined;

  async call<Route extends EngineRoute>(route: Route, input: Checked<Route>): Promise<Output<Route>> {
    const message: ToWorker = { type: 'call', id: this.#nextId++, route, input };
    const answer = await new Promise<Answer<unknown>>((settle) => {
      this.#pending.set(message.id, { message, settle, deaths: 0 });
      this.send(message);
      if (this.#pending.size === 1) this.#watch();
    });
    return fromAnswer(answer) as Output<Route>;
  }

  send(message: ToWorker): void {
    this.start().postMessage(message);
  }

  /** A port on which the engine answers previews. Nothing watches over it, and it closes with the process. */
  openLine(): MessagePortMain {
    const { port1, port2 } = new MessageChannelMain();
    this.start().postMessage({ type: 'line' } satisfies ToWorker, [port1]);
    return port2;
  }

  start(): UtilityProcess {
    if (this.#process) return this.#process;
    const child = utilityProcess.fork(builtFile('main/engine.js'), [], {
      serviceName: 'GalSED engine',
      execArgv: [PORTABLE_MATH],
    });
    let hasAnswered = false;
    child.on('message', (message: FromWorker) => {
      hasAnswered = true;
      if (child !== this.#process) return;
      if (message.type === 'answer') this.#settle(message.id, message.answer);
      else this.emit('job', message);
    });
    child.once('exit', () => {
      if (child !== this.#process) return;
      this.#process = undefined;
      if (hasAnswered) this.start(); // one that cannot even start is tried again only on demand
      this.#resend();
      this.#watch();
      this.emit('died');
    });
    return (this.#process = child);
  }

  /** Ends the process with its jobs. The next message starts another. */
  stop(): void {
    const child = this.#process;
    this.#process = undefined;
    this.#pending.clear();
    this.#watch();
    child?.kill();
  }

  #settle(id: number, answer: Answer<unknown>): void {
    this.#pending.get(id)?.settle(answer);
    this.#pending.delete(id);
    this.#watch();
  }

  /** Times the oldest call, which is the one that the engine is working on. */
  #watch(): void {
    clearTimeout(this.#watchdog);
    const [oldest] = this.#pending.values();
    if (!oldest) return;
    this.#watchdog = setTimeout(() => {
      const pid = this.#process?.pid;
      if (pid !== undefined) process.kill(pid, 'SIGKILL'); // one that hangs may not heed a gentler signal
    }, patienceMs(oldest.deaths));
  }

  #resend(): void {
    const message = 'The engine keeps stopping on this model. Fewer points or zones would need less memory.';
    for (const [id, pending] of this.#pending)
      if (++pending.deaths < MOST_DEATHS) this.send(pending.message);
      else this.#settle(id, { ok: false, failure: { kind: 'engine', message } });
  }
}
