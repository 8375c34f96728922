export * from "./kthLoss";
