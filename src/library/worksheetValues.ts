/** What a cell holds. null is a missing value in an argument, and a part without an answer in a result. */
export type Value = number | string | boolean | null;

/** A record, a table, a matrix or an aligned column. */
export type Rows = Value[][];

/** One value, or nothing for an optional argument's default. */
export type Single = Value | undefined;

type List = readonly Single[] | (ArrayLike<number> & ArrayBufferView);

/** One value, a list (which is a column) or rows. */
export type Argument = Single | List | readonly List[];
