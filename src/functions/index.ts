// The entry of dist/functions.js, which is both the add-in's script and its workers' script.
import { expose } from "comlink";
import { ActivityBoard } from "../jobs/activity";
import { BlockServer } from "../jobs/blockServer";
import { createEngine, type Engine } from "./engine";
import type { Signature } from "./invoke";
import { registerFunctions } from "./register";

/** Filled in by the build, from the metadata. */
declare const SIGNATURES: readonly Signature[];

declare global {
  var quantailEngine: Engine | undefined;
}

if (typeof CustomFunctions === "undefined" && "importScripts" in globalThis) {
  expose(new BlockServer());
} else {
  const signatures = SIGNATURES;
  const board = new ActivityBoard();
  globalThis.quantailEngine = createEngine(signatures, board);
  // Absent when the page is opened outside Excel and office.js has not loaded.
  if (typeof CustomFunctions !== "undefined") registerFunctions(signatures, board);
}
