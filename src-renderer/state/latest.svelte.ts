interface Answered<Question, Answer> {
  readonly question: Question;
  readonly answer: Answer;
  readonly askedAt: number;
}

/**
 * Keeps the answer to a question that changes faster than it can be answered. One question is out at a time,
 * and of those asked meanwhile only the newest is sent, so no queue builds up behind a drag.
 */
export class Latest<Question, Answer> {
  /** The last good answer, with its question. */
  answered = $state.raw<Answered<Question, Answer>>();
  /** The last of those that was not asked in passing. */
  settled = $state.raw<Answered<Question, Answer>>();
  /** Why the last question has no answer. */
  problem = $state.raw<Error>();
  busy = $state(false);
  readonly #compute: (question: Question) => Promise<Answer>;
  #waiting: { question: Question; askedAt: number; inPassing: boolean } | undefined;
  #running = false;
  #epoch = 0;

  constructor(compute: (question: Question) => Promise<Answer>) {
    this.#compute = compute;
  }

  /** It is no `problem` if a question that is asked in passing has no answer. */
  ask(question: Question, { inPassing = false } = {}): void {
    this.#waiting = { question, askedAt: performance.now(), inPassing };
    if (!this.#running) void this.#run();
  }

  /** Forgets the answer, and drops the one that is on its way. */
  clear(): void {
    this.#epoch++;
    this.#waiting = this.answered = this.settled = this.problem = undefined;
  }

  async #run(): Promise<void> {
    this.busy = this.#running = true;
    while (this.#waiting) {
      const [{ question, askedAt, inPassing }, epoch] = [this.#waiting, this.#epoch];
      this.#waiting = undefined;
      try {
        const answer = await this.#compute(question);
        if (epoch !== this.#epoch) continue;
        [this.answered, this.problem] = [{ question, answer, askedAt }, undefined];
        if (!inPassing) this.settled = this.answered;
      } catch (error) {
        if (epoch === this.#epoch && !this.#waiting && !inPassing)
          [this.answered, this.problem] = [this.settled, error as Error];
      }
    }
    this.busy = this.#running = false;
  }
}
