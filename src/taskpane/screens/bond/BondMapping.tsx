/** @deprecated It is a screen of its own. */
export { BondScreen as BondMapping } from "./BondScreen";
