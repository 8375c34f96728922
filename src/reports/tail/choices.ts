import { defineChoices } from "../model/choices";

export const TAIL = defineChoices(
  "tail",
  {
    method: "threshold" as "threshold" | "maxima",
    /** The tail begins at this loss, or else above this share of the losses, or else where GPD_THRESHOLD puts it. */
    threshold: null as number | null,
    quantile: null as number | null,
    /** The size of the whole sample, where the data is only its heaviest losses. */
    observations: null as number | null,
    xiStress: 0.1,
    block: 21,
  },
  ["threshold", "quantile", "observations"],
);

export type TailChoices = typeof TAIL.defaults;
