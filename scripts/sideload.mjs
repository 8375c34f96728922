// Serves the add-in over HTTPS, and puts it into Excel with Microsoft's tools.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { logErrorMessage } from "office-addin-cli";

const WEB_STEPS = `
There is no desktop Excel on this system. For Excel on the web, in a browser on this machine:
  1. Open https://localhost:3000 once. If the browser warns, trust ~/.office-addin-dev-certs/ca.crt in it.
  2. Open a workbook, and choose Home > Add-ins > More Settings > Upload My Add-in.
  3. Choose manifest.xml from this folder.
  4. Type =KTH_LOSS_LEVEL(3, 250). Leave this command running while you work.`;

const server = spawn(process.execPath, ["lib/cli.js", "serve", "--https"], { stdio: ["inherit", "pipe", "inherit"] });
server.on("exit", (code) => process.exit(code ?? 0));
process.on("exit", () => server.kill());
process.on("SIGTERM", () => process.exit());
server.stdout.pipe(process.stdout);
// The certificate tool prints too, so wait for the server's own line.
for (let text = ""; !text.includes("Manifest for Excel");) text += await once(server.stdout, "data");

if (process.platform !== "win32" && process.platform !== "darwin") console.log(WEB_STEPS);
else {
  // Fetched on demand, because it is large and only this command needs it.
  const { status } = spawnSync("npx --yes office-addin-dev-settings@4 sideload manifest.xml desktop --app excel", {
    stdio: "inherit",
    shell: true,
  });
  if (status !== 0) logErrorMessage("Microsoft's tool could not register the add-in. The site is still being served.");
  console.log("If Excel did not open with the add-in, follow https://localhost:3000/installing.html");
}
