import type { Work } from "../core/work";
import { Cancellation, CancelledError } from "./cancellation";
import { Scheduler } from "./scheduler";
import type { ProgressListener } from "./sharedRuns";
import { WorkerPool } from "./workerPool";

/** Excel's cancelable invocation, or the pane's, which also listens for progress. */
export interface Invocation {
  onCanceled?: () => void;
  onProgress?: ProgressListener;
  /** True if Excel only wants a tooltip for a selected part of a formula. Microsoft types it as text. */
  isInValuePreview?: boolean | string;
}

const MAX_WORKERS = 8;
/** About a tenth of a second. */
const PREVIEW_STEPS = 1e7;

/** Not a refusal, which a function could take for one row's answer and carry on from. */
class PreviewTooLongError extends CancelledError {
  override readonly message = "This takes too long to preview. Enter the formula to calculate it.";
}

/** Workers load the script that is running now. One core is left to Excel where there are more than two. */
function poolForThisHost(): WorkerPool | undefined {
  if (typeof Worker === "undefined" || typeof document === "undefined") return undefined;
  const url = (document.currentScript as HTMLScriptElement | null)?.src;
  const cores = navigator.hardwareConcurrency || 2;
  return url ? new WorkerPool(() => new Worker(url), Math.min(MAX_WORKERS, cores > 2 ? cores - 1 : cores)) : undefined;
}

const scheduler = new Scheduler(poolForThisHost());
const cancellations = new WeakMap<Invocation, Cancellation>();
const previewedSteps = new WeakMap<Invocation, number>();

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
  if (invocation.isInValuePreview) {
    const steps = (previewedSteps.get(invocation) ?? 0) + work.steps(input);
    previewedSteps.set(invocation, steps);
    if (steps > PREVIEW_STEPS) return Promise.reject(new PreviewTooLongError());
  }
  const onProgress: ProgressListener = (share) => invocation.onProgress?.(from + share * (to - from));
  return scheduler.run(work, input, { cancellation: cancellationOf(invocation), onProgress });
}
