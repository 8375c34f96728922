export * from "./processes";
export * from "./realised";
export * from "./pricing";
