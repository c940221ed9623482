import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "./inputs";
import { note } from "./report";

/** Installs packages that only a benchmark needs, outside the project's own, and gives their folder. */
export function installPeers(dependencies: Readonly<Record<string, string>>): string {
  const folder = join(CACHE, "peers", Object.entries(dependencies)[0].join("-").replace(/\W+/g, "-"));
  const stamp = join(folder, "installed");
  if (existsSync(stamp)) return folder;
  note(`Installing ${Object.keys(dependencies).join(", ")}…`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, dependencies }));
  const args = ["install", "--prefix", ".", "--ignore-scripts", "--no-audit", "--no-fund"];
  const { status } = spawnSync("npm", args, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error("The benchmark's peers could not be installed.");
  writeFileSync(stamp, "");
  return folder;
}
