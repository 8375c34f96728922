import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { type Deployment, siteFiles } from "./files";
import { UsageError } from "./usageError";

/** Lists what was written, so that a later run can tell its own files from the user's. */
const RECORD = "quantail-site.json";

type Digests = Record<string, string>;

const digestOf = (content: Buffer): string => createHash("sha256").update(content).digest("hex");
const entryAt = (file: string): fs.Stats | undefined =>
  fs.existsSync(path.dirname(file)) && fs.statSync(path.dirname(file)).isDirectory()
    ? fs.lstatSync(file, { throwIfNoEntry: false })
    : undefined;

export function checkedUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:")
    throw new UsageError(`--url is "${text}"; Excel needs an HTTPS address, such as https://example.com/quantail.`);
  if (url.username || url.password || /[?#]/.test(text))
    throw new UsageError(`--url is "${text}"; give the folder's address without a password, query or fragment.`);
  return url.href.replace(/\/+$/, "");
}

export function checkedNamespace(text: string): string {
  if (/^[A-Za-z][A-Za-z0-9_.]{0,31}$/.test(text) && !text.endsWith(".")) return text.toUpperCase();
  throw new UsageError(
    `--namespace is "${text}"; it must be a letter and then up to 31 letters, digits, underscores or dots, such as RISK.`,
  );
}

/** Undefined if something else has the record's name. */
function readRecord(file: string): Digests | undefined {
  const entry = entryAt(file);
  if (!entry) return {};
  try {
    const { writtenBy, files } = JSON.parse(entry.isFile() ? fs.readFileSync(file, "utf8") : "");
    return writtenBy === "quantail" ? { ...files } : undefined;
  } catch {
    return undefined;
  }
}

/** Writes nothing unless every file in the way is one that it wrote itself and that has not been edited since. */
export function writeSite(folder: string, deployment: Deployment): void {
  if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory())
    throw new UsageError(`${folder} is a file; name a folder.`);
  const files = new Map([...siteFiles(deployment)].map(([name, file]) => [name, file.read()]));
  const record = readRecord(path.join(folder, RECORD));
  const isForeign = ([name, content]: [string, Buffer]): boolean => {
    const file = path.join(folder, name);
    const entry = entryAt(file);
    return (
      entry !== undefined &&
      !(entry.isFile() && [record?.[name], digestOf(content)].includes(digestOf(fs.readFileSync(file))))
    );
  };
  const subfolders = [...new Set([...files.keys()].map((name) => path.dirname(name)))].filter((name) => name !== ".");
  const inTheWay = [
    ...(record ? [] : [RECORD]),
    ...subfolders.filter((name) => entryAt(path.join(folder, name))?.isDirectory() === false),
    ...[...files].filter(isForeign).map(([name]) => name),
  ];
  if (inTheWay.length > 0) {
    throw new UsageError(
      `${folder} holds files that Quantail did not write, or that were edited: ${inTheWay.join(", ")}. Nothing was written. Move them, or name another folder.`,
    );
  }

  for (const [name, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  const digests = Object.fromEntries([...files].map(([name, content]) => [name, digestOf(content)]));
  fs.writeFileSync(path.join(folder, RECORD), JSON.stringify({ writtenBy: "quantail", files: digests }, null, 1));
}
