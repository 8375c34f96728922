import { defineChoices } from "../model/choices";
import type { Area } from "../sheet/plan";

/** PORTFOLIO_GROUPS' word for the kinds of risk. */
export const BY_RISK = "risk";
/** No heading is empty, so this can stand for no grouping. */
export const BY_POSITION = "";

export const DRIVERS = defineChoices("drivers", {
  /** A heading of the positions, BY_RISK or BY_POSITION; null is the one that suits the book. */
  by: null as string | null,
});

/** Something to trade, to hedge with or to compare with. */
export interface Candidate {
  /** "held NAME" is a position, "priced NAME" a column of the prices, and "selected" the table in `area`. */
  readonly id: string;
  /** For a column of the prices, its exchange rate as the positions write it; "" if it is in the home currency. */
  readonly fx: string;
  readonly area: Area | null;
  /** Follows that area when its cells move, where the workbook takes marks. */
  readonly mark?: string;
}

const NO_CANDIDATE: Candidate = { id: "", fx: "", area: null };

export const WHAT_IF = defineChoices("whatIf", {
  trade: NO_CANDIDATE,
  /** In the units that the candidate is counted in. Negative sells. */
  size: null as number | null,
  benchmark: NO_CANDIDATE,
  hedge: NO_CANDIDATE,
});
