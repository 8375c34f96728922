export * from "./simulation";
