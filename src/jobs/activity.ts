/** A cell whose calculation is under way in several blocks. */
export interface Activity {
  readonly functionName: string;
  /** From 0 to 1. */
  readonly share: number;
}

type Listener = (activities: readonly Activity[]) => void;

/** A cancelable function cannot stream into its cell, so cells report their progress here, and the pane shows it. */
export class ActivityBoard {
  private readonly current = new Map<object, Activity>();
  private readonly listeners = new Set<Listener>();

  report(call: object, activity: Activity): void {
    if (activity.share >= 1) return this.clear(call);
    this.current.set(call, activity);
    this.announce();
  }

  clear(call: object): void {
    if (this.current.delete(call)) this.announce();
  }

  /** Returns a function that stops the watching. */
  watch(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private announce(): void {
    this.listeners.forEach((listener) => listener([...this.current.values()]));
  }
}
