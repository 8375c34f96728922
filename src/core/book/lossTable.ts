/** The loss of each position, or group of them, in each scenario. */
export interface LossTable {
  readonly names: readonly string[];
  /** Each scenario's date, or its number. */
  readonly days: Float64Array;
  /** One per name. */
  readonly columns: readonly Float64Array[];
}
