export * from "./rolling";
export * from "./tests";
export * from "./comparison";
