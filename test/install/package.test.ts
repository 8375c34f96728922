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
    const use = `const { values } = readPriceFile(Buffer.from("Date,Close\\n2020-01-02,7\\n2020-01-03,9")).prices;
      worksheet.KTH_LOSS(values, 2).then((second) => console.log(historicalVar(values, 0.5), second));`;
    const names = "{ historicalVar, readPriceFile, worksheet }";
    write("use.mjs", `import ${names} from "quantail"; ${use}`);
    write("use.cjs", `const ${names} = require("quantail"); ${use}`);
    expect([run("node use.mjs", folder), run("node use.cjs", folder)]).toEqual(["9 7", "9 7"]);
  });

  test("its types accept right calls and reject wrong ones", () => {
    write(
      "use.mts",
      `import { fitGpd, worksheet } from "quantail";
      export const xi: number = fitGpd([1, 2], { threshold: 1 }).xi;
      export const one: number = await worksheet.HS_VAR(await worksheet.PRICE_LOSSES(new Float64Array(9)), 0.99, "excel");
      export const several: unknown[][] = await worksheet.EVT_VAR(await worksheet.GPD_FIT([1, null]), [0.95, 0.99]);
      export const model = await worksheet.GPD_FIT([1], await worksheet.RESULT_FIELD([["threshold", 1]], "threshold"));
      // @ts-expect-error
      fitGpd([1, 2], { threshold: "1" });
      // @ts-expect-error
      worksheet.HS_VAR([1, 2], 0.99, "exel");
      // @ts-expect-error
      worksheet.HS_VAR([1, 2]);
      // @ts-expect-error
      worksheet.NO_SUCH_FUNCTION();`,
    );
    expect(
      run(`node "${require.resolve("typescript/bin/tsc")}" --noEmit --strict --module node16 use.mts`, folder),
    ).toBe("");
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
