import { isInvocation } from "../cells/cell";
import { InputError, isRefusal } from "../core/errors";
import type { ActivityBoard } from "../jobs/activity";
import type { Invocation } from "../jobs/calculate";
import { CancelledError } from "../jobs/cancellation";
import { WorkerDiedError } from "../jobs/workerPool";
import { invoke, type Result, type Signature } from "./invoke";

/** The one place where errors become cell errors. Only #VALUE! and #N/A show a message in Excel. */
function toCellError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof InputError) return new CustomFunctions.Error(invalidValue, error.message);
  if (isRefusal(error) || error instanceof CancelledError || error instanceof WorkerDiedError) {
    return new CustomFunctions.Error(notAvailable, error.message);
  }
  return new CustomFunctions.Error(invalidValue, `Internal error in Quantail: ${String(error)}`);
}

function toExcel(result: Result): unknown {
  if (!Array.isArray(result)) return result;
  return result.map((row) =>
    row.some(isRefusal) ? row.map((cell) => (isRefusal(cell) ? toCellError(cell) : cell)) : row,
  );
}

function throwCellError(error: unknown): never {
  throw toCellError(error);
}

/** Hands every worksheet function to Excel. */
export function registerFunctions(signatures: readonly Signature[], board: ActivityBoard): void {
  for (const signature of signatures) {
    CustomFunctions.associate(signature.name, (...received: unknown[]): unknown => {
      // Excel appends its invocation to however many arguments its cached metadata knows of.
      const excel = (isInvocation(received[received.length - 1]) ? received.pop() : {}) as Invocation;
      const call: Invocation = { onProgress: (share) => board.report(call, { functionName: signature.name, share }) };
      try {
        const result = invoke(signature, received, call);
        if (!(result instanceof Promise)) return toExcel(result);
        excel.onCanceled = () => call.onCanceled?.();
        return result.then(toExcel, throwCellError).finally(() => board.clear(call));
      } catch (error) {
        return throwCellError(error);
      }
    });
  }
}
