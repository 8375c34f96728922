import { useEffect, useRef, useState } from "react";
import type { Engine } from "../../functions/engine";
import { Evaluator, type Progress } from "../../reports/formula/evaluator";

export interface Calculation<T> {
  /** The latest result. While `isRunning` or `isCancelled`, it belongs to earlier choices. */
  readonly value?: T;
  readonly error?: string;
  readonly isRunning: boolean;
  readonly isCancelled: boolean;
  readonly progress?: Progress;
  cancel(): void;
  retry(): void;
}

type Compute<T> = (evaluator: Evaluator) => Promise<T>;

interface Outcome<T> {
  readonly of?: Compute<T>;
  readonly value?: T;
  readonly error?: string;
  readonly isCancelled?: boolean;
}

/** Lets a burst of changes settle, yet keeps a dragged slider refitting. A first answer does not wait. */
const SETTLE_MS = 30;

export function messageOf(error: unknown): string {
  return error instanceof Error || (typeof error === "object" && error !== null && "message" in error)
    ? String(error.message)
    : String(error);
}

/** Runs `compute` whenever it changes. A run that has been overtaken is cancelled, and its result never shown. */
export function useCalculation<T>(engine: Engine, compute: Compute<T>): Calculation<T> {
  const [outcome, setOutcome] = useState<Outcome<T>>({});
  const [progress, setProgress] = useState<Progress>();
  const [attempt, setAttempt] = useState(0);
  const stop = useRef(() => {});
  const settleMs = useRef(0);

  useEffect(() => {
    let isCurrent = true;
    const evaluator = new Evaluator(engine, (latest) => isCurrent && setProgress(latest));
    const settle = (result: Outcome<T>): void => {
      if (!isCurrent) return;
      settleMs.current = SETTLE_MS;
      setOutcome({ of: compute, ...result });
    };
    const timer = setTimeout(() => {
      compute(evaluator).then(
        (value) => settle({ value }),
        (error) => settle({ error: messageOf(error) }),
      );
    }, settleMs.current);
    return (stop.current = () => {
      isCurrent = false;
      clearTimeout(timer);
      evaluator.cancel();
    });
  }, [engine, compute, attempt]);

  const isSettled = outcome.of === compute;
  return {
    value: outcome.value,
    error: isSettled ? outcome.error : undefined,
    isRunning: !isSettled,
    isCancelled: isSettled && outcome.isCancelled === true,
    progress,
    cancel() {
      stop.current();
      setOutcome({ of: compute, isCancelled: true });
    },
    retry() {
      setOutcome({});
      setAttempt(attempt + 1);
    },
  };
}
