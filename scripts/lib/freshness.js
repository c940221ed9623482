import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./run.js";

const NOT_SOURCE = /^(node_modules|testing|\..*)$|\.test\.tsx?$/;

/** The files at or below these paths, relative to the root, without tests. */
export function sourceFiles(paths) {
  return paths.flatMap((path) => {
    const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (!stats) return [];
    if (!stats.isDirectory()) return [path];
    const names = readdirSync(join(ROOT, path)).filter((name) => !NOT_SOURCE.test(name));
    return sourceFiles(names.sort().map((name) => join(path, name)));
  });
}

function fingerprint(inputs) {
  const hash = createHash("sha1");
  for (const file of sourceFiles(inputs)) hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/** Calls `make` unless the stamp says that it has already succeeded on these very inputs. */
export async function whenStale({ stamp, inputs }, make) {
  const stampPath = join(ROOT, stamp);
  const current = fingerprint(inputs);
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === current) return;
  rmSync(stampPath, { force: true });
  await make();
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, current);
}
