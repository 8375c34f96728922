// Jest's transform: esbuild, as in the build. The type checker runs apart, on the source alone.
const { transformSync } = require("esbuild");

exports.process = (source, file) =>
  transformSync(source, {
    sourcefile: file,
    loader: file.endsWith("x") ? "tsx" : "ts",
    jsx: "automatic",
    format: "cjs",
    target: "node20",
    // Writes Infinity as 1 / 0, which saves a look-up in Jest's sandbox.
    minifySyntax: true,
    sourcemap: true,
  });
