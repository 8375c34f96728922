export * from "./fxOptions";
export * from "./cashFlows";
