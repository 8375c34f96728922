import type { Example } from "./example";
import { hullExample } from "./hull";
import { orderExample, samplingExample, worstReturnExample } from "./papers";
import { thesisExample } from "./thesis";

export const EXAMPLES: readonly Example[] = [
  hullExample,
  orderExample,
  samplingExample,
  worstReturnExample,
  thesisExample,
];
