// The entry of taskpane.js. It is small, so that cells can calculate before the pane's libraries have loaded.
import { excelWorkbook } from "./excelWorkbook";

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
    globalThis.mountQuantailPane!({ workbook: excelWorkbook(), engine: globalThis.quantailEngine!, isDark });
  script.onerror = () =>
    say("The pane could not be loaded. Check the connection to the site that hosts Quantail, then reload.");
  document.head.append(script);
}

const OUTSIDE_EXCEL =
  "This page is Quantail's task pane, and runs inside Excel. To try it without Excel, open index.html beside it.";

if (typeof Office === "undefined") say(OUTSIDE_EXCEL);
else void Office.onReady(({ host }) => (host === Office.HostType.Excel ? loadPane() : say(OUTSIDE_EXCEL)));
