import { findWork, type Work } from "../core/work";
import type { Activity, ActivityBoard } from "../jobs/activity";
import { calculate, type Invocation } from "../jobs/calculate";
import { invoke, type Result, type Signature } from "./invoke";

/** How the pane reaches the functions' script, so that it shares the cells' code, workers and cache. */
export interface Engine {
  /** Calls a worksheet function on cells. Rejects with the error that the cell would show. */
  call(name: string, args: readonly unknown[], invocation: Invocation): Promise<Result>;
  /** Runs work whose result no worksheet function shows in full. */
  run<Input, Output>(work: Work<Input, Output>, input: Input, invocation: Invocation): Promise<Output>;
  watchCells(listener: (activities: readonly Activity[]) => void): () => void;
}

export function createEngine(signatures: readonly Signature[], board: ActivityBoard): Engine {
  return {
    async call(name, args, invocation) {
      const signature = signatures.find((candidate) => candidate.name === name);
      if (!signature) throw new Error(`No function is named ${name}`);
      return invoke(signature, args, invocation);
    },
    run: <Input, Output>(work: Work<Input, Output>, input: Input, invocation: Invocation) =>
      calculate(findWork(work.name) as Work<Input, Output>, input, invocation),
    watchCells: (listener) => board.watch(listener),
  };
}
