// The site's HTML: the pane's and playground's pages, and the manual, each under a content security policy.
import fs from "node:fs";
import path from "node:path";
import { Marked } from "marked";

const PAGES = ["src/taskpane/taskpane.html", "src/playground/index.html", "src/playground/playground-pane.html"];
/** office.js loads its parts from here, and on an unlisted web host also a frame that asks for the user's trust. */
const OFFICE = "https://appsforoffice.microsoft.com";
const MICROSOFT_AJAX = "https://ajax.aspnetcdn.com";

/** A page can fetch from its own site only, and submit nothing. Inline styles are how Fluent UI and Univer draw. */
function policyFor(html) {
  const forOffice = (...hosts) => ["'self'", ...(html.includes('office.js"') ? hosts : [])].join(" ");
  return [
    "default-src 'none'",
    `script-src ${forOffice(OFFICE, MICROSOFT_AJAX)}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "worker-src 'self'",
    `frame-src ${forOffice(OFFICE)}`,
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
}

function writePage(name, html) {
  const head = [
    '<meta charset="utf-8" />',
    `<meta http-equiv="Content-Security-Policy" content="${policyFor(html)}" />`,
    '<meta name="viewport" content="width=device-width, initial-scale=1" />',
    '<meta name="quantail-namespace" content="" />',
    '<link rel="icon" href="assets/icon-32.png" />',
  ];
  fs.writeFileSync(path.join("dist", name), html.replace("<head>", ["<head>", ...head].join("\n    ")));
}

/** Headings get the anchors that GitHub gives them, so that links work in both places. */
const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "link" && !token.href.includes("://")) token.href = token.href.replace(/\.md(?=#|$)/, ".html");
  },
  renderer: {
    heading({ tokens, depth, text }) {
      const id = text
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, "")
        .replace(/ /g, "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function writeManual() {
  const pages = fs
    .readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => ({ name: name.replace(/md$/, "html"), text: fs.readFileSync(path.join("docs", name), "utf8") }))
    .map((page) => ({ ...page, title: /^# (.*)/m.exec(page.text)[1] }));
  const links = [...pages, { name: "index.html", title: "Playground" }, { name: "NOTICES.txt", title: "Licences" }].map(
    ({ name, title }) => `<a href="${name}">${title}</a>`,
  );
  for (const { name, text, title } of pages) {
    const head = `<head><title>${title} · Quantail</title><link rel="stylesheet" href="manual.css" /></head>`;
    writePage(
      name,
      `<!doctype html>\n<html lang="en">${head}<body><nav>${links.join("\n")}</nav><main>${markdown.parse(text)}</main></body></html>\n`,
    );
  }
  fs.copyFileSync("scripts/build/manual.css", "dist/manual.css");
}

export function writePages() {
  for (const page of PAGES) writePage(path.basename(page), fs.readFileSync(page, "utf8"));
  writeManual();
}
