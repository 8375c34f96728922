import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

test("every example in the reference runs, and the page shows what it gives (npm run docs rewrites the page)", () => {
  const page = execFileSync(process.execPath, ["scripts/docs/reference.mjs"], { encoding: "utf8" });
  expect(fs.readFileSync("docs/functions.md", "utf8").replace(/\r/g, "")).toBe(page);
});

const textOf = (name) => fs.readFileSync(path.join("dist", name), "utf8");

test("the README lists every page, which puts it in the served manual", () => {
  const pages = fs.readdirSync("docs").filter((name) => name.endsWith(".md"));
  expect(pages.filter((name) => !fs.existsSync(`dist/${name.replace(/md$/, "html")}`))).toEqual([]);
});

test("every help link names an anchor of the reference's first page", () => {
  const page = textOf("functions.html");
  for (const { name, helpUrl } of JSON.parse(textOf("functions.json")).functions) {
    expect(helpUrl).toBe(`https://localhost:3000/functions.html#${name.toLowerCase()}`);
    expect(page.includes(`id="${name.toLowerCase()}"`)).toBe(true);
  }
});

test("every link in the served manual leads to a page and a heading", () => {
  const pages = fs.readdirSync("dist").filter((name) => name.endsWith(".html"));
  const links = pages.flatMap((page) =>
    [...textOf(page).matchAll(/(?:href|src)="(?!https:)([^"#]*)(?:#([^"]*))?"/g)].map(([, file, id]) => ({
      page,
      file: file || page,
      id,
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(
      ({ file, id }) => !fs.existsSync(path.join("dist", file)) || (id && !textOf(file).includes(`id="${id}"`)),
    ),
  ).toEqual([]);
});
