import type { Work } from "../core/work";
import { Cancellation } from "./cancellation";
import { Scheduler } from "./scheduler";
import type { ProgressListener } from "./sharedRuns";
import { WorkerPool } from "./workerPool";

/** Excel's cancelable invocation, or the pane's, which also listens for progress. */
export interface Invocation {
  onCanceled?: () => void;
  onProgress?: ProgressListener;
}

const MAX_WORKERS = 8;

/** Workers load the script that is running now. One core is left to Excel where there are more than two. */
function poolForThisHost(): WorkerPool | undefined {
  if (typeof Worker === "undefined" || typeof document === "undefined") return undefined;
  const url = (document.currentScript as HTMLScriptElement | null)?.src;
  const cores = navigator.hardwareConcurrency || 2;
  return url ? new WorkerPool(() => new Worker(url), Math.min(MAX_WORKERS, cores > 2 ? cores - 1 : cores)) : undefined;
}

const scheduler = new Scheduler(poolForThisHost());
const cancellations = new WeakMap<Invocation, Cancellation>();

function cancellationOf(invocation: Invocation): Cancellation {
  const known = cancellations.get(invocation);
  if (known) return known;
  const cancellation = new Cancellation();
  cancellations.set(invocation, cancellation);
  invocation.onCanceled = () => cancellation.cancel();
  return cancellation;
}

/**
 * Runs work for a call: off the main thread if it is long, once if it is repeated, and no further once cancelled.
 * A call with several pieces of work says which stretch of its progress each one covers.
 */
export function calculate<Input, Result>(
  work: Work<Input, Result>,
  input: Input,
  invocation: Invocation = {},
  [from, to] = [0, 1],
): Promise<Result> {
  const onProgress: ProgressListener = (share) => invocation.onProgress?.(from + share * (to - from));
  return scheduler.run(work, input, { cancellation: cancellationOf(invocation), onProgress });
}
