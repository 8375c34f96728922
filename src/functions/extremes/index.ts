export * from "./tailFit";
export * from "./tailRisk";
export * from "./diagnostics";
export * from "./blockMaxima";
