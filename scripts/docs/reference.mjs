// Prints docs/functions.md: each function's JSDoc, with its example calculated by the built add-in.
import fs from "node:fs";
import { describeFunctions } from "../build/metadata.js";
import { exampleResult, signatureOf } from "./examples.mjs";

const SHOWN_ROWS = 20;
const SERIES_ROWS = 3;

const INTRODUCTION = `# Function reference

<!-- Written by "npm run docs" from the JSDoc in src/functions. -->

Arguments in brackets are optional, and α is 1 − confidence. [Conventions](conventions.md) holds the rules that all
functions share. The task pane's Tools > Functions screen inserts any example below as a sheet, together with the ranges it names:

| Name | Range |
|---|---|
| \`prices\`, \`open\`, \`high\`, \`low\` | The S&P 500's last daily bars up to 2020-04-17, from Yahoo Finance through the vega-datasets package |
| \`returns\`, \`losses\` | \`PRICE_RETURNS(prices)\` and \`PRICE_LOSSES(prices)\` |
| \`hullTail\` | The 22 losses above 160 among Hull's 500 (*Risk Management and Financial Institutions*, section 13.6) |
| \`positions\`, \`history\` | A small book, whose exchange rate and yield are simulated |`;

const escaped = (text) => text.replace(/[\\|*<[]|(?<!\w)_|_(?!\w)/g, "\\$&");
const row = (cells) => `| ${cells.join(" | ")} |`;

function cellText(value) {
  if (typeof value === "number")
    return Math.abs(value) >= 1e5 ? value.toFixed(0) : String(Number(value.toPrecision(5)));
  return typeof value === "boolean" ? String(value).toUpperCase() : value;
}

function resultText(grid) {
  const rows = (grid.length > SHOWN_ROWS ? grid.slice(-SERIES_ROWS) : grid).map((cells) => cells.map(cellText));
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const lines = rows.map((cells) =>
    cells
      .map((text, column) => text.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  return [...(rows.length < grid.length ? [`… ${grid.length - rows.length} rows, and then`] : []), ...lines].join("\n");
}

const { reference } = await describeFunctions();

const optionsText = (options = []) =>
  options.map(({ value, description }) => `<br>\`${value}\`: ${escaped(description)}`).join("");

async function entryText(entry) {
  const grid = await exampleResult(entry);
  const parameters = entry.parameters.map(({ name, description, options }) =>
    row([`\`${name}\``, escaped(description) + optionsText(options)]),
  );
  return [
    `### ${entry.name}`,
    `\`${signatureOf(entry)}\``,
    escaped(entry.description),
    [row(["Argument", "Meaning"]), "|---|---|", ...parameters].join("\n"),
    `**Formula.** ${escaped(entry.formula)}`,
    `**Source.** ${escaped(entry.source)}`,
    ["```text", `=${entry.example}`, "", resultText(grid), "```"].join("\n"),
  ].join("\n\n");
}

const [contents, sections] = [[], []];
for (const family of new Set(reference.map((entry) => entry.family))) {
  const entries = reference.filter((entry) => entry.family === family);
  contents.push(`- **${family}:** ${entries.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(", ")}`);
  sections.push(`## ${family}`);
  for (const entry of entries) sections.push(await entryText(entry));
}
const page = `${[INTRODUCTION, contents.join("\n"), ...sections].join("\n\n")}\n`;
if (process.argv.includes("--write")) fs.writeFileSync("docs/functions.md", page);
else process.stdout.write(page);
