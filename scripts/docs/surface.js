// What the built package offers besides its worksheet functions, under the keys of a release's record.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");

exports.packageSurface = () => {
  const index = fs.readFileSync("src/library/index.ts", "utf8");
  const help = execFileSync(process.execPath, ["lib/cli.js", "--help"], { encoding: "utf8" });
  return {
    library: Object.keys(require("../../lib/index.js")),
    libraryTypes: [...index.matchAll(/\btype {([^}]*)}|\b(?:type|interface) (\w+(?: as \w+)?)/g)].flatMap(
      ([, list, one]) => (list ?? one).match(/\w+(?=\s*(,|$))/g),
    ),
    flags: [...new Set(help.match(/--\w[\w-]*/g))],
  };
};
