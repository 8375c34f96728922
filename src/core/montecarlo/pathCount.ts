import { counted, type Unanswered } from "../errors";

/** Fewer paths than this in the tail cannot tell how much their mean varies: one alone would give ± 0. */
const LEAST_TAIL_PATHS = 20;

/** The standard error, if enough paths bear on it. `where` says which those are, such as "beyond VaR". */
export function ifMeasured(stdError: number, paths: number, where: string): number | Unanswered {
  if (paths >= LEAST_TAIL_PATHS) return stdError;
  return {
    unanswered: `With ${counted(paths, "path")} ${where} the error cannot be measured; that takes ${LEAST_TAIL_PATHS}, so use more paths.`,
  };
}
