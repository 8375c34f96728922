import fs from "node:fs";
import path from "node:path";

/** The address that the build's manifest and metadata carry. */
const BUILT_URL = "https://localhost:3000";
export const PACKAGE_ROOT = path.join(__dirname, "..");

export interface Deployment {
  /** Without a slash at its end. */
  readonly url: string;
  /** Letters, digits, underscores and dots only. */
  readonly namespace?: string;
}

const escapeXml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function manifestFor(manifest: string, { url, namespace }: Deployment): string {
  const placed = manifest.split(BUILT_URL).join(escapeXml(url));
  if (!namespace) return placed;
  return placed
    .replace("</Metadata>", '</Metadata>\n            <Namespace resid="Functions.Namespace"/>')
    .replace(
      "<bt:ShortStrings>",
      `<bt:ShortStrings>\n        <bt:String id="Functions.Namespace" DefaultValue="${namespace}"/>`,
    );
}

function adapt(name: string, content: Buffer, deployment: Deployment): Buffer {
  if (name === "manifest.xml") return Buffer.from(manifestFor(String(content), deployment));
  if (name === "functions.json")
    return Buffer.from(String(content).split(BUILT_URL).join(JSON.stringify(deployment.url).slice(1, -1)));
  if (!name.endsWith(".html")) return content;
  return Buffer.from(
    String(content).replace(
      'name="quantail-namespace" content=""',
      `name="quantail-namespace" content="${deployment.namespace ?? ""}"`,
    ),
  );
}

export interface SiteFile {
  /** Where the build put it. */
  readonly source: string;
  /** As it should be at the deployment. */
  read(): Buffer;
}

/** Every file of the add-in and the playground, by its path in a URL. */
export function siteFiles(deployment: Deployment): Map<string, SiteFile> {
  const folder = path.join(PACKAGE_ROOT, "dist");
  return new Map(
    (fs.readdirSync(folder, { recursive: true }) as string[]).sort().flatMap((name) => {
      const source = path.join(folder, name);
      const read = (): Buffer => adapt(name, fs.readFileSync(source), deployment);
      return fs.lstatSync(source).isFile() ? [[name.split(path.sep).join("/"), { source, read }] as const] : [];
    }),
  );
}
