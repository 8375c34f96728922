// The built script as a page loads it, with Node's threads as its workers.
import fs from "node:fs";
import vm from "node:vm";
import { Worker as Thread } from "node:worker_threads";

const WORKER_GLOBALS = `
  const { parentPort } = require("node:worker_threads");
  globalThis.importScripts = () => undefined;
  globalThis.addEventListener = (_, listener) => parentPort.on("message", (data) => listener({ data }));
  globalThis.postMessage = (message) => parentPort.postMessage(message);`;

/** `blocks` lists the name of the work in each block that was sent away. */
export function threadedEngine() {
  const [script, threads, blocks] = [fs.readFileSync("dist/functions.js", "utf8"), [], []];
  class Worker {
    thread = new Thread(WORKER_GLOBALS + script, { eval: true });
    constructor() {
      threads.push(this.thread);
    }
    addEventListener = (type, listener) => this.thread.on(type, (data) => listener({ data }));
    terminate = () => this.thread.terminate();
    postMessage(message) {
      if (message.path[0] === "run") blocks.push(message.argumentList[0].value);
      this.thread.postMessage(message);
    }
  }
  const page = {
    Worker,
    document: { currentScript: { src: "functions.js" } },
    navigator: { hardwareConcurrency: 2 },
    setTimeout,
    clearTimeout,
  };
  vm.runInNewContext(script, page);
  return { engine: page.quantailEngine, blocks, close: () => Promise.all(threads.map((thread) => thread.terminate())) };
}
