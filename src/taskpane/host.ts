import type { Engine } from "../functions/engine";
import type { Workbook } from "./workbook";

/** What the pane runs in: Excel, or the playground. */
export interface Host {
  readonly workbook: Workbook;
  readonly engine: Engine;
  /** Undefined leaves it to the system's colour scheme. */
  isDark(): boolean | undefined;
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
