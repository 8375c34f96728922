// The entry of playground.js.
import "@univerjs/preset-sheets-core/lib/index.css";
import { hullExample } from "../reports/examples/hull";
import { Evaluator } from "../reports/formula/evaluator";
import { evaluateReport } from "../reports/model/evaluateReport";
import { insertReport } from "../taskpane/components/insert";
import { functionPrefix } from "../taskpane/host";
import { openFile, saveFile } from "./files/transfer";
import { loadFunctions } from "./grid/customFunctions";
import { createSpreadsheet } from "./grid/grid";
import { byId, download } from "./page/elements";
import { ask, type Notice, notify } from "./page/notices";
import "./playground.css";
import { type Beginning, openSession, type Session } from "./session";
import { faultNotice } from "./store/faults";
import type { Kept } from "./store/format";
import { Store } from "./store/store";

declare global {
  /** For the browser's console, and for the tests. */
  var playground: (Session & { startAfresh(from: Beginning): Promise<void> }) | undefined;
}

const spreadsheet = loadFunctions().then((functions) =>
  createSpreadsheet(byId("grid"), byId("message"), functions, functionPrefix()),
);

/** Sites that share an origin keep their workbooks apart. */
const store = new Store(`quantail-playground ${new URL(".", location.href).pathname}`, (fault) => {
  const rescue = (): void => download("quantail-playground.json", new Blob([store.text() ?? ""]));
  notify("store", fault && faultNotice(fault, { save, startAfresh: askToStartAfresh, rescue, keepThisTab }));
  document.body.classList.toggle("unkept", fault !== undefined);
});

async function open(from: Kept | Beginning): Promise<Session> {
  playground?.close();
  const session = await openSession(await spreadsheet, store, from);
  globalThis.playground = { ...session, startAfresh };
  return session;
}

async function startAfresh(from: Beginning): Promise<void> {
  notify("file");
  const session = await open(from);
  store.takeOver();
  session.keep();
}

/** Does what a button asks, and says how it went. */
async function perform(task: (session: Session) => Promise<Notice | void>, meanwhile?: string): Promise<void> {
  if (meanwhile) notify("file", { text: meanwhile });
  try {
    await playground!.book.endEditingAsync(true);
    notify("file", (await task(playground!)) ?? undefined);
  } catch (error) {
    notify("file", { intent: "error", text: (error as Error).message });
  }
}

async function askToStartAfresh(): Promise<void> {
  const from = await ask(
    "Start afresh?",
    "This erases the workbook and the pane's choices that are kept in this browser, and cannot be undone.",
    { sample: "Erase, and open the sample", empty: "Erase, and start empty" },
  );
  if (from) await perform(() => startAfresh(from));
}

async function keepThisTab(): Promise<void> {
  const text = "It replaces the workbook that the other tab has kept in this browser.";
  if (!(await ask("Keep this tab's workbook?", text, { keep: "Replace it" }))) return;
  store.takeOver();
  playground!.keep();
}

function save(): Promise<void> {
  return perform(saveFile, "Saving, once the cells are calculated…");
}

function openFiles(files: readonly File[]): Promise<void> {
  return perform(async (session) => {
    const notices: Notice[] = [];
    for (const file of files) notices.push(await openFile(session, file));
    const intent = (["error", "warning", "success"] as const).find((worst) =>
      notices.some((one) => one.intent === worst),
    );
    const analyse = { "Analyse the selected table": () => (notify("file"), session.command("analyse")) };
    return { intent, text: notices.map(({ text }) => text).join(" "), actions: intent === "error" ? {} : analyse };
  }, "Opening…");
}

function acceptFiles(): void {
  const input = byId<HTMLInputElement>("files");
  byId("open").onclick = () => input.click();
  input.onchange = () => {
    if (input.files!.length > 0) void openFiles([...input.files!]);
    input.value = "";
  };
  // Left to itself, the browser would leave the page to show a dropped file.
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(), true);
  addEventListener(
    "drop",
    (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void openFiles([...event.dataTransfer.files]);
    },
    true,
  );
}

async function showHullsExample({ book, host }: Session): Promise<void> {
  const { report } = hullExample;
  if (book.getSheetByName(report.title)?.activate()) return;
  await insertReport(host, await evaluateReport(report, new Evaluator(host.engine)));
}

async function start(): Promise<void> {
  globalThis.playground = undefined;
  const beginning = new URLSearchParams(location.search).has("empty") ? "empty" : "sample";
  const kept = store.read();
  await spreadsheet;
  const { api } = await open(kept ?? beginning).catch((error) => {
    if (!kept) throw error;
    store.report("damaged");
    return open(beginning);
  });
  addEventListener("storage", () => store.check());
  api
    .createMenu({
      id: "quantail.analyse",
      title: "Analyse with Quantail",
      action: () => playground!.command("analyse"),
    })
    .appendTo(["contextMenu.mainArea", "contextMenu.others"]);
  acceptFiles();
  byId("save").onclick = save;
  byId("afresh").onclick = askToStartAfresh;
  byId("hull").onclick = () => perform(showHullsExample);
  byId<HTMLFieldSetElement>("actions").disabled = false;
  byId("loading").remove();
}

start().catch((error) => {
  byId("loading").className = "failed";
  byId("progress").textContent = `The playground could not start. ${error.message} Reload the page to try again.`;
});
