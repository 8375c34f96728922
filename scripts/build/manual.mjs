// The site's HTML: the pane's and playground's pages, and the manual, each under a content security policy.
import fs from "node:fs";
import path from "node:path";
import { Marked } from "marked";

import { completePage } from "./page.js";

const PAGES = ["src/playground/index.html", "src/playground/playground-pane.html"];

const writePage = (name, html) => fs.writeFileSync(path.join("dist", name), completePage(html));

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
