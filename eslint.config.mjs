import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each room of src/, and the rooms that it may import from. */
const ROOMS = {
  core: [],
  tables: ["core"],
  cells: ["core", "tables"],
  portfolios: ["core", "tables", "cells"],
  files: ["core", "tables"],
  jobs: ["core"],
  functions: ["core", "tables", "cells", "portfolios", "jobs"],
  reports: ["core", "tables", "cells", "portfolios", "files", "jobs", "functions"],
  taskpane: ["core", "tables", "cells", "portfolios", "files", "jobs", "functions", "reports"],
  playground: ["core", "tables", "cells", "portfolios", "files", "jobs", "functions", "reports", "taskpane"],
  manual: ["reports"],
  library: ["core", "tables", "cells", "portfolios", "files", "functions"],
  cli: [],
};

const HOST_GLOBALS = ["window", "document", "Office", "Excel", "CustomFunctions", "Worker", "process"];

/** Inside the pane, screens use components and never each other; only the shell and the catalogue know them all. */
const INNER_RULES = {
  "taskpane/components": { regex: "/(screens/|App$|Navigation$)", message: "A component knows no screen." },
  "taskpane/screens/*": { regex: "^\\.\\./\\w|/screens/", message: "Share it through components/ or reports/." },
  "taskpane/excel": { regex: "/(screens|components)/", message: "The adapter loads before the pane, and without it." },
};

function importRule(folder, ...more) {
  const room = folder.split("/")[0];
  const allowed = ROOMS[room];
  const others = Object.keys(ROOMS).filter((other) => other !== room && !allowed.includes(other));
  const patterns = [
    ...more,
    {
      regex: `^(\\.\\./)+(${others.join("|")})(/|$)`,
      message: `${room} may import only from: ${allowed.join(", ") || "itself"}.`,
    },
  ];
  if (["reports", "taskpane", "playground"].includes(room)) {
    patterns.push({
      regex: "^(\\.\\./)+(functions|jobs)/",
      allowTypeImports: true,
      message: "Call functions through the engine, so that there is one copy of them.",
    });
  }
  return {
    files: [`src/${folder}/**/*.{ts,tsx}`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

export default typescript.config(
  { ignores: ["dist", "lib"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["**/*.{js,mjs}", "test/**"], languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ["**/*.js", "test/**"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["bench/**", "test/browser/**", "scripts/docs/screenshots.mjs"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["src/**"],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  Object.keys(ROOMS).map((room) => importRule(room)),
  Object.entries(INNER_RULES).map(([folder, rule]) => importRule(folder, rule)),
  {
    files: [
      "src/core/**",
      "src/tables/**",
      "src/cells/**",
      "src/portfolios/**",
      "src/files/**",
      "src/reports/**",
      "src/library/**",
    ],
    rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS] },
  },
  {
    files: ["src/taskpane/**", "src/playground/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["src/taskpane/excel/**"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
      "office-addins/test-for-null-using-isNullObject": "error",
    },
  },
);
