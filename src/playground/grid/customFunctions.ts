// Stands in for Excel's custom-functions runtime, so that the add-in's own script runs unchanged.
import { loadScript } from "../page/elements";

export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly {
    readonly name: string;
    readonly description: string;
    readonly optional?: boolean;
    readonly dimensionality?: string;
  }[];
}

export class CellError {
  constructor(
    readonly code: string,
    readonly message = "",
  ) {}
}

export interface LoadedFunction extends FunctionMetadata {
  call(...args: unknown[]): unknown;
}

/** Loads functions.js, and pairs what it associates with functions.json. */
export async function loadFunctions(): Promise<LoadedFunction[]> {
  const associated = new Map<string, LoadedFunction["call"]>();
  const runtime = {
    associate: associated.set.bind(associated),
    Error: CellError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  };
  Object.assign(globalThis, { CustomFunctions: runtime });
  const [response] = await Promise.all([fetch("functions.json"), loadScript("functions.js")]);
  const { functions } = (await response.json()) as { functions: FunctionMetadata[] };
  return functions.map((metadata) => ({ ...metadata, call: associated.get(metadata.id)! }));
}
