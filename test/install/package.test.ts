// Installs the project in an empty folder, as a user would. It needs git, and npm's registry.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { startServer } from "../../scripts/server";

const PATIENCE_MS = 900_000;
const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

const SOURCES = {
  "an archive": (folder) => {
    run(`npm pack --pack-destination "${folder}"`, ".");
    return `./${fs.readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
  },
  "a git URL": (folder) => {
    // A repository of the files as they are now, committed or not.
    const repository = path.join(folder, "repository");
    fs.cpSync(".", repository, { recursive: true, filter: (file) => !/^(\.git|node_modules|dist|lib)$/.test(file) });
    run(
      "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test",
      repository,
    );
    return `git+${pathToFileURL(repository)}`;
  },
};

describe.each(Object.keys(SOURCES))("from %s", (source) => {
  let folder;
  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "quantail-install-"));
    fs.writeFileSync(path.join(folder, "package.json"), "{}");
    run(`npm install --prefer-offline --no-audit --no-fund "${SOURCES[source](folder)}"`, folder);
  }, PATIENCE_MS);
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }), PATIENCE_MS);
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);

  test("import and require give the library", () => {
    const use =
      'console.log(historicalVar(readPriceFile(Buffer.from("Date,Close\\n2020-01-02,7\\n2020-01-03,9")).prices.values, 0.5));';
    write("use.mjs", `import { historicalVar, readPriceFile } from "quantail"; ${use}`);
    write("use.cjs", `const { historicalVar, readPriceFile } = require("quantail"); ${use}`);
    expect([run("node use.mjs", folder), run("node use.cjs", folder)]).toEqual(["9", "9"]);
  });

  test("its types accept right calls and reject wrong ones", () => {
    const check = (call) => {
      write("use.mts", `import { fitGpd } from "quantail"; export const xi: number = ${call}.xi;`);
      return run(`node "${require.resolve("typescript/bin/tsc")}" --noEmit --strict --module node16 use.mts`, folder);
    };
    expect(check("fitGpd([1, 2], { threshold: 1 })")).toBe("");
    expect(() => check('fitGpd([1, 2], { threshold: "1" })')).toThrow();
  });

  test("the command writes a site, and serves one", async () => {
    run("npx --no quantail site out --url https://example.com/risk", folder);
    expect(fs.readFileSync(path.join(folder, "out/manifest.xml"), "utf8")).toContain(
      "https://example.com/risk/functions.js",
    );
    const server = await startServer(path.join(folder, "node_modules/quantail/lib/cli.js"));
    try {
      for (const file of ["", "functions.js", "pane.js", "functions.html"])
        expect((await fetch(`${server.url}/${file}`)).status).toBe(200);
    } finally {
      server.stop();
    }
  });
});
