import type { Engine } from "../functions/engine";
import type { Workbook } from "./workbook";

/** What the ribbon and the cell's menu can ask for: a screen, or "analyse" for the answer on the selected cells. */
export const COMMANDS = [
  "analyse",
  "subject",
  "answer",
  "tail",
  "volatility",
  "uncertainty",
  "backtest",
  "contracts",
  "bond",
  "examples",
  "functions",
] as const;

export type Command = (typeof COMMANDS)[number];

/** What the pane runs in: Excel, or the playground. */
export interface Host {
  readonly workbook: Workbook;
  readonly engine: Engine;
  /** Undefined leaves it to the system's colour scheme. */
  isDark(): boolean | undefined;
  /** The last command given while nothing listened is delivered at once. Returns a way to stop listening. */
  onCommand?(listener: (command: Command) => void): () => void;
}

declare global {
  /** Set by pane.js, which loads after the functions and apart from them. */
  var mountQuantailPane: ((host: Host) => void) | undefined;
}

/** "RISK." on a site written with --namespace RISK, and otherwise "". */
export function functionPrefix(): string {
  const namespace = document.querySelector<HTMLMetaElement>('meta[name="quantail-namespace"]')?.content;
  return namespace ? `${namespace}.` : "";
}
