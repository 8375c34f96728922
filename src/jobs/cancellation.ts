export class CancelledError extends Error {
  override readonly name = "CancelledError";

  constructor() {
    super("The calculation was cancelled.");
  }
}

/** As AbortController, which Excel's JavaScript-only engine lacks. */
export class Cancellation {
  cancelled = false;
  private readonly listeners = new Set<() => void>();

  cancel(): void {
    this.cancelled = true;
    const listeners = [...this.listeners];
    this.listeners.clear();
    listeners.forEach((listener) => listener());
  }

  /** Returns a function that removes the listener. */
  onCancel(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  throwIfCancelled(): void {
    if (this.cancelled) throw new CancelledError();
  }
}
