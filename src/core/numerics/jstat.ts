// What jStat does well enough. Its distribution functions hold about eight digits, and none in a far tail.
// @ts-expect-error jStat ships without types.
import jStat from "jstat";

export const median: (values: Float64Array | readonly number[]) => number = jStat.median;

/** Student's t quantile to about eight digits, as a starting value. Beyond 10¹⁵⁰ it is not finite. */
export const roughStudentQuantile: (p: number, df: number) => number = jStat.studentt.inv;
