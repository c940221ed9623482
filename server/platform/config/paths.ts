import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

function findPackageRoot(directory: string): string {
  if (existsSync(join(directory, "bin", "snagline.js"))) return directory;
  const parent = dirname(directory);
  if (parent === directory) throw new Error("Snagline's package folder was not found.");
  return findPackageRoot(parent);
}

/** The same whether this code runs from its source, as in tests, or from `dist/`. */
export const PACKAGE_ROOT = findPackageRoot(import.meta.dirname);

/** Where `NAME.entry.ts` is compiled to. Give this to `fork` or `new Worker`. */
export function entryPath(name: string): string {
  return join(PACKAGE_ROOT, "dist", `${name}.js`);
}
