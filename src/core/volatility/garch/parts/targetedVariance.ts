import { MOST_PERSISTENCE, type VariancePart } from "../parts";
import { garchVariance } from "./garchVariance";

/** GARCH with its long-run variance fixed at the sample variance (Engle and Mezrich 1996). */
export const targetedVariance: VariancePart = {
  box: { lower: [0, 0], upper: [MOST_PERSISTENCE, 1] },
  hasGamma: false,
  terms(x) {
    const terms = garchVariance.terms([0, x[0], x[1]]);
    return { ...terms, omega: 1 - terms.alpha - terms.beta };
  },
  coordinates: (terms) => garchVariance.coordinates(terms).slice(1),
};
