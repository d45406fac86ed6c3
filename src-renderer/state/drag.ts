/** Ten times a second is as often as a number can be read. */
const PACE_MS = 100;

export interface DragSteps<Value> {
  /** At each move. */
  show(value: Value): void;
  /** With the newest value, at a slower pace. */
  commit(value: Value): void;
  /** The hand has stopped, or let go. */
  rest(): void;
}

/** Paces a drag: what is cheap follows every move, and what redraws the page follows now and then. */
export class Drag<Value> {
  readonly #steps: DragSteps<Value>;
  #uncommitted: { value: Value } | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(steps: DragSteps<Value>) {
    this.#steps = steps;
  }

  move(value: Value): void {
    this.#uncommitted = { value };
    this.#timer ??= setInterval(() => (this.#uncommitted ? this.#commit() : this.cancel()), PACE_MS);
    this.#steps.show(value);
  }

  release(): void {
    this.#commit();
    this.cancel();
  }

  /** Ends without committing the last moves. */
  cancel(): void {
    if (this.#timer === undefined) return;
    clearInterval(this.#timer);
    this.#timer = this.#uncommitted = undefined;
    this.#steps.rest();
  }

  #commit(): void {
    const last = this.#uncommitted;
    this.#uncommitted = undefined;
    if (last) this.#steps.commit(last.value);
  }
}

/**
 * Goes from a place that is allowed to another, or as near to it as `go` allows, to within `grain`. A place that is
 * refused is tried again at the end, so that its cause is the one that stays in view.
 */
export function goTowards(from: number, to: number, grain: number, go: (place: number) => boolean): void {
  if (go(to)) return;
  let [allowed, refused] = [from, to];
  while (Math.abs(refused - allowed) > grain) {
    const middle = (allowed + refused) / 2;
    if (go(middle)) allowed = middle;
    else refused = middle;
  }
  go(to);
}
