import { isRefusal } from "../core/errors";
import { Cancellation, CancelledError } from "./cancellation";
import { fingerprint, isSameData } from "./fingerprint";

export type ProgressListener = (share: number) => void;

/** One call's interest in a run. */
export interface Subscriber {
  readonly cancellation: Cancellation;
  readonly onProgress: ProgressListener;
}

interface Run {
  readonly input: unknown;
  readonly result: Promise<unknown>;
  readonly cancellation: Cancellation;
  readonly subscribers: Set<Subscriber>;
  /** Set once the run has finished. */
  bytes?: number;
}

/**
 * Computes identical requests once, whether they overlap or follow each other. A run stops when its last subscriber
 * cancels. Finished runs are forgotten least recently used first.
 */
export class SharedRuns {
  private readonly runs = new Map<string, Run>();
  private keptBytes = 0;
  private keptCount = 0;

  constructor(
    private readonly maxBytes = 64e6,
    private readonly maxCount = 500,
  ) {}

  join<Result>(
    name: string,
    input: unknown,
    subscriber: Subscriber,
    start: (driver: Subscriber) => Promise<Result>,
  ): Promise<Result> {
    const { hash, bytes } = fingerprint(input);
    const key = `${name} ${hash}`;
    let run = this.runs.get(key);
    // The hash only finds a candidate: a collision must never hand out another call's number.
    if (run && isSameData(run.input, input)) this.runs.delete(key);
    else {
      if (run) this.forget(key, run);
      run = this.begin(key, input, bytes, start);
    }
    this.runs.set(key, run);
    return this.follow(key, run, subscriber) as Promise<Result>;
  }

  private begin(key: string, input: unknown, inputBytes: number, start: (driver: Subscriber) => Promise<unknown>): Run {
    const cancellation = new Cancellation();
    const subscribers = new Set<Subscriber>();
    const result = start({
      cancellation,
      onProgress: (share) => subscribers.forEach(({ onProgress }) => onProgress(share)),
    });
    const run: Run = { input, result, cancellation, subscribers };
    result.then(
      (value) => this.keep(key, run, inputBytes + fingerprint(value).bytes),
      (error) => (isRefusal(error) ? this.keep(key, run, inputBytes) : this.forget(key, run)),
    );
    return run;
  }

  private follow(key: string, run: Run, subscriber: Subscriber): Promise<unknown> {
    return new Promise((resolve, reject) => {
      run.subscribers.add(subscriber);
      const release = subscriber.cancellation.onCancel(() => {
        reject(new CancelledError());
        run.subscribers.delete(subscriber);
        if (run.subscribers.size > 0 || run.bytes !== undefined) return;
        this.forget(key, run);
        run.cancellation.cancel();
      });
      void run.result.then(resolve, reject).then(() => {
        release();
        run.subscribers.delete(subscriber);
      });
    });
  }

  private keep(key: string, run: Run, bytes: number): void {
    if (this.runs.get(key) !== run) return;
    run.bytes = bytes;
    this.keptBytes += bytes;
    this.keptCount++;
    for (const [oldKey, old] of this.runs) {
      if (this.keptBytes <= this.maxBytes && this.keptCount <= this.maxCount) break;
      if (old.bytes !== undefined) this.forget(oldKey, old);
    }
  }

  private forget(key: string, run: Run): void {
    if (this.runs.get(key) !== run) return;
    this.runs.delete(key);
    if (run.bytes === undefined) return;
    this.keptBytes -= run.bytes;
    this.keptCount--;
  }
}
