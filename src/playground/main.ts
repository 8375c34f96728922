// The entry of playground.js.
import "@univerjs/preset-sheets-core/lib/index.css";
import type { FUniver } from "@univerjs/presets";
import { hullExample } from "../reports/examples/hull";
import { Evaluator } from "../reports/formula/evaluator";
import { functionPrefix, type Host } from "../taskpane/host";
import { evaluateReport } from "../reports/model/evaluateReport";
import { planSheet } from "../reports/sheet/layout";
import { loadFunctions } from "./grid/customFunctions";
import { createGrid } from "./grid/grid";
import "./playground.css";

declare global {
  /** For the browser's console, and for the tests. */
  var playground: { readonly api: FUniver; readonly host: Host } | undefined;
}

const element = (id: string): HTMLElement => document.getElementById(id)!;

/** The pane has a page of its own, as it has in Excel, so that its styles and keys stay apart from the grid's. */
function openPane(host: Host): void {
  const frame = element("pane") as HTMLIFrameElement;
  frame.onload = () => (frame.contentWindow as unknown as typeof globalThis).mountQuantailPane!(host);
  frame.src = "playground-pane.html";
}

async function start(): Promise<void> {
  const { api, workbook } = createGrid(element("grid"), element("message"), await loadFunctions(), functionPrefix());
  const host: Host = {
    workbook,
    engine: globalThis.quantailEngine!,
    isDark: () => undefined,
  };
  const results = await evaluateReport(hullExample.report, new Evaluator(host.engine));
  await host.workbook.addSheet(planSheet(results, { ...host.workbook, functionPrefix: functionPrefix() }));
  openPane(host);
  globalThis.playground = { api, host };
}

start().catch((error) => (element("message").textContent = `The playground could not start: ${error}`));
