export * from "./delta";
export * from "./deltaGamma";
export * from "./moments";
