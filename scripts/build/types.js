// The library's declarations: TypeScript's for the source, and those of `worksheet` from the functions' JSDoc.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const { promisify } = require("node:util");

/** How a parameter's description says that the result takes its shape, and perhaps that of all later ones. */
const [SHAPES_RESULT, SHAPES_REST] = [/One value or a range/, /as are all that follow/];

function commentOn({ description, parameters, formula, source }) {
  const lines = [
    description,
    "",
    `Formula: ${formula}`,
    "",
    `Source: ${source}`,
    ...parameters.map(({ name, description }) => `@param ${name} ${description}`),
  ];
  return `/**\n${lines.map((line) => ` * ${line.replaceAll("*/", "* /")}`.trimEnd()).join("\n")}\n */`;
}

/** An elementwise function gets two forms, so that one value in gives one value out. */
function formsOf(entry) {
  const rest = entry.parameters.findIndex(({ description }) => SHAPES_REST.test(description));
  const shapes = ({ description }, index) => SHAPES_RESULT.test(description) || (rest >= 0 && index > rest);
  const form = (shapingType, result) => {
    const parameters = entry.parameters.map((parameter, index) => {
      const { name, optional, options, isRange } = parameter;
      const choices = options?.map(({ value }) => JSON.stringify(value)).concat(optional ? "null" : []);
      const type = choices?.join(" | ") ?? (shapes(parameter, index) ? shapingType : isRange ? "Argument" : "Single");
      return `${name}${optional ? "?" : ""}: ${type}`;
    });
    const generic = result === "Field" ? "<Field extends Argument = Value | Rows>" : "";
    return `${commentOn(entry)}\n${entry.name}${generic}(${parameters.join(", ")}): Promise<${result}>;`;
  };
  if (!entry.spills) return [form("Single", "number")];
  const special = RESULTS[entry.name];
  if (!entry.parameters.some(shapes)) return [form("Single", special ?? "Rows")];
  return [form("Single", special ?? "number"), form("Argument", "Rows")];
}

/** The results that are neither a number nor rows. Only the caller knows a field's type, so it follows from its use. */
const RESULTS = { CF_VALID: "boolean", RESULT_FIELD: "Field" };

const worksheetDeclarations = (reference) => `import type { Argument, Rows, Single, Value } from "./worksheetValues";
/** Every worksheet function under its own name. Each rejects with an InputError or a NoAnswerError. */
export declare const worksheet: Readonly<{
${reference.flatMap(formsOf).join("\n")}
}>;
`;

async function writeTypes(reference) {
  await promisify(execFile)(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json"]);
  fs.writeFileSync("lib/types/library/worksheet.d.ts", worksheetDeclarations(reference));
  // Only the declarations just replaced referred to these.
  for (const room of ["functions", "jobs"]) fs.rmSync(`lib/types/${room}`, { recursive: true });
}

module.exports = { writeTypes };
