/**
 * Batches shared between threads through memory, with no message for each. Every row has a ticket, which any thread
 * may claim. The leader computes rows too, and never waits long: a row gives the same numbers on any thread, so it
 * computes again one whose helper is slow. On a busy machine it thus runs about as fast as it would alone.
 */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Briefing } from '#core/inference/sampling/walk-kernel.ts';
import { computeRow, type Kernel, rowOf, type Team } from '#core/inference/tasks.ts';

/** Places in `control`, a cache line apart: the next ticket, the one after this batch's last, the sleepers, and the briefings sent. */
const [NEXT, END, SLEEPERS, BRIEFINGS] = [0, 16, 32, 48];
/** In `END`, once the task is over. */
const CLOSED = -1;
/** A helper looks for the next batch this long before it sleeps, since waking it costs as much. */
const SPIN_MS = 0.05;

/** One helper's results. They are its own, so that a late one can never overwrite another thread's. */
export interface Desk {
  readonly outputs: Float64Array;
  /** The ticket whose result each row holds. */
  readonly tickets: Int32Array;
}

/** The row of a ticket is its remainder by `capacity`. */
export interface Board {
  readonly capacity: number;
  readonly control: Int32Array;
  readonly inputs: Float64Array;
}

const sharedDoubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

export const createBoard = (kernel: Kernel, capacity: number): Board => ({
  capacity,
  control: sharedIntegers(64),
  inputs: sharedDoubles(capacity * kernel.inputs),
});

export const createDesk = (kernel: Kernel, capacity: number): Desk => ({
  outputs: sharedDoubles(capacity * kernel.outputs),
  tickets: sharedIntegers(capacity).fill(-1),
});

export function closeBoard({ control }: Board): void {
  Atomics.store(control, END, CLOSED);
  Atomics.notify(control, END);
}

export const isClosed = ({ control }: Board): boolean => Atomics.load(control, END) === CLOSED;

/** A briefing is too large for the board, so it goes to each helper as a message. Call this between batches. */
export function briefHelpers({ control }: Board, ports: readonly MessagePort[], briefing: Briefing): void {
  for (const port of ports) port.postMessage(briefing);
  Atomics.add(control, BRIEFINGS, 1);
}

/** A ticket below `end`, or −1 if all are taken. */
function claim(control: Int32Array, end: number): number {
  for (let ticket = Atomics.load(control, NEXT); ticket < end;) {
    const seen = Atomics.compareExchange(control, NEXT, ticket, ticket + 1);
    if (seen === ticket) return ticket;
    ticket = seen;
  }
  return -1;
}

/** Computes rows until the board is closed. It sleeps between batches. */
export function help(
  kernel: Kernel,
  { capacity, control, inputs }: Board,
  { outputs, tickets }: Desk,
  port: MessagePort,
): void {
  let briefings = 0;
  for (let end = Atomics.load(control, END); end !== CLOSED; end = Atomics.load(control, END)) {
    const ticket = claim(control, end);
    if (ticket >= 0) {
      const row = ticket % capacity;
      for (; briefings < Atomics.load(control, BRIEFINGS); briefings++) {
        const received = receiveMessageOnPort(port);
        if (!received) return; // the task is over, and its port closed
        kernel.brief?.(received.message as Briefing);
      }
      computeRow(kernel, rowOf(inputs, row, kernel.inputs), rowOf(outputs, row, kernel.outputs));
      Atomics.store(tickets, row, ticket);
      continue;
    }
    const until = performance.now() + SPIN_MS;
    while (Atomics.load(control, END) === end && performance.now() < until);
    Atomics.add(control, SLEEPERS, 1);
    Atomics.wait(control, END, end);
    Atomics.sub(control, SLEEPERS, 1);
  }
}

export function lead(kernel: Kernel, board: Board, desks: readonly Desk[]): Pick<Team, 'offer' | 'run'> {
  const { capacity, control } = board;
  const done = new Uint8Array(capacity);
  /** The tickets of the rows on the board that have yet to be run. */
  let [first, end] = [0, 0];

  function offer(inputs: Float64Array, count: number): void {
    if (first + count <= end) return;
    const fresh = inputs.subarray((end - first) * kernel.inputs, count * kernel.inputs);
    const untilWrap = (capacity - (end % capacity)) * kernel.inputs;
    board.inputs.set(fresh.subarray(0, untilWrap), (end % capacity) * kernel.inputs);
    board.inputs.set(fresh.subarray(untilWrap));
    Atomics.store(control, END, (end = first + count));
    if (Atomics.load(control, SLEEPERS) > 0) Atomics.notify(control, END);
  }

  function run(inputs: Float64Array, count: number, outputs: Float64Array): void {
    const compute = (i: number): void => {
      computeRow(kernel, rowOf(inputs, i, kernel.inputs), rowOf(outputs, i, kernel.outputs));
      done[i] = 1;
    };
    const collect = (i: number): boolean => {
      const row = (first + i) % capacity;
      const desk = desks.find(({ tickets }) => Atomics.load(tickets, row) === first + i);
      if (desk) outputs.set(rowOf(desk.outputs, row, kernel.outputs), i * kernel.outputs);
      return desk !== undefined;
    };

    const last = first + count;
    offer(inputs, count);
    done.fill(0, 0, count);
    const began = performance.now();
    let own = 0;
    for (let ticket = claim(control, last); ticket >= 0; ticket = claim(control, last), own++)
      compute(ticket - first);
    const now = performance.now();
    const deadline = now + (now - began) / Math.max(1, own); // the time of one more row
    for (let i = 0; i < count; i++)
      while (!done[i] && !collect(i)) if (performance.now() >= deadline) compute(i);
    first = last;
  }

  return { offer, run };
}
