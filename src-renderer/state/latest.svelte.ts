/**
 * Keeps the answer to a question that changes faster than it can be answered. One question is out at a time,
 * and of those asked meanwhile only the newest is sent, so no queue builds up behind a drag.
 */
export class Latest<Question, Answer> {
  /** The last good answer, with its question. */
  answered = $state.raw<{ readonly question: Question; readonly answer: Answer; readonly askedAt: number }>();
  /** Why the last question has no answer. */
  problem = $state.raw<Error>();
  busy = $state(false);
  readonly #compute: (question: Question) => Promise<Answer>;
  #waiting: { question: Question; askedAt: number } | undefined;
  #running = false;
  #epoch = 0;

  constructor(compute: (question: Question) => Promise<Answer>) {
    this.#compute = compute;
  }

  ask(question: Question): void {
    this.#waiting = { question, askedAt: performance.now() };
    if (!this.#running) void this.#run();
  }

  /** Forgets the answer, and drops the one that is on its way. */
  clear(): void {
    this.#epoch++;
    this.#waiting = this.answered = this.problem = undefined;
  }

  async #run(): Promise<void> {
    this.busy = this.#running = true;
    while (this.#waiting) {
      const [{ question, askedAt }, epoch] = [this.#waiting, this.#epoch];
      this.#waiting = undefined;
      try {
        const answer = await this.#compute(question);
        if (epoch === this.#epoch) [this.answered, this.problem] = [{ question, answer, askedAt }, undefined];
      } catch (error) {
        if (epoch === this.#epoch && !this.#waiting) this.problem = error as Error;
      }
    }
    this.busy = this.#running = false;
  }
}
