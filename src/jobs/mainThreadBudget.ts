const SLICE_MS = 30;

/** Counts the time spent calculating since the event loop last ran, so that many small calls cannot add up to a freeze. */
export class MainThreadBudget {
  private spentMs = 0;
  private nextTurn?: Promise<void>;

  get isSpent(): boolean {
    return this.spentMs > SLICE_MS;
  }

  /** Waits for a turn of the event loop if this one is used up, then calculates. */
  async run<T>(compute: () => T): Promise<T> {
    while (this.isSpent) await this.nextTurn;
    this.nextTurn ??= new Promise((resume) =>
      setTimeout(() => {
        this.spentMs = 0;
        this.nextTurn = undefined;
        resume();
      }),
    );
    const start = Date.now();
    try {
      return compute();
    } finally {
      this.spentMs += Date.now() - start;
    }
  }
}
