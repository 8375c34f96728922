// Installs the packages when they are missing or the lockfile has changed, so that every command works in a fresh clone.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const root = new URL("../", import.meta.url);

function lockedPackages(path) {
  const file = new URL(path, root);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")).packages : {};
}

const installed = lockedPackages("node_modules/.package-lock.json");
const isCurrent = Object.entries(lockedPackages("package-lock.json")).every(
  ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
);

if (!isCurrent) {
  console.log("Installing packages…");
  const npm = spawnSync("npm ci --include=dev --ignore-scripts", { cwd: root, stdio: "inherit", shell: true });
  process.exit(npm.status ?? 1);
}
