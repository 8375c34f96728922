import type { Fault } from "../../core/errors";

export type FindingKind =
  "refused" | "value" | "unread" | "short-history" | "proxied" | "riskless" | "long-move" | "late-close";

/** A row of PORTFOLIO_CHECK. A refusal has its own code; that of any other finding is its kind. */
export interface Finding extends Fault {
  /** "" where it concerns the whole table. */
  readonly position: string;
  readonly finding: FindingKind;
  readonly message: string;
  /** The heading in history that it concerns. */
  readonly factor?: string;
}
