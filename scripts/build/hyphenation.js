const fs = require("node:fs");

/** An esbuild plugin that empties Univer's hyphenation patterns: 5 MB, which would only break words in its cells. */
const withoutHyphenation = {
  name: "without hyphenation",
  setup: (build) =>
    build.onLoad({ filter: /@univerjs.engine-render.lib.es/ }, ({ path }) => {
      const source = fs.readFileSync(path, "utf8");
      if (!source.startsWith("// src/components/docs/layout/hyphenation/patterns/")) return undefined;
      return { contents: `export const ${/export \{ (\w+) \}/.exec(source)[1]} = ["0", "{}", []];` };
    }),
};

module.exports = { withoutHyphenation };
