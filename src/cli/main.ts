#!/usr/bin/env node
import fs from "node:fs";
import path from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
// The package's main module also loads Microsoft's usage-data client, which the command must not hold.
import { parseNumber } from "office-addin-cli/lib/parse";
import { PACKAGE_ROOT } from "./files";
import { serve } from "./serve";
import { checkedNamespace, checkedUrl, writeSite } from "./site";
import { UsageError } from "./usageError";

const HELP = `Quantail: market risk functions for Excel

quantail serve [--port N] [--https]
  Serves the add-in and the playground on this machine only.
  --port N          Default 3000.
  --https           Excel needs this. It sets up a trusted certificate for localhost.

quantail site DIR --url URL [--namespace NAME]
  Writes a static site for any HTTPS host, with DIR/manifest.xml for Excel.
  --url URL         Where DIR will be served, such as https://example.com/quantail.
  --namespace NAME  Makes the functions NAME.HS_VAR and so on.

quantail --help
quantail --version`;

function parse<Options extends ParseArgsConfig["options"]>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(
      `${(error as Error).message.split(/\. To specify|\n/)[0].replace(/\.$/, "")}. See quantail --help.`,
    );
  }
}

async function serveCommand(args: string[]): Promise<string> {
  const { values, positionals } = parse(args, {
    port: { type: "string", default: "3000" },
    https: { type: "boolean", default: false },
  });
  if (positionals.length > 0) throw new UsageError(`serve takes no "${positionals[0]}". See quantail --help.`);
  // parseNumber alone would read "80a" as 80.
  const port = /^\d+$/.test(values.port) && parseNumber(values.port);
  if (!port || port > 65_535)
    throw new UsageError(`--port is "${values.port}"; it must be a whole number from 1 to 65535.`);
  const url = await serve(port, values.https);
  return `Playground: ${url}\n${values.https ? `Manifest for Excel: ${url}/manifest.xml` : `Getting it into Excel: ${url}/installing.html`}\nPress Ctrl+C to stop.`;
}

function siteCommand(args: string[]): string {
  const { values, positionals } = parse(args, { url: { type: "string" }, namespace: { type: "string" } });
  const [folder] = positionals;
  if (positionals.length !== 1 || !folder)
    throw new UsageError("site needs one folder to write to. See quantail --help.");
  if (values.url === undefined)
    throw new UsageError("site needs --url, the HTTPS address at which the folder will be served.");
  const url = checkedUrl(values.url);
  writeSite(folder, {
    url,
    namespace: values.namespace === undefined ? undefined : checkedNamespace(values.namespace),
  });
  return `Wrote the site to ${folder}. Serve it at ${url}, and give Excel ${path.join(folder, "manifest.xml")}.`;
}

async function run(args: string[]): Promise<string> {
  const [command, ...rest] = args;
  if (args.length === 0 || args.includes("--help") || args.includes("-h")) return HELP;
  if (args.includes("--version"))
    return JSON.parse(fs.readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8")).version;
  if (command === "serve") return serveCommand(rest);
  if (command === "site") return siteCommand(rest);
  throw new UsageError(`Unknown ${command.startsWith("-") ? "option" : "command"} '${command}'. See quantail --help.`);
}

run(process.argv.slice(2)).then(console.log, (error) => {
  // A system error, such as a folder that cannot be written, explains itself.
  console.error(error instanceof UsageError || "syscall" in error ? `quantail: ${error.message}` : error);
  process.exitCode = 1;
});
