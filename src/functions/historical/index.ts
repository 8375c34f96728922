export * from "./simulation";
export * from "./uncertainty";
