// The entry of taskpane.js. It is small, so that cells can calculate before the pane's libraries have loaded.
import { associateCommands, onCommand } from "./commands";
import { excelWorkbook } from "./excelWorkbook";
import { trackVisibility, whenShown } from "./visibility";

const PATIENCE_MS = 10_000;
const OUTSIDE_EXCEL =
  "This page is Quantail's task pane, and runs inside Excel. To try it without Excel, open index.html beside it.";
const CHECK_NETWORK = "Check that appsforoffice.microsoft.com can be reached, then restart Excel or reload its page.";

function say(message: string): void {
  document.getElementById("pane")!.textContent = message;
}

function isDark(): boolean | undefined {
  const background = /^#?([0-9a-f]{6})$/i.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "")?.[1];
  if (!background) return undefined;
  return [0, 2, 4].reduce((total, at) => total + parseInt(background.slice(at, at + 2), 16), 0) < 3 * 128;
}

function loadPane(): void {
  const script = document.createElement("script");
  script.src = "pane.js";
  script.onload = () =>
    globalThis.mountQuantailPane!({ workbook: excelWorkbook(), engine: globalThis.quantailEngine!, isDark, onCommand });
  script.onerror = () =>
    say("The pane could not be loaded. Check the connection to the site that hosts Quantail, then reload.");
  document.head.append(script);
}

function start(): void {
  associateCommands();
  const timer = setTimeout(say, PATIENCE_MS, `Office has not started yet. If this message stays: ${CHECK_NETWORK}`);
  // office.js passes `addin` though its types do not say so. Without it the pane is taken to be shown.
  void Office.onReady(({ host, addin }: { host: Office.HostType; addin?: { visibilityMode?: string } }) => {
    clearTimeout(timer);
    if (host !== Office.HostType.Excel) return say(OUTSIDE_EXCEL);
    say("Loading…");
    trackVisibility(addin?.visibilityMode === "Hidden");
    whenShown(loadPane);
  });
}

if (typeof Office === "undefined") say(`Microsoft's office.js did not load. ${CHECK_NETWORK} ${OUTSIDE_EXCEL}`);
else start();
