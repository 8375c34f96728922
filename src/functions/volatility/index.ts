export * from "./ewma";
export * from "./covariance";
export * from "./garch";
export * from "./conditional";
export * from "./range";
export * from "./dcc";
