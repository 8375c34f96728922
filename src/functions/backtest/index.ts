export * from "./rolling";
export * from "./tests";
