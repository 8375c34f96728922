export * from "./valuation";
export * from "./comparison";
