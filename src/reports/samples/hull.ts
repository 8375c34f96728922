/**
 * The 22 losses above 160, in thousands of dollars, among the 500 scenarios of the four-index example in Hull,
 * Risk Management and Financial Institutions, section 13.6.
 */
export const HULL_TAIL: readonly number[] = [
  477.841, 345.435, 282.204, 277.041, 253.385, 217.974, 202.256, 201.389, 191.269, 191.05, 185.127, 184.45, 182.707,
  180.105, 172.224, 172.212, 167.104, 167.066, 166.8, 166.517, 164.075, 160.778,
];
