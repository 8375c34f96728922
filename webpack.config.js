// Builds what Excel's cells need: dist/functions.js and dist/functions.json. scripts/build.mjs builds the rest.
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const webpack = require("webpack");
const { describeFunctions } = require("./scripts/build/metadata");

const TARGET = "es2020";

function emitJson(name, value) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(name, (compilation) =>
      compilation.hooks.additionalAssets.tap(name, () =>
        compilation.emitAsset(name, new webpack.sources.RawSource(JSON.stringify(value, null, 1))),
      ),
    );
}

module.exports = async () => {
  const { metadata, signatures } = await describeFunctions();
  return {
    mode: "production",
    context: __dirname,
    target: ["web", TARGET],
    entry: { functions: "./src/functions/index.ts" },
    output: { path: path.join(__dirname, "dist") },
    resolve: {
      extensions: [".ts", ".js"],
      // The package's modules, unlike its bundle, let the unused decompositions be left out.
      alias: { "ml-matrix": path.join(path.dirname(require.resolve("ml-matrix")), "src/index.js") },
    },
    module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: TARGET } }] },
    optimization: { minimizer: [new EsbuildPlugin({ target: TARGET, legalComments: "none" })] },
    performance: { hints: "error", maxAssetSize: 400_000, maxEntrypointSize: 400_000 },
    plugins: [
      new webpack.DefinePlugin({ SIGNATURES: JSON.stringify(signatures) }),
      emitJson("functions.json", metadata),
    ],
  };
};
