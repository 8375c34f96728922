import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

test("every example in the reference runs, and the page shows what it gives (npm run docs rewrites the page)", () => {
  const page = execFileSync(process.execPath, ["scripts/reference.mjs"], { encoding: "utf8" });
  expect(fs.readFileSync("docs/functions.md", "utf8").replace(/\r/g, "")).toBe(page);
});

test("every link in the served manual leads to a page and a heading", () => {
  const pages = fs
    .readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => name.replace(/md$/, "html"));
  const textOf = (name) => fs.readFileSync(path.join("dist", name), "utf8");
  const links = pages.flatMap((page) =>
    [...textOf(page).matchAll(/href="([^"#]*)(?:#([^"]*))?"/g)].map(([, file, id]) => ({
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
