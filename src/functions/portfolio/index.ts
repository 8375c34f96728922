export * from "./valuation";
export * from "./scenarios";
export * from "./attribution";
export * from "./comparison";
