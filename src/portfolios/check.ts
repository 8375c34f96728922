import { attempt, isRefusal } from "../core/errors";
import type { Finding } from "./findings/finding";
import { findingsOfHistory } from "./findings/ofHistory";
import { findingsOfPositions } from "./findings/ofPositions";
import { portfoliosOf } from "./portfolio";
import { readBooks } from "./reading";
import { faultOf, reasonOf } from "./refusals";

/** What to know before trusting a book's figures, refusals first. It refuses only a table that it cannot read at all. */
export function checkPortfolio(positions: unknown, history: unknown): Finding[] {
  const reading = readBooks([{ argument: "positions", cells: positions }], history, true);
  const { held } = reading.tables[0];
  const [{ today }] = portfoliosOf(reading);
  const refused = reading.refused.map((row): Finding => ({
    position: row.name,
    finding: "refused",
    message: reasonOf(row),
    ...faultOf(row),
  }));
  const others = [() => findingsOfPositions(held, today.market), () => findingsOfHistory(held, reading.sample, today)];
  return [
    ...refused,
    ...others.flatMap((find): Finding[] => {
      const found = attempt(find);
      return isRefusal(found) ? [{ position: "", finding: "refused", message: found.message, ...found.fault }] : found;
    }),
  ];
}
